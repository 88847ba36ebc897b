//! Hidden items that exist only so that a caller's mistake gets our words. See `callers.rs` in `immutable-core`.
//!
//! Each costs every record some compile time, so there is none for a single field.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Fields;

use super::context::Context;
use crate::lang::attrs::named;

/// A method of the user's with one of these names is found first, since ours never applies.
pub fn methods(cx: &Context<'_>) -> impl Iterator<Item = TokenStream> {
    let Context {
        record,
        support,
        allows,
        ..
    } = cx;
    let (vis, params, args) = (&record.vis, &cx.generics.params, &cx.generics.args);
    // With a span of the derive's, rustc would advise implementing the trait by hand.
    let is_deprecated = named(&record.item.attrs, &["deprecated"]).next().is_some();
    let name = if is_deprecated {
        &record.name
    } else {
        &record.item.ident
    };
    // With `Self`, a lifetime would be used once, which is a lint.
    let (ty, predicates) = (quote!(#name #args), &cx.generics.predicates);
    let head = quote!(#allows #[doc(hidden)] impl #params #ty where #(#predicates,)* for<'__never> #ty: #support::callers::);
    let builder = record
        .builder
        .is_none()
        .then(|| quote!(#head Builder { #vis fn builder() {} }));
    let edit = record.draft_methods().is_none().then(|| {
        let fallible = record.can_fail.then(|| quote!(#vis fn try_edit(&self) {}));
        quote!(#head Draft { #vis fn edit(&self) {} #fallible })
    });
    let validate = record
        .can_fail
        .then(|| quote!(#head Validate { #vis fn validate(&self) {} }));
    [builder, edit, validate].into_iter().flatten()
}

/// A frozen tuple struct has no function of its name. Ours comes by a glob, so that one of the user's can take its place.
pub fn tuple_constructor(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    // clippy objects to more arguments, and a path of the user's to this library may not hold inside a module.
    let is_short_tuple = matches!(record.shape(), Fields::Unnamed(_)) && record.fields.len() <= 7;
    if !record.is_frozen() || !is_short_tuple || record.krate.is_some() {
        return None;
    }
    let (vis, name, module) = (
        &record.vis,
        &record.name,
        format_ident!("__call_of_{}", record.label),
    );
    let others: Vec<_> = (1..record.fields.len())
        .map(|index| format_ident!("T{index}"))
        .collect();
    Some(quote! {
        #[doc(hidden)]
        mod #module {
            pub fn #name<T: #support::callers::Constructor, #(#others,)* R>(_: T, #(_: #others),*) -> R { loop {} }
        }
        #[doc(hidden)]
        #vis use #module::*;
    })
}
