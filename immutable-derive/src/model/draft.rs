//! The draft: a plain struct with the record's fields.
//!
//! A frozen record has such a struct even without the `draft` option, as its inner struct. It then
//! has no [`DraftMethods`].

use proc_macro2::Ident;
use syn::{Meta, Path, Type};

use super::{
    builder::chosen_name,
    derives::{LocalPaths, Trait, path_of, recognize},
    field::Field,
    method::Method,
    record::Record,
};
use crate::{
    lang::{Vis, names, params, params::Lifetimes, text},
    parse::{Key, Opt, Written},
};

pub struct Draft<'a> {
    pub name: Ident,
    /// `None` for a struct that is only a frozen record's inner struct.
    pub methods: Option<DraftMethods>,
    /// The paths in `draft(derive(..))`, each with its trait if we know it.
    pub derives: Vec<(&'a Path, Option<Trait>)>,
    /// The attributes in `draft(attr(..))`.
    pub attrs: Vec<&'a Meta>,
}

pub struct DraftMethods {
    pub freeze: Method,
    pub into_draft: Method,
    pub edit: Method,
}

impl<'a> Draft<'a> {
    pub(super) fn new(
        option: &'a Opt,
        record: &Record<'a>,
        written: &Written<'_>,
        constructor_vis: &Vis,
    ) -> Self {
        // The record's own name is an error, which `validate` reports.
        let chosen = chosen_name(option).filter(|name| names::label(name) != record.label);
        let checked = |name: &str| {
            Method::new(name, option.span, constructor_vis).failing_if(record.can_fail)
        };
        let mut derives = Vec::new();
        if let Some(list) = option.nested.get(Key::Derive) {
            for &path in &list.paths() {
                derives.push((path, trait_of(path, record, written)));
            }
        }
        Self {
            name: names::companion(chosen, &record.item.ident, "Draft"),
            methods: Some(DraftMethods {
                freeze: checked("freeze"),
                into_draft: Method::new("into_draft", option.span, &record.vis),
                edit: checked("edit"),
            }),
            derives,
            attrs: attrs_in(option.nested.get(Key::Attr)),
        }
    }

    /// An inner struct that is no draft, named after the record with `suffix`.
    pub(super) fn inner(record: &Ident, suffix: &str) -> Self {
        Self {
            name: names::companion(None, record, suffix),
            methods: None,
            derives: Vec::new(),
            attrs: Vec::new(),
        }
    }

    /// Whether it is what the `draft` option gives, and not only an inner struct.
    pub fn is_editable(&self) -> bool {
        self.methods.is_some()
    }

    pub fn derives(&self, wanted: Trait) -> bool {
        self.path(wanted).is_some()
    }

    /// The path by which `draft(derive(..))` names the trait.
    pub fn path(&self, wanted: Trait) -> Option<&'a Path> {
        path_of(wanted, &self.derives)
    }

    /// A draft that can be edited has no computed fields.
    pub fn has_field(&self, field: &Field<'_>) -> bool {
        !(self.is_editable() && field.is_computed())
    }
}

impl<'a> Record<'a> {
    pub fn draft_methods(&self) -> Option<&DraftMethods> {
        self.draft.as_ref()?.methods.as_ref()
    }

    /// Whether the draft needs a `PhantomData` field, as only computed fields use some parameter.
    pub fn draft_needs_marker(&self) -> bool {
        let generics = &self.item.generics;
        if self.draft_methods().is_none() || !self.has_field(&Field::is_computed) {
            return false;
        }
        let is_used = |uses: &dyn Fn(&Type) -> bool| {
            self.has_field(&|field| !field.is_computed() && uses(field.ty.syntax))
        };
        for param in generics.lifetimes() {
            let name = param.lifetime.ident.to_string();
            if !is_used(&|ty| Lifetimes::of(ty).has(&name)) {
                return true;
            }
        }
        let bounds = format!("{}{}", text(generics), text(&generics.where_clause));
        for param in generics.type_params() {
            // `I: Iterator<Item = T>` uses `T` too.
            let is_bound = bounds.contains(&format!("={}", param.ident));
            if !is_bound && !is_used(&|ty| params::used(ty, generics).contains(&&param.ident)) {
                return true;
            }
        }
        false
    }

    /// The `Default` in `draft(derive(..))`, if we must write that impl ourselves: std's derive
    /// knows nothing of the fields' `default`s.
    pub fn draft_default_by_hand(&self) -> Option<&'a Path> {
        let path = self.draft.as_ref()?.path(Trait::Default)?;
        if self.has_field(&|field| field.has_free_default() || self.thaws_default(field)) {
            Some(path)
        } else {
            None
        }
    }
}

/// The attributes of an `attr(..)`, if there is one.
pub(super) fn attrs_in(list: Option<&Opt>) -> Vec<&Meta> {
    match list {
        Some(list) => list.attributes(),
        None => Vec::new(),
    }
}

/// The trait that a path in `draft(derive(..))` means.
fn trait_of(path: &Path, record: &Record<'_>, written: &Written<'_>) -> Option<Trait> {
    for (trait_id, listed) in &record.derives.listed {
        if text(listed) == text(path) {
            return Some(*trait_id);
        }
    }
    match recognize(path, written, &record.serde, LocalPaths::AreReexports)? {
        // Other crates have a `Serialize` too, so `crate::Serialize` may be any of them.
        Trait::Serialize => recognize(path, written, &record.serde, LocalPaths::AreUnknown),
        trait_id => Some(trait_id),
    }
}
