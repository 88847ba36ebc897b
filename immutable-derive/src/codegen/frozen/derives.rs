//! The derives of std and serde that are listed below `#[frozen]`.
//!
//! Where it can, the inner struct has the real derive, and the record's impl forwards to it.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::{
    codegen::{bounds, context::Context, storage, tokens::concat, traits::comparison},
    integrations::serde::{conversion, serde_path},
    lang::names::{generated, respanned},
    model::{Record, Trait},
};

/// An impl for each derive in the list.
pub(super) fn impls(cx: &Context<'_>) -> TokenStream {
    let listed = &cx.record.derives.listed;
    let mut items = Vec::new();
    for (trait_id, _) in listed {
        if let Some(item) = impl_of(cx, *trait_id) {
            items.push(item);
        }
    }
    // If the inner struct does not run a derive, the user's import of it would be unused.
    for (trait_id, path) in listed {
        if !cx.record.is_derived_by_inner(*trait_id) {
            let path = respanned(path, &generated);
            items.push(quote!(const _: () = { use #path as _; };));
        }
    }
    concat(items)
}

/// `#[derive(PartialEq)]` for the wrapper itself, where that works.
pub(super) fn derived_on_wrapper(cx: &Context<'_>) -> Option<TokenStream> {
    if has_structural_eq(cx.record) {
        Some(quote!(#[derive(::core::cmp::PartialEq)]))
    } else {
        None
    }
}

/// Whether the wrapper has std's own `PartialEq` derive, which lets a constant be a pattern.
fn has_structural_eq(record: &Record<'_>) -> bool {
    !record.is_generic() && !record.is_shared() && record.derives.has(Trait::PartialEq)
}

/// The record's impl of one trait. `None` if another generator writes it.
fn impl_of(cx: &Context<'_>, trait_id: Trait) -> Option<TokenStream> {
    let record = cx.record;
    match trait_id {
        Trait::Debug => Some(debug_impl(cx)),
        Trait::PartialEq if has_structural_eq(record) => None,
        Trait::Serialize if record.serde.has("into") => conversion::serialize_into_impl(cx),
        // A supertrait is written by hand for the record, so the inner struct cannot derive these.
        Trait::Eq | Trait::PartialOrd | Trait::Ord if !record.inner_has(trait_id) => {
            comparison::comparison_impl(cx, trait_id, false)
        }
        // A hand-written `Clone` has its bounds on the parameters, not on the inner struct.
        Trait::Copy if !record.derives.has(Trait::Clone) => {
            let path = quote!(::core::marker::Copy);
            let bounds = bounds::of_std_derive(cx, &path);
            Some(cx.trait_impl(&path, &bounds, &TokenStream::new()))
        }
        _ => forwarding_impl(cx, trait_id),
    }
}

/// An impl that forwards to the inner struct. `.inner` stands for the wrapper's field.
///
/// ```text
/// impl<T> Hash for Point<T> where PointDraft<T>: Hash {
///     fn hash<__H: Hasher>(&self, __state: &mut __H) {
///         Hash::hash(&self.inner, __state);
///     }
/// }
/// ```
fn forwarding_impl(cx: &Context<'_>, trait_id: Trait) -> Option<TokenStream> {
    let inline = &cx.inline;
    let ours = storage::fields_of(cx, quote!(self));
    let theirs = storage::fields_of(cx, quote!(__other));
    let path;
    let mut method = TokenStream::new();
    match trait_id {
        Trait::Copy => path = quote!(::core::marker::Copy),
        Trait::Eq => path = quote!(::core::cmp::Eq),
        Trait::Clone => {
            let cloned = storage::cloned();
            path = quote!(::core::clone::Clone);
            method = quote! {
                #inline
                fn clone(&self) -> Self {
                    #cloned
                }
            };
        }
        Trait::PartialEq => {
            path = quote!(::core::cmp::PartialEq);
            method = quote! {
                #inline
                fn eq(&self, __other: &Self) -> ::core::primitive::bool {
                    #ours == #theirs
                }
            };
        }
        Trait::PartialOrd => {
            path = quote!(::core::cmp::PartialOrd);
            method = quote! {
                #inline
                fn partial_cmp(
                    &self,
                    __other: &Self
                ) -> ::core::option::Option<::core::cmp::Ordering> {
                    #path::partial_cmp(&#ours, &#theirs)
                }
            };
        }
        Trait::Ord => {
            path = quote!(::core::cmp::Ord);
            method = quote! {
                #inline
                fn cmp(&self, __other: &Self) -> ::core::cmp::Ordering {
                    #path::cmp(&#ours, &#theirs)
                }
            };
        }
        Trait::Hash => {
            path = quote!(::core::hash::Hash);
            method = quote! {
                #inline
                fn hash<__H: ::core::hash::Hasher>(&self, __state: &mut __H) {
                    #path::hash(&#ours, __state);
                }
            };
        }
        Trait::Serialize => {
            let serde = serde_path(cx);
            path = quote!(#serde::Serialize);
            method = quote! {
                #inline
                fn serialize<__S: #serde::Serializer>(
                    &self,
                    __serializer: __S
                ) -> ::core::result::Result<__S::Ok, __S::Error> {
                    #path::serialize(&#ours, __serializer)
                }
            };
        }
        _ => return None,
    }
    let bounds = forwarding_bounds(cx, trait_id, &path);
    Some(cx.trait_impl(&path, &bounds, &method))
}

/// A generic record has the trait wherever its inner struct does. A hand-written supertrait may
/// have bounds of its own, so the bounds that std's derive would give are then added.
fn forwarding_bounds(cx: &Context<'_>, trait_id: Trait, path: &TokenStream) -> Vec<TokenStream> {
    if !cx.record.is_generic() {
        return Vec::new();
    }
    let inner = storage::inner_type(cx);
    let mut found = vec![quote!(#inner: #path)];
    for supertrait in trait_id.supertraits() {
        let is_hand_written = cx.record.derives.path(*supertrait).is_none();
        if is_hand_written {
            found.append(&mut bounds::of_std_derive(cx, path));
            break;
        }
    }
    found
}

/// `Debug` cannot forward, because the inner struct would print its own name.
///
/// ```text
/// impl Debug for Point {
///     fn fmt(&self, __f: &mut Formatter<'_>) -> Result {
///         __f.debug_struct("Point").field("x", &self.inner.x).finish()
///     }
/// }
/// ```
fn debug_impl(cx: &Context<'_>) -> TokenStream {
    let Context { record, inline, .. } = cx;
    let is_tuple = matches!(record.shape(), syn::Fields::Unnamed(_));

    let mut calls = Vec::new();
    for field in &record.fields {
        let span = generated(field.span);
        let mut value = storage::borrowed(cx, quote!(self), field);
        let may_be_unsized = record.tail.is_some() && field.index + 1 == record.fields.len();
        if may_be_unsized {
            // `&dyn Debug` can be made only from a reference to a sized type.
            value = quote_spanned!(span=> &#value);
        }
        if is_tuple {
            calls.push(quote_spanned!(span=> .field(#value)));
        } else {
            let label = &field.label;
            calls.push(quote_spanned!(span=> .field(#label, #value)));
        }
    }
    let calls = concat(calls);

    let start = if is_tuple {
        quote!(debug_tuple)
    } else {
        quote!(debug_struct)
    };
    let label = &record.label;
    let method = quote! {
        #inline
        fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            __f.#start(#label) #calls .finish()
        }
    };
    let path = quote!(::core::fmt::Debug);
    cx.trait_impl(&path, &bounds::of_std_derive(cx, &path), &method)
}
