//! The attributes of generated items, docs aside.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Data, Meta};

use crate::{
    lang::{Ty, attrs, text},
    model::Record,
};

/// Every lint that the struct or a field allows or expects, since we repeat their types and names.
pub fn allows(record: &Record<'_>) -> Option<TokenStream> {
    let variants = if let Data::Enum(data) = &record.item.data {
        Some(&data.variants)
    } else {
        None
    };
    let on_variants = variants
        .into_iter()
        .flatten()
        .flat_map(|variant| &variant.attrs);
    let on_fields = record.fields.iter().flat_map(|field| &field.syntax.attrs);
    let all = record.item.attrs.iter().chain(on_variants).chain(on_fields);
    let mut lints: Vec<(String, syn::Path)> = Vec::new();
    for entry in all
        .filter(|attr| attr.path().is_ident("allow") || attr.path().is_ident("expect"))
        .flat_map(attrs::entries)
    {
        let Meta::Path(lint) = entry else { continue };
        let name = text(&lint);
        // These would make the methods count as used, and with them all that they call.
        let is_about_use = matches!(name.as_str(), "dead_code" | "unused");
        if !is_about_use && lints.iter().all(|(known, _)| *known != name) {
            lints.push((name, lint));
        }
    }
    let paths = lints.iter().map(|(_, lint)| lint);
    (!lints.is_empty()).then(|| quote!(#[allow(#(#paths),*)]))
}

/// `attr`, but an `expect` as `allow`: the lint may not fire on the item that we move it to.
pub fn relaxed(attr: &Attribute) -> TokenStream {
    match &attr.meta {
        Meta::List(syn::MetaList { path, tokens, .. }) if path.is_ident("expect") => {
            quote!(#[allow(#tokens)])
        }
        _ => attr.to_token_stream(),
    }
}

/// What a draft or a builder takes over from its record.
pub fn hidden(record: &Record<'_>) -> Option<TokenStream> {
    attrs::lists(&record.item.attrs, "doc", "hidden").then(|| quote!(#[doc(hidden)]))
}

/// `#[deprecated]` and `#[doc(..)]` of a field, for the items that stand for it.
pub fn marks(of: &[Attribute]) -> Vec<TokenStream> {
    let mut marks = Vec::new();
    for attr in of {
        if attr.path().is_ident("deprecated") {
            marks.push(attr.to_token_stream());
        } else if attr.path().is_ident("doc") && !attrs::is_doc_text(attr) {
            // An alias may equal a method's name, which is an error.
            let kept = attrs::entries(attr)
                .into_iter()
                .filter(|entry| !entry.path().is_ident("alias"));
            marks.extend(kept.map(|entry| quote!(#[doc(#entry)])));
        }
    }
    marks
}

// The only `allow`s that we add. Each is for a lint that the user's own names, count or types raise
// on one generated item, and goes on that item alone.

/// clippy's default for `too-many-arguments-threshold`.
const MAX_ARGUMENTS: usize = 7;

pub fn allow_method_name(name: &str) -> Option<TokenStream> {
    match name.as_bytes() {
        b"len" => Some(quote!(#[allow(clippy::len_without_is_empty)])),
        b"iter" | b"iter_mut" => Some(quote!(#[allow(clippy::iter_not_returning_iterator)])),
        _ => None,
    }
}

pub fn allow_public_field(name: &str) -> Option<TokenStream> {
    name.starts_with('_')
        .then(|| quote!(#[allow(clippy::pub_underscore_fields)]))
}

pub fn allow_arguments(count: usize) -> Option<TokenStream> {
    (count > MAX_ARGUMENTS).then(|| quote!(#[allow(clippy::too_many_arguments)]))
}

/// For a function that returns a field's own type.
pub fn allow_returning(ty: Ty<'_>) -> Option<TokenStream> {
    ty.is_std(&["Box"])
        .then(|| quote!(#[allow(clippy::unnecessary_box_returns)]))
}
