//! What `nested` and `patch` have in common: a field that holds other records.
//!
//! The outer record reaches the inner ones through hidden traits, which `immutable-core` also
//! implements for containers. Those traits are generic over the outer record's error type, and
//! take a `Trail`: the path so far, for an inner record's error.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{
    bounds,
    checks::rules,
    context::Context,
    gates,
    gates::Gate,
    locals::{OUTER_ERROR, TRAIL},
};
use crate::{
    lang::names::{generated, respanned},
    model::Field,
};

/// `<FieldType as Trait>`, with the span of the field's type. `name` is a hidden trait.
pub fn qualified(
    cx: &Context<'_>,
    field: &Field<'_>,
    gate: Gate,
    name: &TokenStream,
) -> TokenStream {
    let span = generated(field.ty.span());
    let support = cx.support_at(span);
    let ty = gates::gated_field(cx, field, gate);
    let name = respanned(name, &|own| own.located_at(span));
    quote_spanned!(span=> <#ty as #support::#name>)
}

/// The `Trail` that leads to the field.
pub fn trail(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let support = &cx.support;
    if cx.record.own_error.is_some() {
        return quote!(#support::Trail::Unmarked);
    }
    let label = rules::label(cx, Some(field), None);
    quote!(#support::Trail::Field(#label))
}

/// Turns what `call` gives into a `Result` with the outer record's error.
pub fn outcome_for_outer(cx: &Context<'_>, call: &TokenStream, can_fail: bool) -> TokenStream {
    if !can_fail {
        quote!(::core::result::Result::Ok(#call))
    } else if cx.record.own_error.is_some() {
        quote!(#call.map_err(::core::convert::From::from))
    } else {
        quote!(#TRAIL.mark(#call))
    }
}

/// An impl for each outer error that this record's error converts to.
///
/// ```text
/// impl<__Outer> Trait<__Outer> for Line where __Outer: From<Invalid> { items }
/// ```
pub fn impl_for_outer(
    cx: &Context<'_>,
    path: &TokenStream,
    can_fail: bool,
    mut bounds: Vec<TokenStream>,
    items: &TokenStream,
) -> TokenStream {
    let Context { ty, allows, .. } = cx;
    if can_fail {
        let error = &cx.error;
        bounds.push(quote!(#OUTER_ERROR: ::core::convert::From<#error>));
    }
    let params = &cx.generics.param_list;
    let clause = cx.generics.clause(&bounds);
    quote! {
        #allows
        #[doc(hidden)]
        impl<#params #OUTER_ERROR> #path<#OUTER_ERROR> for #ty #clause {
            #items
        }
    }
}

/// `base`, and what it takes to open the inner records of the `nested` or of the `patch` fields.
/// `gate` says which of the two.
///
/// ```text
/// <Vec<Row<T>> as HasDraft>::IfShared<T>: Clone
/// ```
pub fn bounds(cx: &Context<'_>, gate: Gate, mut base: Vec<TokenStream>) -> Vec<TokenStream> {
    let support = &cx.support;
    let name = match gate {
        Gate::HasPatch => quote!(Patchable),
        _ => quote!(HasDraft),
    };
    for field in &cx.record.fields {
        if !gate.applies_to(field) || !field.ty.is_generic() {
            continue;
        }
        if cx.record.is_shared() {
            // These hold wherever this record can be updated at all, and they serve at any depth.
            base.append(&mut bounds::of_std_derive(
                cx,
                &quote!(::core::clone::Clone),
            ));
            break;
        }
        let ty = field.ty;
        for &argument in &field.arguments_of_inner_record() {
            base.push(quote!(<#ty as #support::#name>::IfShared<#argument>: ::core::clone::Clone));
        }
    }
    base
}

/// This record's `IfShared`, for its impl of `HasDraft` or `Patchable`.
pub fn if_shared(cx: &Context<'_>) -> TokenStream {
    let ty = if cx.record.is_shared() {
        quote!(__P)
    } else {
        quote!(())
    };
    quote!(type IfShared<__P: ?::core::marker::Sized> = #ty;)
}
