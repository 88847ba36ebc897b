//! `Eq`, `PartialOrd`, `Ord` and `Hash`, field by field.
//!
//! They serve `#[immutable(derive(..))]`, where a field that cannot hold NaN may be a float, and a frozen
//! record whose draft cannot derive the trait.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::{
    codegen::{bounds, context::Context, storage},
    lang::names::generated,
    model::{Field, Rule, Trait},
};

pub fn impls(cx: &Context<'_>) -> Vec<TokenStream> {
    cx.record
        .derives
        .asked
        .iter()
        .filter_map(|(trait_id, _)| comparison_impl(cx, *trait_id, true))
        .collect()
}

pub fn comparison_impl(
    cx: &Context<'_>,
    trait_id: Trait,
    takes_floats: bool,
) -> Option<TokenStream> {
    let Context { record, inline, .. } = cx;
    // The function that compares or hashes a field, and a reference to that field of `self` and of `__other`.
    let parts = |plain: &str, total: &str| -> Vec<[TokenStream; 3]> {
        let part = |field: &Field<'_>| {
            let span = generated(field.span);
            let support = cx.support_at(span);
            // A float with no such rule has had its error.
            let is_total = takes_floats
                && (field.ty.holds_floats() || field.rules.iter().any(Rule::excludes_nan));
            let function = proc_macro2::Ident::new(if is_total { total } else { plain }, span);
            [
                quote_spanned!(span=> #support::#function),
                storage::borrowed(cx, quote!(self), field),
                storage::borrowed(cx, quote!(__other), field),
            ]
        };
        record.stored().map(part).collect()
    };
    let (path, items) = match trait_id {
        Trait::Eq => {
            let demands = parts("demand_eq", "demand_total_eq")
                .into_iter()
                .map(|[function, ours, _]| quote!(#function(#ours);));
            let path = quote!(::core::cmp::Eq);
            return Some(eq_impl(cx, &path, &demands.collect()));
        }
        Trait::PartialOrd => {
            let equal = quote!(::core::option::Option::Some(::core::cmp::Ordering::Equal));
            let body = first_difference(&parts("partial_cmp", "partial_cmp"), &equal);
            let output = quote!(::core::option::Option<::core::cmp::Ordering>);
            (
                quote!(::core::cmp::PartialOrd),
                quote!(#inline fn partial_cmp(&self, __other: &Self) -> #output { #body }),
            )
        }
        Trait::Ord => {
            let body = first_difference(
                &parts("cmp", "total_cmp"),
                &quote!(::core::cmp::Ordering::Equal),
            );
            (
                quote!(::core::cmp::Ord),
                quote!(#inline fn cmp(&self, __other: &Self) -> ::core::cmp::Ordering { #body }),
            )
        }
        Trait::Hash => {
            let steps = parts("hash", "total_hash")
                .into_iter()
                .map(|[function, ours, _]| quote!(#function(#ours, __state);));
            (
                quote!(::core::hash::Hash),
                quote!(#inline fn hash<__H: ::core::hash::Hasher>(&self, __state: &mut __H) { #(#steps)* }),
            )
        }
        _ => return None,
    };
    Some(cx.trait_impl(&path, &bounds::of_std_derive(cx, &path), &items))
}

/// `Eq` has no stable method in which to demand it of the fields, so a trait of ours lends one.
fn eq_impl(cx: &Context<'_>, path: &TokenStream, demands: &TokenStream) -> TokenStream {
    let support = &cx.support;
    let bounds = bounds::of_std_derive(cx, path);
    let eq = cx.trait_impl(path, &bounds, &TokenStream::new());
    let proof = cx.trait_impl(
        &quote!(#support::FieldsAreEq),
        &bounds,
        &quote!(fn __demand_eq(&self) { #demands }),
    );
    quote!(#eq #proof)
}

fn first_difference(parts: &[[TokenStream; 3]], equal: &TokenStream) -> TokenStream {
    let orders = parts
        .iter()
        .map(|[function, ours, theirs]| quote!(#function(#ours, #theirs)));
    quote! {
        #(match #orders {
            #equal => {}
            __order => return __order,
        })*
        #equal
    }
}
