//! The names and visibilities of methods.

use proc_macro2::{Ident, Span};

use crate::{
    lang::{Vis, names},
    parse::{Key, Opt, Options},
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
    pub fn new(name: impl Into<String>, span: Span, vis: &Vis) -> Self {
        Self {
            name: name.into(),
            span,
            vis: vis.clone(),
            fallible: false,
        }
    }

    pub fn failing_if(mut self, fallible: bool) -> Self {
        if fallible && !self.name.starts_with("try_") {
            self.name.insert_str(0, "try_");
        }
        Self { fallible, ..self }
    }

    pub fn ident(&self) -> Ident {
        names::ident(&self.name, self.span)
    }
}

/// A field's methods. Each is `None` if it is not asked for, or if it clashes with another.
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

impl Methods {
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

/// What the record's `get`, `with` and `skip` and the field's own come to, for one of the two.
pub struct Access {
    pub is_generated: bool,
    pub(super) prefix: Option<String>,
    /// Private if it is skipped.
    pub vis: Vis,
}

impl Access {
    pub fn new(key: Key, field: &Options, record: &Options, record_vis: &Vis) -> Self {
        let setting = |inner: Key| {
            field
                .nested(key, inner)
                .or_else(|| record.nested(key, inner))
        };
        let is_generated = field.nested(Key::Skip, key).is_none()
            && (field.has(key) || record.nested(Key::Skip, key).is_none());
        Self {
            is_generated,
            prefix: setting(Key::Prefix).and_then(Opt::name).map(names::label),
            vis: if is_generated {
                setting(Key::Vis)
                    .and_then(Opt::vis)
                    .unwrap_or(record_vis)
                    .clone()
            } else {
                Vis::PRIVATE
            },
        }
    }
}

/// What a field's method names are built from.
pub struct Stem {
    /// With its leading underscores.
    whole: String,
    underscores: usize,
}

impl Stem {
    pub fn new(whole: String) -> Self {
        Self {
            underscores: whole.bytes().take_while(|byte| *byte == b'_').count(),
            whole,
        }
    }

    /// The name alone; for an index, which cannot stand alone, after `prefix`.
    pub fn alone_or(&self, prefix: &str) -> String {
        let trimmed = &self.whole[self.underscores..];
        match self.whole.as_bytes() {
            [b'0'..=b'9', ..] => self.after(prefix),
            _ if names::is_usable(trimmed) => trimmed.to_owned(),
            _ => self.whole.clone(),
        }
    }

    pub fn after(&self, prefix: &str) -> String {
        let trimmed = &self.whole[self.underscores..];
        [
            prefix,
            if trimmed.is_empty() {
                &self.whole
            } else {
                trimmed
            },
        ]
        .concat()
    }

    /// After a prefix of the user's, with which it may spell a keyword.
    pub fn after_chosen(&self, prefix: &str) -> String {
        Some(self.after(prefix))
            .filter(|name| names::is_usable(name))
            .unwrap_or_else(|| self.alone_or("_"))
    }
}
