//! The `where` clauses that single methods and impls need.

use proc_macro2::TokenStream;
use quote::quote;

use super::{context::Emitter, generics};
use crate::{
    lang::Ty,
    model::{DefaultValue, Field},
};

/// `ty: bound`, if that depends on a parameter. It goes on the one item that needs it.
pub fn bound(ty: Ty<'_>, bound: &TokenStream) -> Option<TokenStream> {
    ty.is_generic().then(|| quote!(#ty: #bound))
}

/// What it takes to run the field's bare `default`.
pub fn default_bound(field: &Field<'_>) -> Option<TokenStream> {
    matches!(field.default, Some(DefaultValue::Trait))
        .then(|| bound(field.ty, &quote!(::core::default::Default)))?
}

/// What it takes to add items to the field.
pub fn collection_bound(field: &Field<'_>) -> Option<TokenStream> {
    let ty = field.ty;
    // On `Vec<T>` an `IntoIterator` bound would hide what `Item` is.
    let iterable = ty
        .parts()
        .is_empty()
        .then(|| quote!(::core::iter::IntoIterator+));
    bound(
        ty,
        &quote!(#iterable ::core::iter::Extend<<#ty as ::core::iter::IntoIterator>::Item>),
    )
}

impl Emitter<'_, '_> {
    /// For all that takes or gives the record by value. The `for` makes rustc accept a bound that
    /// never holds.
    pub fn sized_bounds(&self) -> Vec<TokenStream> {
        let Some(tail) = self.record.tail else {
            return Vec::new();
        };
        // rustc draws none of these from another.
        let types = [quote!(#tail), self.ty.clone()]
            .into_iter()
            .chain(self.draft_type())
            .chain(self.record.separate_inner.as_ref().and(self.inner_type()));
        types
            .map(|ty| quote!(for<'__sized> #ty: ::core::marker::Sized))
            .collect()
    }

    /// The `where` clause of a method that makes a record.
    pub fn making_clause(
        &self,
        more: impl IntoIterator<Item = TokenStream>,
    ) -> Option<TokenStream> {
        generics::clause(
            &more
                .into_iter()
                .chain(self.sized_bounds())
                .collect::<Vec<_>>(),
        )
    }

    /// The `where` clause of a method that takes `self` and changes it or moves out of it.
    pub fn owning_clause(&self, more: Option<TokenStream>) -> Option<TokenStream> {
        if more.is_none() && !self.record.is_generic() && self.record.tail.is_none() {
            return None;
        }
        self.making_clause(more.into_iter().chain(self.ownership_bound()))
    }

    /// The bounds of std's derives: on every type parameter, and on their associated types in the fields.
    pub fn derive_bounds(&self, path: &TokenStream) -> Vec<TokenStream> {
        fn projections<'a>(ty: Ty<'a>, found: &mut Vec<Ty<'a>>) {
            if ty.is_projection() {
                found.push(ty);
            } else {
                ty.parts()
                    .into_iter()
                    .for_each(|part| projections(part, found));
            }
        }

        let mut found = Vec::new();
        self.record
            .fields
            .iter()
            .for_each(|field| projections(field.ty, &mut found));
        let params = self
            .record
            .item
            .generics
            .type_params()
            .map(|param| &param.ident);
        let copy = self.record.packed.then(|| quote!(+ ::core::marker::Copy));
        params
            .map(|param| quote!(#param: #path #copy))
            .chain(found.iter().map(|ty| quote!(#ty: #path #copy)))
            .collect()
    }
}
