//! The names and visibilities of a field's methods.

use proc_macro2::{Ident, Span};

use super::{Field, Role};
use crate::{
    parse::{Key, Options},
    syntax::{Vis, name},
};

pub struct Method {
    pub name: String,
    /// The user's token that it comes from. With that very span, go-to-definition has one answer.
    pub span: Span,
    pub vis: Vis,
    /// Whether it can fail a check, and so has `try_` before its name.
    pub fallible: bool,
}

impl Method {
    pub fn new(name: String, span: Span, vis: &Vis) -> Self {
        Self { name, span, vis: vis.clone(), fallible: false }
    }

    pub fn failing_if(mut self, fallible: bool) -> Self {
        if fallible && !self.name.starts_with("try_") {
            self.name.insert_str(0, "try_");
        }
        Self { fallible, ..self }
    }

    pub fn ident(&self) -> Ident {
        name::ident(&self.name, self.span)
    }
}

/// Each is `None` if it is not asked for, or if it clashes with another.
#[derive(Default)]
pub struct Methods {
    pub get: Option<Method>,
    pub with: Option<Method>,
    pub without: Option<Method>,
    pub with_item: Option<Method>,
    pub map: Option<Method>,
    pub try_map: Option<Method>,
    pub into: Option<Method>,
    pub set: Option<Method>,
    pub maybe_set: Option<Method>,
    pub set_item: Option<Method>,
}

/// What the record's `get`, `with` and `skip` and the field's own come to, for one of the two.
pub struct Door {
    pub is_open: bool,
    prefix: Option<String>,
    /// Private if it is skipped.
    pub vis: Vis,
}

impl Door {
    pub fn new(key: Key, field: &Options<'_>, record: &Options<'_>, record_vis: &Vis) -> Self {
        if field.is_empty() && record.is_empty() {
            return Self { is_open: true, prefix: None, vis: record_vis.clone() };
        }
        let setting = |inner: Key| field.nested(key, inner).or_else(|| record.nested(key, inner))?.word();
        let is_open =
            field.nested(Key::Skip, key).is_none() && (field.has(key) || record.nested(Key::Skip, key).is_none());
        let vis = setting(Key::Vis).and_then(Vis::from_literal);
        Self {
            is_open,
            prefix: setting(Key::Prefix).map(|prefix| prefix.name().to_owned()),
            vis: if is_open { vis.unwrap_or_else(|| record_vis.clone()) } else { Vis::PRIVATE },
        }
    }
}

/// What a field's method names are built from.
pub struct Stem<'a> {
    /// With its leading underscores.
    whole: &'a str,
    trimmed: &'a str,
    /// An index, which cannot stand without a prefix.
    is_index: bool,
}

impl<'a> Stem<'a> {
    pub fn new(whole: &'a str) -> Self {
        let trimmed = if let [b'_', ..] = whole.as_bytes() { whole.trim_start_matches('_') } else { whole };
        Self { whole, trimmed, is_index: matches!(whole.as_bytes(), [b'0'..=b'9', ..]) }
    }

    /// The name alone; for an index, after `prefix`.
    pub fn alone_or(&self, prefix: &str) -> String {
        if self.is_index {
            self.after(prefix)
        } else {
            String::from(if name::is_usable(self.trimmed) { self.trimmed } else { self.whole })
        }
    }

    fn after(&self, prefix: &str) -> String {
        format!("{prefix}{}", if self.trimmed.is_empty() { self.whole } else { self.trimmed })
    }
}

impl Methods {
    pub fn new(field: &Field<'_>, stem: &Stem<'_>, record: &Options<'_>, record_vis: &Vis) -> Self {
        let mut methods = Self::default();
        let (get, with, span) = (&field.get, &field.with, field.def.span());
        let prefixed = |prefix: &str| {
            Some(stem.after(prefix)).filter(|name| name::is_usable(name)).unwrap_or_else(|| stem.alone_or("_"))
        };
        if get.is_open && !matches!(field.role, Role::Phantom) {
            let name = get.prefix.as_deref().map_or_else(|| stem.alone_or("get_"), prefixed);
            methods.get = Some(Method::new(name, span, &get.vis));
        }
        if !field.is_value() {
            return methods;
        }

        let update = |name: String, span: Span| Method::new(name, span, &with.vis).failing_if(field.update_can_fail);
        if with.is_open {
            methods.with = Some(update(with.prefix.as_deref().map_or_else(|| stem.after("with_"), prefixed), span));
        }
        if field.options.is_empty() && record.is_empty() {
            return methods;
        }
        let wants = |key: Key| field.options.has(key) || record.has(key);
        let item = field.options.get(Key::Each).and_then(|each| each.word()).filter(|_| field.can_hold_items());
        if field.stripped.is_some() {
            methods.without = Some(update(stem.after("without_"), span));
        }
        if let Some(item) = item {
            let name = Stem::new(item.name()).after(with.prefix.as_deref().unwrap_or("with_"));
            methods.with_item = name::is_usable(&name).then(|| update(name, item.span()));
        }
        if wants(Key::Map) {
            let vis = get.vis.narrower(&with.vis);
            methods.map = (!field.update_can_fail).then(|| Method::new(stem.after("map_"), span, &vis));
            methods.try_map = Some(Method::new(stem.after("try_map_"), span, &vis).failing_if(field.update_can_fail));
        }
        if wants(Key::IntoField) {
            methods.into = Some(Method::new(stem.after("into_"), span, &get.vis));
        }
        if record.has(Key::Builder) {
            let vis = if field.default.is_some() { &with.vis } else { record_vis };
            methods.set = Some(Method::new(stem.alone_or("with_"), span, vis));
            methods.maybe_set = (!field.is_required()).then(|| Method::new(stem.after("maybe_"), span, vis));
            methods.set_item = item.map(|item| Method::new(Stem::new(item.name()).alone_or(""), item.span(), vis));
        }
        methods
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
