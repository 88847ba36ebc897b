//! `map_x` and `try_map_x`, which pass one field through a closure.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    codegen::{
        bounds,
        context::Context,
        signature::{self, Use},
        update,
    },
    model::Field,
};

/// ```text
/// pub fn map_age(mut self, map_fn: impl FnOnce(u8) -> u8) -> Self {
///     let __value = map_fn(self.age);
///     self.age = __value;
///     self
/// }
/// ```
pub(super) fn map(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let method = field.methods.map.as_ref()?;
    let summary = format!("Replaces `{}` with what `map_fn` makes of it.", field.label);
    let head = signature::field_head(cx, method, &summary, Use::Updated, field);
    let ty = field.ty;
    let clause = bounds::clause_for_owning(cx, None);
    let change = update::transform(cx, field, &|old| quote!(map_fn(#old)));
    Some(quote! {
        #head(mut self, map_fn: impl ::core::ops::FnOnce(#ty) -> #ty) -> Self #clause {
            #change
            self
        }
    })
}

/// If a check can fail, the closure has the record's error type. Otherwise it may have any.
///
/// ```text
/// pub fn try_map_age<__E>(
///     mut self,
///     map_fn: impl FnOnce(u8) -> Result<u8, __E>
/// ) -> Result<Self, __E> {
///     let __value = map_fn(self.age)?;
///     self.age = __value;
///     Ok(self)
/// }
/// ```
pub(super) fn try_map(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let method = field.methods.try_map.as_ref()?;
    let summary = format!(
        "Replaces `{}` with what `map_fn` makes of it, or fails with the error of `map_fn`.",
        field.label
    );
    let head = signature::field_head(cx, method, &summary, Use::Optional, field);
    let ty = field.ty;
    let (generics, error) = if method.fallible {
        (None, cx.error.clone())
    } else {
        (Some(quote!(<__E>)), quote!(__E))
    };
    let clause = bounds::clause_for_owning(cx, None);
    let change = update::transform(cx, field, &|old| quote!(map_fn(#old)?));
    let finish = update::finish(cx, true);
    Some(quote! {
        #head #generics(
            mut self,
            map_fn: impl ::core::ops::FnOnce(#ty) -> ::core::result::Result<#ty, #error>
        ) -> ::core::result::Result<Self, #error> #clause {
            #change
            #finish
        }
    })
}
