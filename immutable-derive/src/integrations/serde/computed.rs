//! A computed field in a document. A record writes it, so it must read it too, and drop it.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::{
    fields::{Fill, SerdeField, shadow_bounds, users_bounds},
    serde_path,
};
use crate::{
    codegen::{context::Context, locals::numbered, shadow::Scope, tokens::terminated},
    model::{Direction, Field},
};

/// Changes the shadow's field to hold no value, and gives the function that serde calls for it.
///
/// ```text
/// #[serde(deserialize_with = "Square::__drop_1", default = "Default::default")]
/// area: PhantomData<u32>,
///
/// fn __drop_1<'de, __D: Deserializer<'de>>(__input: __D) -> Result<PhantomData<u32>, __D::Error> {
///     if __input.is_human_readable() {
///         IgnoredAny::deserialize(__input)?;
///     } else {
///         // A binary format may be unable to skip a value without knowing its type.
///         let __dropped: u32 = Deserialize::deserialize(__input)?;
///     }
///     Ok(PhantomData)
/// }
/// ```
pub(super) fn read_and_drop(
    cx: &Context<'_>,
    scope: &Scope,
    field: &Field<'_>,
    shadow_field: &mut SerdeField,
) -> TokenStream {
    let ty = shadow_field.ty.clone();
    shadow_field.hold_no_value(cx);
    shadow_field.remove_entries(&|name| matches!(name, "with" | "deserialize_with" | "borrow"));
    if may_be_absent(cx, field) {
        let function = quote!(::core::default::Default::default);
        shadow_field.default = Some(Fill::Function(function, Span::call_site()));
    }
    if field.serde.skips(Direction::Deserialize) {
        return TokenStream::new();
    }

    let serde = serde_path(cx);
    let shadow = &scope.shadow;
    let name = numbered("drop", field);
    let path = quote!(#shadow::#name).to_string();
    shadow_field.add_entry("deserialize_with", quote!(deserialize_with = #path));

    let mut bounds = users_bounds(cx, scope);
    let mut read = quote!(#serde::Deserialize::deserialize);
    if let Some(function) = field.serde.function(Direction::Deserialize) {
        read = scope.code(quote!(#function));
    } else if field.ty.is_generic() && !field.serde.has("bound") {
        let bound = quote!(#ty: #serde::Deserialize<'de>);
        let text = bound.to_string();
        shadow_field.add_entry("bound", quote!(bound(deserialize = #text)));
        bounds.push(bound);
    }
    let bounds = terminated(&bounds);
    let params = &scope.generics.params;
    let clause = scope.generics.clause(&shadow_bounds(cx, scope));
    quote! {
        impl #params #shadow #clause {
            fn #name<'de, __D: #serde::Deserializer<'de>>(
                __input: __D
            ) -> ::core::result::Result<::core::marker::PhantomData<#ty>, __D::Error>
            where
                #bounds
            {
                if __input.is_human_readable() {
                    <#serde::de::IgnoredAny as #serde::Deserialize<'de>>::deserialize(__input)?;
                } else {
                    let __dropped: #ty = #read(__input)?;
                }
                ::core::result::Result::Ok(::core::marker::PhantomData)
            }
        }
    }
}

/// In a tuple, serde allows a default only if all the later fields have one.
fn may_be_absent(cx: &Context<'_>, field: &Field<'_>) -> bool {
    let is_later_value = |other: &Field<'_>| other.index > field.index && other.is_value();
    field.syntax.ident.is_some() || !cx.record.has_field(&is_later_value)
}
