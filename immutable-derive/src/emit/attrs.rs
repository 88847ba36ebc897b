//! The user's attributes that generated items carry.

use crate::{
    code::{Code, code, list},
    model::{Field, Record},
    syntax::{Attr, print, split},
};

/// Every lint that the struct or a field allows or expects, since we repeat their types and names.
pub fn allows(record: &Record<'_>) -> Code {
    let mut lints: Vec<(String, Code)> = Vec::new();
    let mut gather = |attrs: &[Attr<'_>]| {
        for attr in attrs {
            if !attr.is("allow") && !attr.is("expect") {
                continue;
            }
            for lint in split(attr.list().unwrap_or_default()) {
                let name = print(lint);
                // These would make the methods count as used, and with them all that they call.
                let is_about_use = matches!(name.as_str(), "dead_code" | "unused");
                if !is_about_use
                    && !name.is_empty()
                    && !name.contains('=')
                    && lints.iter().all(|(known, _)| *known != name)
                {
                    lints.push((name, Code::of(lint)));
                }
            }
        }
    };
    gather(&record.item.attrs);
    gather(&record.item.variant_attrs);
    for field in &record.fields {
        gather(&field.def.attrs);
    }
    if lints.is_empty() {
        return code!();
    }
    let lints = list(lints.iter().map(|(_, lint)| lint));
    code!(#[allow(#lints)])
}

/// `attr`, but an `expect` as `allow`: the lint may not fire on the item that we move it to.
pub fn relaxed(attr: &Attr<'_>) -> Code {
    let rest = attr.rest;
    if attr.is("expect") { code!(#[allow #rest]) } else { Code::of(attr) }
}

/// Whether it gives documentation text, as against `doc(hidden)`.
pub fn is_doc_text(attr: &Attr<'_>) -> bool {
    attr.is("doc") && attr.list().is_none()
}

/// The docs and `#[deprecated]` of a field, for its methods.
pub fn carried(field: &Field<'_>) -> Code {
    let mut carried = Vec::new();
    for attr in &field.def.attrs {
        match attr.list() {
            // An alias may equal a method's name, which is an error.
            Some(entries) if attr.is("doc") => {
                let kept =
                    split(entries).into_iter().filter(|entry| entry.first().is_some_and(|name| name.word != "alias"));
                kept.for_each(|entry| carried.push(code!(#[doc(#entry)])));
            }
            _ if attr.is("doc") || attr.is("deprecated") => carried.push(Code::of(attr)),
            _ => {}
        }
    }
    carried.into()
}

/// What a draft or a builder takes over from its record.
pub fn hidden(record: &Record<'_>) -> Option<Code> {
    record.item.attrs.iter().any(|attr| attr.lists("doc", "hidden")).then(|| code!(#[doc(hidden)]))
}

/// A line of our own. The space is that of `///`, so that rustdoc unindents all lines alike.
pub fn doc(text: &str) -> Code {
    let text = format!(" {text}");
    code!(#[doc = #text])
}
