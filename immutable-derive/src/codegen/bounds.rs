//! The `where` predicates of single methods and impls.
//!
//! A bound goes only on the item that needs it, so the rest of a generic record stays usable.

use proc_macro2::TokenStream;
use quote::quote;

use super::{context::Context, draft, generics, storage};
use crate::{lang::Ty, model::Field};

/// `ty: bound`, if `ty` depends on a parameter.
pub fn bound(ty: Ty<'_>, bound: &TokenStream) -> Option<TokenStream> {
    if !ty.is_generic() {
        return None;
    }
    Some(quote!(#ty: #bound))
}

/// `T: Default`, if running the field's `default` needs that.
pub fn default_bound(field: &Field<'_>) -> Option<TokenStream> {
    if !field.default_needs_bound() {
        return None;
    }
    bound(field.ty, &quote!(::core::default::Default))
}

/// `T: IntoIterator + Extend<T::Item>`, if adding an item to the field needs that.
pub fn collection_bound(field: &Field<'_>) -> Option<TokenStream> {
    let ty = field.ty;
    let extend = quote!(::core::iter::Extend<<#ty as ::core::iter::IntoIterator>::Item>);
    if ty.parts().is_empty() {
        bound(ty, &quote!(::core::iter::IntoIterator + #extend))
    } else {
        // On `Vec<T>`, an `IntoIterator` bound would hide what `Item` is.
        bound(ty, &extend)
    }
}

/// For all that takes or gives the record by value, if its last field may be unsized.
///
/// ```text
/// for<'__sized> [u8]: Sized, for<'__sized> Record: Sized
/// ```
///
/// The `for` makes rustc accept a bound that never holds.
pub fn sized(cx: &Context<'_>) -> Vec<TokenStream> {
    let mut bounds = Vec::new();
    let Some(tail) = cx.record.tail else {
        return bounds;
    };
    // rustc concludes none of these from another.
    let mut add = |ty: Option<TokenStream>| {
        if let Some(ty) = ty {
            bounds.push(quote!(for<'__sized> #ty: ::core::marker::Sized));
        }
    };
    add(Some(quote!(#tail)));
    add(Some(cx.ty.clone()));
    add(draft::draft_type(cx));
    if cx.record.separate_inner.is_some() {
        add(storage::inner_type(cx));
    }
    bounds
}

/// For all that makes a record.
pub fn for_making(cx: &Context<'_>) -> Vec<TokenStream> {
    if cx.record.needs_clone_to_make() {
        for_owning(cx)
    } else {
        sized(cx)
    }
}

/// For all that changes the record or moves its fields out.
pub fn for_owning(cx: &Context<'_>) -> Vec<TokenStream> {
    let mut bounds = sized(cx);
    if let Some(bound) = storage::ownership_bound(cx) {
        bounds.insert(0, bound);
        if cx.record.thaws_by_reference() {
            // That clones each field, and rustc does not infer their bounds from this one.
            bounds.append(&mut of_std_derive(cx, &quote!(::core::clone::Clone)));
        }
    }
    bounds
}

/// The `where` clause of a method that makes a record.
pub fn clause_for_making(cx: &Context<'_>, more: &[TokenStream]) -> Option<TokenStream> {
    let mut bounds = more.to_vec();
    bounds.append(&mut for_making(cx));
    generics::clause(&bounds)
}

/// The `where` clause of a method that takes `self`, and changes it or moves out of it.
pub fn clause_for_owning(cx: &Context<'_>, more: Option<TokenStream>) -> Option<TokenStream> {
    let mut bounds = for_owning(cx);
    if let Some(bound) = more {
        bounds.insert(0, bound);
    }
    generics::clause(&bounds)
}

/// The bounds that std's derive of the trait at `path` would give: `T: Trait, T::Item: Trait`.
pub fn of_std_derive(cx: &Context<'_>, path: &TokenStream) -> Vec<TokenStream> {
    let mut path = path.clone();
    if cx.record.packed {
        path = quote!(#path + ::core::marker::Copy);
    }
    let mut bounds = Vec::new();
    for param in cx.record.item.generics.type_params() {
        let name = &param.ident;
        bounds.push(quote!(#name: #path));
    }
    for &ty in &cx.record.projections() {
        bounds.push(quote!(#ty: #path));
    }
    bounds
}
