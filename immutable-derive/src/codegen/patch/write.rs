//! `patch(derive(Serialize))`: writes the keys that are given, and leaves out the others.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::read::{entries_named, serde_function};
use crate::{
    codegen::{context::Context, locals::numbered, tokens::terminated},
    integrations::serde::serde_path,
    model::{Direction, Field, Patch, Trait},
};

/// `#[serde(serialize_with = "UserPatch::__write", skip_serializing_if = "Option::is_none")]`
pub(super) fn field_attribute(
    cx: &Context<'_>,
    patch: &Patch<'_>,
    field: &Field<'_>,
) -> Option<TokenStream> {
    patch.path(Trait::Serialize)?;
    let mut entries = entries_named(cx, &field.serde, &["rename", "flatten", "bound"]);
    let this = cx.record.path_as(&patch.name);
    let mut function = quote!(__write);
    if serde_function(cx, field, Direction::Serialize).is_some() {
        function = numbered("write", field).to_token_stream();
    }
    let path = quote!(#this::#function).to_string();
    entries.push(quote!(serialize_with = #path));

    // serde infers no bounds for a field that has a function.
    let serde = serde_path(cx);
    let mut bounds = Vec::new();
    for ty in cx
        .record
        .serde_bounded_types_of(field, Direction::Serialize)
    {
        bounds.push(quote!(#ty: #serde::Serialize));
    }
    if !bounds.is_empty() {
        let bounds = terminated(&bounds).to_string();
        entries.push(quote!(bound(serialize = #bounds)));
    }
    let entries = terminated(&entries);
    Some(quote!(#[serde(#entries skip_serializing_if = "::core::option::Option::is_none")]))
}

/// A function that writes what is in an `Option`. Some formats would else write the `Some` too,
/// which the patch's own `Deserialize` does not expect.
pub(super) fn plain_adapter(cx: &Context<'_>, patch: &Patch<'_>) -> Option<TokenStream> {
    patch.path(Trait::Serialize)?;
    let serde = serde_path(cx);
    let signature = quote!(__write<__V: #serde::Serialize, __S: #serde::Serializer>);
    let function = quote!(#serde::Serialize::serialize);
    Some(unwrapping_fn(cx, &signature, &quote!(__V), &function, &[]))
}

/// For a field with `serialize_with = "f"`: a function that calls `f` on what is in the `Option`.
pub(super) fn adapter(
    cx: &Context<'_>,
    patch: &Patch<'_>,
    field: &Field<'_>,
) -> Option<TokenStream> {
    patch.path(Trait::Serialize)?;
    let function = serde_function(cx, field, Direction::Serialize)?;
    let mut bounds = Vec::new();
    for predicate in &cx.record.serde_bounds(Direction::Serialize) {
        bounds.push(predicate.to_token_stream());
    }
    let serde = serde_path(cx);
    let name = numbered("write", field);
    let signature = quote!(#name<__S: #serde::Serializer>);
    let ty = field.ty;
    Some(unwrapping_fn(
        cx,
        &signature,
        &quote!(#ty),
        &quote!(#function),
        &bounds,
    ))
}

/// `signature` is the function's name and its generic parameters.
fn unwrapping_fn(
    cx: &Context<'_>,
    signature: &TokenStream,
    ty: &TokenStream,
    function: &TokenStream,
    bounds: &[TokenStream],
) -> TokenStream {
    let support = &cx.support;
    let bounds = terminated(bounds);
    quote! {
        fn #signature(
            __value: &#support::Same<::core::option::Option<#ty>>,
            __output: __S
        ) -> ::core::result::Result<__S::Ok, __S::Error>
        where
            #bounds
        {
            match __value {
                ::core::option::Option::Some(__value) => #function(__value, __output),
                ::core::option::Option::None => __output.serialize_none(),
            }
        }
    }
}
