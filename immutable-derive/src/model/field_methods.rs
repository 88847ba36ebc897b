//! Which methods a field gets, under which names and visibilities.
//!
//! A method that reads the field is never more visible than its getter, and one that changes it is
//! never more visible than its `with_` method.

use proc_macro2::Span;

use super::{
    field::{Field, Owner, Role},
    method::{Method, Stem},
};
use crate::{
    lang::names,
    parse::{Key, Options},
};

/// Each is `None` if it is not asked for, or if its name clashes with another's.
#[derive(Default)]
pub struct Methods {
    pub get: Option<Method>,
    pub with: Option<Method>,
    pub without: Option<Method>,
    pub with_item: Option<Method>,
    pub map: Option<Method>,
    pub try_map: Option<Method>,
    pub into: Option<Method>,
    // The builder's.
    pub set: Option<Method>,
    pub maybe_set: Option<Method>,
    pub set_item: Option<Method>,
}

impl Methods {
    pub(super) fn choose(field: &Field<'_>, owner: &Owner<'_>) -> Self {
        let options = &owner.written.fields[field.index].options;
        let record = &owner.written.record;
        let mut methods = Self::default();

        if field.get.is_generated && !matches!(field.role, Role::Phantom) {
            let name = match &field.get.prefix {
                Some(prefix) => field.stem.after_chosen(prefix),
                None => field.stem.alone_or("get_"),
            };
            methods.get = Some(Method::new(&name, field.span, &field.get.vis));
        }
        if field.is_stored() && (options.has(Key::IntoField) || record.has(Key::IntoField)) {
            let name = field.stem.after("into_");
            methods.into = Some(Method::new(&name, field.span, &field.get.vis));
        }
        if !field.is_value() {
            return methods;
        }

        let item = item_name(field, options);
        methods.add_updates(field, item.as_ref());
        if options.has(Key::Map) || record.has(Key::Map) {
            methods.add_maps(field);
        }
        if record.has(Key::Builder) {
            methods.add_setters(field, item.as_ref(), owner);
        }
        methods
    }

    fn add_updates(&mut self, field: &Field<'_>, item: Option<&(Stem, Span)>) {
        let update = |name: &str, span: Span| {
            Some(Method::new(name, span, &field.with.vis).failing_if(field.update_can_fail))
        };
        if field.with.is_generated {
            let name = match &field.with.prefix {
                Some(prefix) => field.stem.after_chosen(prefix),
                None => field.stem.after("with_"),
            };
            self.with = update(&name, field.span);
        }
        if field.stripped.is_some() {
            self.without = update(&field.stem.after("without_"), field.span);
        }
        if let Some((item, span)) = item {
            let name = item.after(field.with.prefix.as_deref().unwrap_or("with_"));
            if names::is_usable(&name) {
                self.with_item = update(&name, *span);
            }
        }
    }

    /// These both read the field and change it.
    fn add_maps(&mut self, field: &Field<'_>) {
        let vis = field.get.vis.narrower(&field.with.vis);
        if !field.update_can_fail {
            self.map = Some(Method::new(&field.stem.after("map_"), field.span, &vis));
        }
        let try_map = Method::new(&field.stem.after("try_map_"), field.span, &vis);
        self.try_map = Some(try_map.failing_if(field.update_can_fail));
    }

    fn add_setters(&mut self, field: &Field<'_>, item: Option<&(Stem, Span)>, owner: &Owner<'_>) {
        // `new` does not take a field with a default, so to set it is to change it.
        let vis = match field.default {
            Some(_) => &field.with.vis,
            None => &owner.vis,
        };
        self.set = Some(Method::new(&field.stem.alone_or("with_"), field.span, vis));
        if !field.is_required {
            self.maybe_set = Some(Method::new(&field.stem.after("maybe_"), field.span, vis));
        }
        if let Some((item, span)) = item {
            self.set_item = Some(Method::new(&item.alone_or(""), *span, vis));
        }
    }

    pub fn on_record(&mut self) -> [&mut Option<Method>; 7] {
        [
            &mut self.get,
            &mut self.with,
            &mut self.without,
            &mut self.with_item,
            &mut self.map,
            &mut self.try_map,
            &mut self.into,
        ]
    }

    pub fn on_builder(&mut self) -> [&mut Option<Method>; 3] {
        [&mut self.set, &mut self.maybe_set, &mut self.set_item]
    }
}

/// The name in `each = ..`, and where it is.
fn item_name(field: &Field<'_>, options: &Options) -> Option<(Stem, Span)> {
    let name = options.get(Key::Each)?.name()?;
    if field.can_hold_items() {
        Some((Stem::new(names::label(name)), name.span()))
    } else {
        None
    }
}
