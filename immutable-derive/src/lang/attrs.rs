//! Questions about Rust's own attributes.

use syn::{Attribute, Meta, Path, Token, punctuated::Punctuated};

use super::names::label;

/// The last segment of a path: `Debug` for `fmt::Debug`.
pub fn last_name(path: &Path) -> String {
    path.segments
        .last()
        .map(|last| label(&last.ident))
        .unwrap_or_default()
}

/// The `a` and `b` of `#[name(a, b)]`. None if it is no such list, which its owner will report.
pub fn entries(attr: &Attribute) -> Vec<Meta> {
    attr.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
        .map(Vec::from_iter)
        .unwrap_or_default()
}

/// Whether there is a `#[name(.., entry, ..)]`.
pub fn lists(attrs: &[Attribute], name: &str, entry: &str) -> bool {
    attrs
        .iter()
        .filter(|attr| attr.path().is_ident(name))
        .flat_map(entries)
        .any(|meta| meta.path().is_ident(entry))
}

/// Whether it gives documentation text, as against `doc(hidden)`.
pub fn is_doc_text(attr: &Attribute) -> bool {
    matches!(&attr.meta, Meta::NameValue(pair) if pair.path.is_ident("doc"))
}

/// The attributes of these names.
pub fn named<'a>(attrs: &'a [Attribute], names: &'a [&str]) -> impl Iterator<Item = &'a Attribute> {
    attrs
        .iter()
        .filter(|attr| names.iter().any(|name| attr.path().is_ident(name)))
}
