//! Helpers for running another crate's derive on a shadow struct.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use crate::{
    codegen::{context::Context, shadow::Scope},
    integrations::Integration,
    lang::names::generated,
    model::Trait,
};

/// The path of the other crate's derive for a trait.
///
/// That is the path that the user wrote below `#[frozen]`. If they asked with `derive(..)`, it is
/// `krate::Name` where their attributes give the crate's path, and otherwise `::usual_crate::Name`.
pub fn derive_path(cx: &Context<'_>, derive: Trait, krate: Option<syn::Path>) -> TokenStream {
    let record = cx.record;
    if let Some(path) = record.derives.path(derive) {
        return quote!(#path);
    }
    let asked_at = record.derives.span(derive).unwrap_or(record.name.span());
    let span = generated(asked_at);
    let name = Ident::new(derive.name(), span);
    if let Some(krate) = krate {
        return quote!(#krate::#name);
    }
    let usual_crate = match Integration::of(derive) {
        Some(integration) => Ident::new(integration.krate, span),
        None => Ident::new("serde", span),
    };
    quote_spanned!(span=> ::#usual_crate::#name)
}

/// Keeps rustc from reporting the shadow struct's fields as dead code, where nothing reads them.
///
/// ```text
/// impl __private::Shallow for Stock {
///     fn __check_fields(&self) {
///         let Self { id: | _, amount: | _, } = *self;
///     }
/// }
/// ```
///
/// rustc does not count `id: _` as a read, but it does count the or-pattern `id: | _`.
#[allow(dead_code, reason = "only some integrations call it")]
pub fn mark_fields_read(cx: &Context<'_>, scope: &Scope, bounds: &[TokenStream]) -> TokenStream {
    let support = &cx.support;
    let shadow = &scope.shadow;
    let params = &scope.generics.params;
    let clause = scope.generics.clause(bounds);
    let members = cx.record.fields.iter().map(|field| &field.member);
    quote! {
        impl #params #support::Shallow for #shadow #clause {
            fn __check_fields(&self) {
                let Self { #(#members: | _,)* } = *self;
            }
        }
    }
}
