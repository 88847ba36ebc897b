//! The traits that the macro implements for a record.

use proc_macro2::Span;

use crate::{
    parse::{Key, Written},
    syntax::Token,
};

/// What `#[frozen]` can derive.
pub const FROZEN_DERIVES: [&str; 12] = [
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Deserialize",
    "Eq",
    "Hash",
    "Immutable",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Serialize",
];

pub struct Derives<'a> {
    /// The paths listed below `#[frozen]`, less those that it cannot derive.
    pub listed: Vec<&'a [Token]>,
    /// Where each is asked for.
    pub default: Option<Span>,
    pub deserialize: Option<Span>,
}

impl<'a> Derives<'a> {
    pub fn new(written: &Written<'a>) -> Self {
        let listed =
            written.derives.iter().copied().filter(|path| FROZEN_DERIVES.contains(&derive_name(path))).collect();
        let mut derives = Self { listed, default: None, deserialize: None };
        let asked = |key: Key, name: &str| {
            written
                .record
                .nested(Key::Derive, key)
                .map(|opt| opt.span)
                .or_else(|| Some(derives.path(name)?.last()?.span()))
        };
        (derives.default, derives.deserialize) =
            (asked(Key::Default, "Default"), asked(Key::Deserialize, "Deserialize"));
        derives
    }

    pub fn path(&self, name: &str) -> Option<&'a [Token]> {
        self.listed.iter().copied().find(|path| derive_name(path) == name)
    }
}

pub fn derive_name(path: &[Token]) -> &str {
    path.last().map_or("", Token::name)
}
