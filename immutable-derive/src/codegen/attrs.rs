//! The attributes of generated items, apart from their docs.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Data, Meta};

use super::{context::Context, tokens};
use crate::{
    lang::{Ty, attrs, text},
    model::Record,
};

/// Allows every lint that the struct, a variant or a field allows or expects. Generated items
/// repeat their names and types, and so would raise the same lints.
///
/// ```text
/// #[allow(non_snake_case, clippy::type_complexity)]
/// ```
pub fn allows(record: &Record<'_>) -> Option<TokenStream> {
    let mut lints = AllowedLints::default();
    lints.add(&record.item.attrs);
    if let Data::Enum(data) = &record.item.data {
        for variant in &data.variants {
            lints.add(&variant.attrs);
        }
    }
    for field in &record.fields {
        lints.add(&field.syntax.attrs);
    }
    if lints.paths.is_empty() {
        return None;
    }
    let paths = tokens::commas(&lints.paths);
    Some(quote!(#[allow(#paths)]))
}

#[derive(Default)]
struct AllowedLints {
    paths: Vec<TokenStream>,
    /// The same as text, to find repeats.
    names: Vec<String>,
}

impl AllowedLints {
    fn add(&mut self, attrs: &[Attribute]) {
        for attr in attrs {
            if !attr.path().is_ident("allow") && !attr.path().is_ident("expect") {
                continue;
            }
            for entry in &attrs::entries(attr) {
                let Meta::Path(lint) = entry else { continue };
                let name = text(lint);
                // These would make the methods count as used, and with them all that they call.
                let is_about_use = name == "dead_code" || name == "unused";
                if !is_about_use && !self.names.contains(&name) {
                    self.names.push(name);
                    self.paths.push(lint.to_token_stream());
                }
            }
        }
    }
}

/// A copy of `attr` for another item. An `expect` becomes an `allow`, since the lint may not fire
/// there.
pub fn relaxed(attr: &Attribute) -> TokenStream {
    if let Meta::List(list) = &attr.meta
        && list.path.is_ident("expect")
    {
        let lints = &list.tokens;
        return quote!(#[allow(#lints)]);
    }
    attr.to_token_stream()
}

/// `#[doc(hidden)]` if the record has it, for its draft, builder and patch.
pub fn hidden(record: &Record<'_>) -> Option<TokenStream> {
    if attrs::lists(&record.item.attrs, "doc", "hidden") {
        Some(quote!(#[doc(hidden)]))
    } else {
        None
    }
}

/// A field's `#[deprecated]` and settings such as `#[doc(hidden)]`, for the methods and fields that
/// are generated from it.
pub fn marks(field_attrs: &[Attribute]) -> Vec<TokenStream> {
    let mut marks = Vec::new();
    for attr in field_attrs {
        if attr.path().is_ident("deprecated") {
            marks.push(attr.to_token_stream());
        } else if attr.path().is_ident("doc") {
            for entry in &attrs::entries(attr) {
                // An alias might equal the method's own name, which is an error.
                if !entry.path().is_ident("alias") {
                    marks.push(quote!(#[doc(#entry)]));
                }
            }
        }
    }
    marks
}

// Below are the only `allow`s that we add on our own. Each is for a lint that the user's names,
// types or number of fields raise on one generated item, and it goes on that item alone.

/// clippy's default for `too-many-arguments-threshold`.
pub const MAX_ARGUMENTS: usize = 7;

pub fn allow_method_name(name: &str) -> Option<TokenStream> {
    match name.as_bytes() {
        b"len" => Some(quote!(#[allow(clippy::len_without_is_empty)])),
        b"iter" | b"iter_mut" => Some(quote!(#[allow(clippy::iter_not_returning_iterator)])),
        _ => None,
    }
}

pub fn allow_public_field(name: &str) -> Option<TokenStream> {
    if name.starts_with('_') {
        Some(quote!(#[allow(clippy::pub_underscore_fields)]))
    } else {
        None
    }
}

pub fn allow_arguments(count: usize) -> Option<TokenStream> {
    if count > MAX_ARGUMENTS {
        Some(quote!(#[allow(clippy::too_many_arguments)]))
    } else {
        None
    }
}

/// For a function that returns a field's own type.
pub fn allow_returning(ty: Ty<'_>) -> Option<TokenStream> {
    if ty.is_std(&["Box"]) {
        Some(quote!(#[allow(clippy::unnecessary_box_returns)]))
    } else {
        None
    }
}

/// The `allow` for a function that takes the record's parameters, with the user's bounds on them,
/// and adds bounds of its own in a `where` clause.
pub fn allow_split_bounds(cx: &Context<'_>) -> Option<TokenStream> {
    let is_generic = cx.generics.params.is_some();
    is_generic.then(|| quote!(#[allow(clippy::multiple_bound_locations)]))
}
