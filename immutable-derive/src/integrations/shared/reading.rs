//! Helpers for the integrations that make a record: the fields of the shadow struct that the other
//! crate fills, and the code that passes them through the checks.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Attribute;

use crate::{
    codegen::{
        bounds,
        construct::{self, Site, Source},
        context::Context,
        locals::{BLAMED, ERROR},
        shadow::{Scope, ShadowField},
    },
    integrations::Integration,
    lang::attrs::named,
    model::{Field, Trait},
};

/// Those of `attrs` that belong to the trait's integration, for the shadow struct.
pub fn their_attrs(derive: Trait, attrs: &[Attribute], scope: &Scope) -> TokenStream {
    let mut kept = TokenStream::new();
    if let Some(integration) = Integration::of(derive) {
        for attr in named(attrs, integration.attrs) {
            kept.extend(integration.relocate(attr, &scope.rename));
        }
    }
    kept
}

/// A field that the other crate fills: its type and that crate's attributes, as written.
pub fn as_written(derive: Trait, field: &Field<'_>, scope: &Scope) -> ShadowField {
    ShadowField {
        attrs: their_attrs(derive, &field.syntax.attrs, scope),
        ty: scope.ty(field.ty.syntax).into_token_stream(),
    }
}

/// A field that we fill ourselves. `skip` is the attribute that makes the other crate pass over it.
/// It becomes a `PhantomData`, so that the shadow struct still uses all its generic parameters.
#[allow(dead_code, reason = "only some integrations call it")]
pub fn placeholder(field: &Field<'_>, scope: &Scope, skip: TokenStream) -> ShadowField {
    let ty = scope.ty(field.ty.syntax);
    ShadowField {
        attrs: skip,
        ty: quote!(::core::marker::PhantomData<#ty>),
    }
}

/// The `Sized` bounds that the shadow struct needs, if the record's last field may be unsized.
pub fn shadow_bounds_for_size(cx: &Context<'_>, scope: &Scope) -> Vec<TokenStream> {
    scope.all(bounds::for_making(cx))
}

/// The bounds of an impl that makes a record, and gives the `is_defaulted` fields their defaults.
#[allow(dead_code, reason = "only some integrations call it")]
pub fn construction_bounds(
    cx: &Context<'_>,
    scope: &Scope,
    is_defaulted: &dyn Fn(&Field<'_>) -> bool,
) -> Vec<TokenStream> {
    let mut needed = Vec::new();
    for field in cx.record.values() {
        if is_defaulted(field) {
            needed.extend(bounds::default_bound(field));
        }
    }
    needed.extend(bounds::for_making(cx));
    scope.all(needed)
}

/// An expression that makes the record from each field's `source`, and gives a `Result`.
///
/// `their_error` turns a failed check into the other crate's error. It can read [`ERROR`] and
/// [`BLAMED`].
///
/// ```text
/// {
///     __private::attempt::<Self, Invalid>(|| { Self::try_new(__fields.amount) })
///         .map_err(|__error| {
///             let __blamed: Option<&str> = __error.field();
///             their_error
///         })
/// }
/// ```
pub fn checked_or(
    cx: &Context<'_>,
    scope: &Scope,
    source: &dyn Fn(&Site, &Field<'_>) -> Source,
    their_error: &TokenStream,
) -> TokenStream {
    let record = cx.record;
    // The user's own error type cannot tell which field failed, so the checks must keep track.
    let tracks_field = record.can_fail && record.own_error.is_some();
    let site = Site {
        blames: tracks_field,
        ..Site::within()
    };
    let body = construct::body(cx, &site, &|field| source(&site, field));
    if !record.can_fail {
        return quote!(::core::result::Result::Ok({ #body }));
    }

    let outcome = construct::contained(cx, &body, &scope.code(cx.error.clone()));
    let mut tracker = TokenStream::new();
    let mut failed_field = quote!(#ERROR.field());
    if tracks_field {
        tracker = quote!(let mut #BLAMED = ::core::option::Option::None;);
        failed_field = quote!(#BLAMED);
    }
    quote!({
        #tracker
        #outcome.map_err(|#ERROR| {
            let #BLAMED: ::core::option::Option<&::core::primitive::str> = #failed_field;
            #their_error
        })
    })
}

/// An expression that moves [`ERROR`] into a `Box<dyn Error + Send + Sync>`.
///
/// It calls `boxer`, which `immutable-core` has only under the features that its
/// `integrations/mod.rs` lists for it.
#[allow(dead_code, reason = "only some integrations call it")]
pub fn boxed_error(cx: &Context<'_>) -> TokenStream {
    let support = &cx.support;
    quote!(#support::boxer(&#ERROR).boxed(#ERROR))
}
