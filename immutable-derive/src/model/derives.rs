//! The traits that the macro implements for a record.

use proc_macro2::Span;

use crate::{
    parse::{Key, SerdeAttrs, Written},
    syntax::Token,
};

/// What `#[frozen]` can derive.
const FROZEN_DERIVES: [&str; 12] = [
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
    /// The paths that it cannot derive.
    pub foreign: Vec<&'a [Token]>,
    /// Where each is asked for.
    pub default: Option<Span>,
    pub deserialize: Option<Span>,
}

impl<'a> Derives<'a> {
    pub fn new(written: &Written<'a>, serde: &SerdeAttrs<'_>) -> Self {
        let (listed, foreign) = written.derives.iter().partition(|path| is_known(path, written, serde));
        let mut derives = Self { listed, foreign, default: None, deserialize: None };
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

/// The name is not enough: `zerocopy::Immutable` and `rkyv::Serialize` are other crates' derives.
fn is_known(path: &[Token], written: &Written<'_>, serde: &SerdeAttrs<'_>) -> bool {
    let words: Vec<&str> = path.iter().filter(|token| token.is_word()).map(Token::name).collect();
    let [modules @ .., name] = &words[..] else { return false };
    let is_ours = |module: &&str| {
        matches!(
            *module,
            "std" | "core" | "crate" | "$crate" | "self" | "super" | "immutable_core" | "serde" | "serde_derive"
        ) || written.record.value(Key::Crate).is_some_and(|path| path.iter().any(|token| token.name() == *module))
            || serde
                .get("crate")
                .and_then(|entry| entry.tokens.last()?.string())
                .is_some_and(|path| path.contains(module))
    };
    FROZEN_DERIVES.contains(name) && (modules.is_empty() || modules.iter().any(is_ours))
}

pub fn derive_name(path: &[Token]) -> &str {
    path.last().map_or("", Token::name)
}
