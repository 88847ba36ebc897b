//! A field whose default we fill in after serde has read the document.
//!
//! serde calls a function for each missing key by itself. That will not do where several fields
//! come from one default record, or where the default needs bounds. So serde only notes whether the
//! key was there.
//!
//! ```text
//! #[serde(default = "__Given::absent")]
//! depth: __Given<u8>,
//! ```

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::{
    fields::{Fill, SerdeField, function_in_scope, users_bounds},
    functions::ReadFn,
    serde_path,
};
use crate::{
    codegen::{context::Context, locals::FIELDS, shadow::Scope, storage},
    model::{Direction, Field},
};

/// Declares `__Given`, which must be done once next to the shadow.
pub(super) fn given_type(cx: &Context<'_>) -> TokenStream {
    let support = &cx.support;
    let serde = serde_path(cx);
    quote!(#support::declare_given!(#serde);)
}

/// Wraps the shadow's field in `__Given`. Gives any item that this needs.
pub(super) fn defer(
    cx: &Context<'_>,
    scope: &Scope,
    field: &Field<'_>,
    shadow_field: &mut SerdeField,
) -> TokenStream {
    let ty = &shadow_field.ty;
    shadow_field.ty = quote!(__Given<#ty>);
    shadow_field.wrap = Some(quote!(__Given::of));
    shadow_field.default = Some(Fill::Function(quote!(__Given::absent), Span::call_site()));

    let borrowed = field.borrowed_lifetimes();
    // Inside the wrapper, serde cannot see that a `&str` borrows.
    if !borrowed.is_empty() && !field.serde.has("borrow") {
        shadow_field.add_entry("borrow", quote!(borrow));
    }
    let Some(function) = field.serde.function(Direction::Deserialize) else {
        return TokenStream::new();
    };
    let function = function_in_scope(function, scope);
    let mut bounds = users_bounds(cx, scope);
    for lifetime in &borrowed {
        let lifetime = scope.code(quote!(#lifetime));
        bounds.push(quote!('de: #lifetime));
    }
    let read = ReadFn {
        stem: "read",
        bounds,
        body: &|input| quote!(::core::result::Result::Ok(__Given::of(#function(#input)?))),
    };
    read.attach(cx, scope, field, shadow_field)
}

/// The value that serde has read into [`FIELDS`], or else `fallback`.
pub(super) fn value_or(field: &Field<'_>, fallback: &TokenStream) -> TokenStream {
    let given = storage::moved(&quote!(#FIELDS), field);
    quote! {
        match #given.0 {
            ::core::option::Option::Some(__given) => __given,
            ::core::option::Option::None => #fallback,
        }
    }
}
