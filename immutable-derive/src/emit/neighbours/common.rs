//! What all neighbours but serde have in common.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use crate::{
    emit::emitter::Emitter,
    lang::names::generated,
    model::{Neighbour, Trait},
};

impl Emitter<'_, '_> {
    /// The path of the neighbour's own derive: as the user wrote it under `#[frozen]`, or else in `krate`.
    pub fn their_derive(&self, known: Trait, krate: Option<syn::Path>) -> TokenStream {
        let span = generated(
            self.record
                .derives
                .span(known)
                .unwrap_or_else(|| self.record.name.span()),
        );
        let usual = Ident::new(
            Neighbour::of(known).map_or("serde", |neighbour| neighbour.krate),
            span,
        );
        let name = Ident::new(known.name(), span);
        match (self.record.derives.path(known), krate) {
            (Some(path), _) => quote!(#path),
            (None, Some(krate)) => quote!(#krate::#name),
            (None, None) => quote_spanned!(span=> ::#usual::#name),
        }
    }

    /// Nothing else reads the twin's fields, which would be dead code.
    #[cfg(any(test, feature = "borsh1", feature = "schemars1", feature = "utoipa6"))]
    pub fn twin_is_read(
        &self,
        scope: &crate::emit::twin::Scope,
        bounds: &[TokenStream],
    ) -> TokenStream {
        let support = &self.support;
        let twin = &scope.twin;
        let params = &scope.generics.params;
        let clause = scope.generics.clause(bounds);
        let members = self.record.fields.iter().map(|field| &field.member);
        quote! {
            impl #params #support::Shallow for #twin #clause {
                fn __check_fields(&self) {
                    let Self { #(#members: | _,)* } = *self;
                }
            }
        }
    }
}
