//! The patch: a struct of changes, and which fields it has.

use std::vec;

use proc_macro2::{Ident, Span};
use syn::{Meta, Path};

use super::{
    builder::chosen_name,
    derives::{LocalPaths, Trait, path_of, recognize},
    draft::attrs_in,
    field::Field,
    method::Method,
    record::Record,
};
use crate::{
    lang::{Vis, names},
    parse::{Direction, Key, Opt, Written},
};

pub struct Patch<'a> {
    pub name: Ident,
    pub span: Span,
    pub apply: Method,
    /// The paths in `patch(derive(..))`, each with its trait if we know it.
    pub derives: Vec<(&'a Path, Option<Trait>)>,
    /// The attributes in `patch(attr(..))`.
    pub attrs: Vec<&'a Meta>,
    /// Whether a patch of a `None` may create this record. It may not if the constructor is less
    /// visible than the record, as that would be a bypass.
    pub may_create: bool,
}

impl<'a> Patch<'a> {
    pub(super) fn new(
        option: &'a Opt,
        record: &Record<'a>,
        written: &Written<'_>,
        constructor_vis: &Vis,
    ) -> Self {
        let mut derives = Vec::new();
        if let Some(list) = option.nested.get(Key::Derive) {
            for &path in &list.paths() {
                let trait_id = recognize(path, written, &record.serde, LocalPaths::AreReexports);
                derives.push((path, trait_id));
            }
        }
        let can_fail = record.can_fail || record.has_field(&|field| field.is_patched);
        Self {
            name: names::companion(chosen_name(option), &record.item.ident, "Patch"),
            span: option.span,
            apply: Method::new("apply", option.span, &record.vis).failing_if(can_fail),
            derives,
            attrs: attrs_in(option.nested.get(Key::Attr)),
            may_create: !record.vis.exceeds(constructor_vis),
        }
    }

    /// The path by which `patch(derive(..))` names the trait.
    pub fn path(&self, wanted: Trait) -> Option<&'a Path> {
        path_of(wanted, &self.derives)
    }
}

impl<'a> Record<'a> {
    /// Whether a patch may change the field: all who see the record may call its `with_` method,
    /// and serde reads it.
    pub fn has_patch_key(&self, field: &Field<'_>) -> bool {
        let is_open_to_all = field.with.is_generated && !self.vis.exceeds(&field.with.vis);
        field.is_value() && is_open_to_all && !field.serde.skips(Direction::Deserialize)
    }

    /// The fields that the patch has.
    pub fn patch_keys(&self) -> vec::IntoIter<&Field<'a>> {
        self.fields_where(&|field| self.has_patch_key(field))
            .into_iter()
    }

    /// Whether the patch needs a `PhantomData` field, as its other fields may leave a parameter
    /// unused. Naming one inside `<T as Patchable>::Patch` does not count as a use.
    pub fn patch_needs_marker(&self) -> bool {
        self.has_field(&|field| {
            let is_there_as_written = self.has_patch_key(field) && !field.is_patched;
            field.uses_parameters() && !is_there_as_written
        })
    }
}
