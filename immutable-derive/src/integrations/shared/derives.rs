//! What all integrations but serde have in common.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use crate::{
    codegen::context::Context, integrations::Integration, lang::names::generated, model::Trait,
};

/// The path of the integration's own derive: as the user wrote it under `#[frozen]`, or else in `krate`.
pub fn derive_path(cx: &Context<'_>, trait_id: Trait, krate: Option<syn::Path>) -> TokenStream {
    let span = generated(
        cx.record
            .derives
            .span(trait_id)
            .unwrap_or_else(|| cx.record.name.span()),
    );
    let usual = Ident::new(
        Integration::of(trait_id).map_or("serde", |integration| integration.krate),
        span,
    );
    let name = Ident::new(trait_id.name(), span);
    match (cx.record.derives.path(trait_id), krate) {
        (Some(path), _) => quote!(#path),
        (None, Some(krate)) => quote!(#krate::#name),
        (None, None) => quote_spanned!(span=> ::#usual::#name),
    }
}

/// Nothing else reads the shadow's fields, which would be dead code.
#[allow(dead_code, reason = "only some integrations call it")]
pub fn mark_fields_read(
    cx: &Context<'_>,
    scope: &crate::codegen::shadow::Scope,
    bounds: &[TokenStream],
) -> TokenStream {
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
