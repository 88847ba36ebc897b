//! Questions about attributes that follow Rust's usual grammar.

use syn::{Attribute, Meta, Path, Token, punctuated::Punctuated};

use super::names::label;

/// The last segment of a path: `Debug` for `fmt::Debug`.
pub fn last_name(path: &Path) -> String {
    match path.segments.last() {
        Some(last) => label(&last.ident),
        None => String::new(),
    }
}

/// The `a` and `b` of `#[name(a, b)]`.
pub fn entries(attr: &Attribute) -> Vec<Meta> {
    nested_entries(&attr.meta)
}

/// The `a` and `b` of `name(a, b)`. Anything else gives none: whoever owns it will report it.
pub fn nested_entries(meta: &Meta) -> Vec<Meta> {
    let mut entries = Vec::new();
    if let Meta::List(list) = meta
        && let Ok(parsed) = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
    {
        for entry in &parsed {
            entries.push(entry.clone());
        }
    }
    entries
}

/// Whether there is an attribute of this name.
pub fn has(attrs: &[Attribute], name: &str) -> bool {
    for attr in attrs {
        if attr.path().is_ident(name) {
            return true;
        }
    }
    false
}

/// Whether there is a `#[name(.., entry, ..)]`.
pub fn lists(attrs: &[Attribute], name: &str, entry: &str) -> bool {
    for attr in attrs {
        if !attr.path().is_ident(name) {
            continue;
        }
        for meta in &entries(attr) {
            if meta.path().is_ident(entry) {
                return true;
            }
        }
    }
    false
}

/// Whether it is documentation text, and not a setting such as `#[doc(hidden)]`.
pub fn is_doc_text(attr: &Attribute) -> bool {
    matches!(&attr.meta, Meta::NameValue(pair) if pair.path.is_ident("doc"))
}

/// The attributes that have one of these names.
pub fn named<'a>(attrs: &'a [Attribute], names: &[&str]) -> std::vec::IntoIter<&'a Attribute> {
    let mut found = Vec::new();
    for attr in attrs {
        for name in names {
            if attr.path().is_ident(*name) {
                found.push(attr);
            }
        }
    }
    found.into_iter()
}

/// Whether it may be a helper attribute of another crate's derive: it has a name with no path, and
/// that is neither one of Rust's attributes for a struct or field, nor ours, nor serde's.
pub fn is_possible_helper(attr: &Attribute) -> bool {
    const KNOWN: &[&str] = &[
        "__frozen",
        "allow",
        "cfg",
        "cfg_attr",
        "deny",
        "deprecated",
        "derive",
        "doc",
        "expect",
        "forbid",
        "immutable",
        "must_use",
        "non_exhaustive",
        "repr",
        "serde",
        "serde_as",
        "warn",
    ];
    match attr.path().get_ident() {
        Some(name) => !KNOWN.contains(&name.to_string().as_str()),
        None => false,
    }
}
