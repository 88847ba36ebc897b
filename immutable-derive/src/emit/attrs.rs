//! The user's attributes that generated items carry.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::{
    model::{Field, Record},
    syntax::{Attr, print, split, stream},
};

/// Every lint that the struct or a field allows or expects, since we repeat their types and names.
pub fn allows(record: &Record<'_>) -> TokenStream {
    let mut lints: Vec<(String, TokenStream)> = Vec::new();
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
                    lints.push((name, stream(lint)));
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
        return TokenStream::new();
    }
    let lints = lints.iter().map(|(_, lint)| lint);
    quote!(#[allow(#(#lints),*)])
}

/// `attr`, but an `expect` as `allow`: the lint may not fire on the item that we move it to.
pub fn relaxed(attr: &Attr<'_>) -> TokenStream {
    let rest = attr.rest;
    if attr.is("expect") { quote!(#[allow #(#rest)*]) } else { attr.to_token_stream() }
}

/// Whether it gives documentation text, as against `doc(hidden)`.
pub fn is_doc_text(attr: &Attr<'_>) -> bool {
    attr.is("doc") && attr.list().is_none()
}

/// The docs and `#[deprecated]` of a field, for its methods.
pub fn carried(field: &Field<'_>) -> TokenStream {
    let mut carried = TokenStream::new();
    for attr in &field.def.attrs {
        match attr.list() {
            // An alias may equal a method's name, which is an error.
            Some(list) if attr.is("doc") => {
                let kept =
                    split(list).into_iter().filter(|entry| entry.first().is_some_and(|name| name.word != "alias"));
                carried.extend(kept.map(|entry| quote!(#[doc(#(#entry)*)])));
            }
            _ if attr.is("doc") || attr.is("deprecated") => attr.to_tokens(&mut carried),
            _ => {}
        }
    }
    carried
}

/// What a draft or a builder takes over from its record.
pub fn hidden(record: &Record<'_>) -> Option<TokenStream> {
    let hides =
        |attr: &Attr<'_>| attr.is("doc") && attr.list().unwrap_or_default().iter().any(|token| token.word == "hidden");
    record.item.attrs.iter().any(hides).then(|| quote!(#[doc(hidden)]))
}

/// A line of our own. The space is that of `///`, so that rustdoc unindents all lines alike.
pub fn doc(text: &str) -> TokenStream {
    let text = format!(" {text}");
    quote!(#[doc = #text])
}
