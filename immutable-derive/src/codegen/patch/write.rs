//! `patch(derive(Serialize))`: writes the keys that are given, and leaves out the others.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::read::{entries_named, serde_function};
use crate::{
    codegen::{context::Context, locals::numbered, tokens::terminated},
    integrations::serde::serde_path,
    model::{Direction, Field, Patch, Trait},
};

/// `#[serde(rename = "..", skip_serializing_if = "Option::is_none")]`
pub(super) fn field_attribute(
    cx: &Context<'_>,
    patch: &Patch<'_>,
    field: &Field<'_>,
) -> Option<TokenStream> {
    patch.path(Trait::Serialize)?;
    let mut entries = entries_named(cx, &field.serde, &["rename", "flatten", "bound"]);
    if serde_function(cx, field, Direction::Serialize).is_some() {
        let this = cx.record.path_as(&patch.name);
        let function = numbered("write", field);
        let path = quote!(#this::#function).to_string();
        entries.push(quote!(serialize_with = #path));
    }
    let entries = terminated(&entries);
    Some(quote!(#[serde(#entries skip_serializing_if = "::core::option::Option::is_none")]))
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
    let bounds = terminated(&bounds);
    let support = &cx.support;
    let serde = serde_path(cx);
    let name = numbered("write", field);
    let ty = field.ty;
    Some(quote! {
        fn #name<__S: #serde::Serializer>(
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
    })
}
