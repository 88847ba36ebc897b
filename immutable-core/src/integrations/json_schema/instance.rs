//! Tells apart the instances of a generic record whose rules depend on its parameters, as `len = N`
//! does. Each needs a schema of its own, and so a name of its own.
//!
//! **The text that this file writes must never change.** Its hash is part of the names in users'
//! OpenAPI documents, from which clients are generated. It looks like `Debug` output, but it is
//! written out so that renaming one of our types or fields cannot affect it. A new rule must add
//! nothing to the text of an outline that does not use it.

use alloc::{format, string::String, vec::Vec};
use core::ops::Bound;

use serde_json1::Value;

use crate::{
    container_kind::ContainerKind,
    counts::Counts,
    outline::{Atom, Format, Outline},
};

/// A text that differs whenever the rules do.
pub fn identity(outlines: &[Outline]) -> String {
    list(outlines, outline)
}

/// A hash of [`identity`], as eight hexadecimal digits.
#[cfg(feature = "__utoipa")]
pub fn fingerprint(outlines: &[Outline]) -> String {
    const FNV_PRIME: u32 = 16_777_619;
    let mut hash: u32 = 0;
    for byte in identity(outlines).bytes() {
        hash = hash.wrapping_mul(FNV_PRIME) ^ u32::from(byte);
    }
    format!("{hash:08x}")
}

fn outline(rules: &Outline) -> String {
    let Outline {
        range,
        is_finite,
        len,
        bytes,
        pattern,
        format,
        choices,
        is_unique,
        items,
        keys,
    } = rules;
    let range = option(range, |(min, max)| {
        format!("({}, {})", bound(min), bound(max))
    });
    let len = option(len, counts);
    let bytes = option(bytes, counts);
    let pattern = option(pattern, |pattern| format!("{:?}", pattern.source));
    let format = option(format, |Format::Email| "Email".into());
    let choices = option(choices, |choices| list(choices, atom));
    let items = option(items, |(kind, item)| {
        format!("({}, {})", container(*kind), outline(item))
    });
    let keys = option(keys, |key| outline(key));
    format!(
        "Outline {{ range: {range}, is_finite: {is_finite}, len: {len}, bytes: {bytes}, \
         pattern: {pattern}, format: {format}, choices: {choices}, is_unique: {is_unique}, \
         items: {items}, keys: {keys} }}"
    )
}

fn option<T>(value: &Option<T>, write: impl Fn(&T) -> String) -> String {
    match value {
        Some(value) => format!("Some({})", write(value)),
        None => "None".into(),
    }
}

fn list<T>(values: &[T], write: fn(&T) -> String) -> String {
    let values: Vec<String> = values.iter().map(write).collect();
    format!("[{}]", values.join(", "))
}

fn bound(bound: &Bound<Atom>) -> String {
    match bound {
        Bound::Included(end) => format!("Included({})", atom(end)),
        Bound::Excluded(end) => format!("Excluded({})", atom(end)),
        Bound::Unbounded => "Unbounded".into(),
    }
}

fn counts(counts: &Counts) -> String {
    format!("Counts {{ least: {}, most: {} }}", counts.min, counts.max)
}

fn container(kind: ContainerKind) -> &'static str {
    match kind {
        ContainerKind::Sequence => "Sequence",
        ContainerKind::Set => "Set",
        ContainerKind::Map => "Map",
        ContainerKind::Option => "Option",
    }
}

/// `{:?}` is used only for std's floats and text, which it writes as Rust literals.
fn atom(atom: &Atom) -> String {
    match atom {
        Atom::Bool(value) => format!("Bool({value})"),
        Atom::Signed(value) => format!("Signed({value})"),
        Atom::Unsigned(value) => format!("Unsigned({value})"),
        Atom::Float(value) => format!("Float({value:?})"),
        Atom::Char(value) => format!("Char({value:?})"),
        Atom::Text(value) => format!("Text({value:?})"),
        Atom::Json(value) => format!("Json({})", json(value)),
    }
}

fn json(value: &Value) -> String {
    match value {
        Value::Null => "Null".into(),
        Value::Bool(value) => format!("Bool({value})"),
        Value::Number(value) => format!("Number({value})"),
        Value::String(value) => format!("String({value:?})"),
        Value::Array(values) => format!("Array {}", list(values, json)),
        Value::Object(object) => {
            let mut entries = Vec::new();
            for (key, value) in object {
                entries.push(format!("{key:?}: {}", json(value)));
            }
            format!("Object {{{}}}", entries.join(", "))
        }
    }
}
