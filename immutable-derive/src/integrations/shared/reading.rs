//! What the integrations that make a record have in common: their attributes on the shadow, and the way from it to the checks.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Attribute;

use crate::{
    codegen::{
        bounds,
        bounds::default_bound,
        construct,
        construct::{Site, Source},
        context::Context,
        shadow::{Scope, ShadowField},
    },
    integrations::Integration,
    lang::attrs::named,
    model::{Field, Trait},
};

/// The integration's attributes among `attrs`, for the shadow.
pub fn their_attrs(trait_id: Trait, attrs: &[Attribute], scope: &Scope) -> TokenStream {
    let names = Integration::of(trait_id).map_or(&[][..], |integration| integration.attrs);
    named(attrs, names)
        .map(|attr| scope.code(attr.to_token_stream()))
        .collect()
}

/// The field as the user wrote it.
pub fn as_written(trait_id: Trait, field: &Field<'_>, scope: &Scope) -> ShadowField {
    ShadowField {
        attrs: their_attrs(trait_id, &field.syntax.attrs, scope),
        ty: scope.ty(field.ty.syntax).into_token_stream(),
    }
}

/// For a field that the integration does not make. It keeps the shadow's parameters in use.
pub fn placeholder(field: &Field<'_>, scope: &Scope, skip: TokenStream) -> ShadowField {
    let ty = scope.ty(field.ty.syntax);
    ShadowField {
        attrs: skip,
        ty: quote!(::core::marker::PhantomData<#ty>),
    }
}

/// What the shadow needs beyond the record's own `where` clause.
pub fn shadow_bounds_for_size(cx: &Context<'_>, scope: &Scope) -> Vec<TokenStream> {
    scope.all(bounds::sized(cx))
}

/// What an impl needs for a record of any size, and to run these fields' defaults.
pub fn construction_bounds(
    cx: &Context<'_>,
    scope: &Scope,
    is_defaulted: impl Fn(&Field<'_>) -> bool,
) -> Vec<TokenStream> {
    let defaults = cx
        .record
        .values()
        .filter(|field| is_defaulted(field))
        .filter_map(default_bound);
    scope.all(defaults.chain(bounds::sized(cx)).collect())
}

/// A `Result` of the record, with the error that `refuse` makes of `__error` and of `__blamed`, an `Option` of a field's name.
pub fn checked_or(
    cx: &Context<'_>,
    scope: &Scope,
    source: impl Fn(&Site, &Field<'_>) -> Source,
    refuse: &TokenStream,
) -> TokenStream {
    let record = cx.record;
    let site = Site {
        blames: record.can_fail && record.own_error.is_some(),
        ..Site::within()
    };
    let body = construct::body(cx, &site, |field| source(&site, field));
    if !record.can_fail {
        return quote!(::core::result::Result::Ok({ #body }));
    }
    let outcome = construct::contained(cx, &body, &scope.code(cx.error.clone()));
    let blamed = if site.blames {
        quote!(__blamed)
    } else {
        quote!(__error.field())
    };
    let declared = site
        .blames
        .then(|| quote!(let mut __blamed = ::core::option::Option::None;));
    quote!({
        #declared
        #outcome.map_err(|__error| {
            let __blamed: ::core::option::Option<&::core::primitive::str> = #blamed;
            #refuse
        })
    })
}
