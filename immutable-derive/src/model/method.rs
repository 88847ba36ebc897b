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
    pub fn new(name: &str, span: Span, vis: &Vis) -> Self {
        Self {
            name: name.to_owned(),
            span,
            vis: vis.clone(),
            fallible: false,
        }
    }

    pub fn failing_if(mut self, fallible: bool) -> Self {
        if fallible && !self.name.starts_with("try_") {
            self.name.insert_str(0, "try_");
        }
        self.fallible = fallible;
        self
    }

    pub fn ident(&self) -> Ident {
        names::ident(&self.name, self.span)
    }
}

/// Who may read a field, or who may change it: the result of `get` or `with`, and of `skip`, on
/// the struct and on the field.
pub struct Access {
    /// Whether the getter, or the `with_` method, is generated.
    pub is_generated: bool,
    pub(super) prefix: Option<String>,
    /// Private if the method is skipped.
    pub vis: Vis,
}

impl Access {
    /// `key` is `Key::Get` or `Key::With`.
    pub fn new(key: Key, field: &Options, record: &Options, record_vis: &Vis) -> Self {
        // The field's own setting comes before the struct's.
        let setting = |name: Key| field.nested(key, name).or(record.nested(key, name));
        let is_skipped_on_field = field.nested(Key::Skip, key).is_some();
        let is_skipped_on_record = record.nested(Key::Skip, key).is_some() && !field.has(key);
        let is_generated = !is_skipped_on_field && !is_skipped_on_record;
        let vis = if is_generated {
            chosen_vis(setting(Key::Vis), record_vis).clone()
        } else {
            Vis::PRIVATE
        };
        Self {
            is_generated,
            prefix: name_in(setting(Key::Prefix)),
            vis,
        }
    }
}

/// The visibility in a `vis = ".."`, or else `usual`.
pub fn chosen_vis<'v>(option: Option<&'v Opt>, usual: &'v Vis) -> &'v Vis {
    match option {
        Some(option) => option.vis().unwrap_or(usual),
        None => usual,
    }
}

/// The name in an option such as `name = x`, without `r#`.
pub fn name_in(option: Option<&Opt>) -> Option<String> {
    Some(names::label(option?.name()?))
}

/// The word from which a field's method names are built.
///
/// A field `_id` gets `id` and `with_id`. A field `0` gets `get_0` and `with_0`.
pub struct Stem {
    /// With its leading underscores.
    whole: String,
    underscores: usize,
}

impl Stem {
    pub fn new(whole: String) -> Self {
        let mut underscores = 0;
        while let [b'_', ..] = whole.as_bytes()[underscores..] {
            underscores += 1;
        }
        Self { whole, underscores }
    }

    /// The stem as a name by itself. An index is no name, so it goes after `prefix`.
    pub fn alone_or(&self, prefix: &str) -> String {
        let trimmed = &self.whole[self.underscores..];
        if let [b'0'..=b'9', ..] = self.whole.as_bytes() {
            self.after(prefix)
        } else if names::is_usable(trimmed) {
            trimmed.to_owned()
        } else {
            self.whole.clone()
        }
    }

    pub fn after(&self, prefix: &str) -> String {
        let mut name = prefix.to_owned();
        match &self.whole[self.underscores..] {
            "" => name.push_str(&self.whole),
            trimmed => name.push_str(trimmed),
        }
        name
    }

    /// After a prefix that the user chose. The two may make a word such as `self`.
    pub fn after_chosen(&self, prefix: &str) -> String {
        let name = self.after(prefix);
        if names::is_usable(&name) {
            name
        } else {
            self.alone_or("_")
        }
    }
}
