//! The `where` clauses that single methods and impls need.

use proc_macro2::TokenStream;
use quote::quote;

use super::{context::Context, draft, generics, storage};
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

/// For all that takes or gives the record by value. The `for` makes rustc accept a bound that
/// never holds.
pub fn sized(cx: &Context<'_>) -> Vec<TokenStream> {
    let Some(tail) = cx.record.tail else {
        return Vec::new();
    };
    // rustc draws none of these from another.
    let types = [quote!(#tail), cx.ty.clone()]
        .into_iter()
        .chain(draft::draft_type(cx))
        .chain(
            cx.record
                .separate_inner
                .as_ref()
                .and(storage::inner_type(cx)),
        );
    types
        .map(|ty| quote!(for<'__sized> #ty: ::core::marker::Sized))
        .collect()
}

/// The `where` clause of a method that makes a record.
pub fn clause_for_making(
    cx: &Context<'_>,
    more: impl IntoIterator<Item = TokenStream>,
) -> Option<TokenStream> {
    generics::clause(&more.into_iter().chain(sized(cx)).collect::<Vec<_>>())
}

/// The `where` clause of a method that takes `self` and changes it or moves out of it.
pub fn clause_for_owning(cx: &Context<'_>, more: Option<TokenStream>) -> Option<TokenStream> {
    if more.is_none() && !cx.record.is_generic() && cx.record.tail.is_none() {
        return None;
    }
    clause_for_making(cx, more.into_iter().chain(storage::ownership_bound(cx)))
}

/// The bounds of std's derives: on every type parameter, and on their associated types in the fields.
pub fn of_std_derive(cx: &Context<'_>, path: &TokenStream) -> Vec<TokenStream> {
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
    cx.record
        .fields
        .iter()
        .for_each(|field| projections(field.ty, &mut found));
    let params = cx
        .record
        .item
        .generics
        .type_params()
        .map(|param| &param.ident);
    let copy = cx.record.packed.then(|| quote!(+ ::core::marker::Copy));
    params
        .map(|param| quote!(#param: #path #copy))
        .chain(found.iter().map(|ty| quote!(#ty: #path #copy)))
        .collect()
}
