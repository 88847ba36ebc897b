//! The derives below `#[frozen]`. Where it can, the draft derives them and the record passes them on.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::{
    codegen::{bounds, context::Context, shadow::scope, storage, traits::comparison},
    integrations::serde::conversion,
    lang::names::{generated, respanned},
    model::Trait,
};

pub(super) fn impls(cx: &Context<'_>) -> TokenStream {
    let listed = &cx.record.derives.listed;
    let impls = listed
        .iter()
        .filter_map(|(trait_id, _)| frozen_impl(cx, *trait_id));
    // A derive that we implement by hand leaves its import unused.
    let unused = listed
        .iter()
        .filter(|(trait_id, _)| !cx.record.is_derived_by_inner(*trait_id));
    let imports = unused.map(|(_, path)| respanned(path, generated));
    quote!(#(#impls)* #(const _: () = { use #imports as _; };)*)
}

/// Whether `PartialEq` is std's own derive, which lets a constant be a pattern.
fn has_structural_eq(cx: &Context<'_>) -> bool {
    let record = cx.record;
    !record.is_generic() && !record.is_shared() && record.derives.has(Trait::PartialEq)
}

/// The derives that work on the record's one field as it is.
pub(super) fn own_derives(cx: &Context<'_>) -> Option<TokenStream> {
    has_structural_eq(cx).then(|| quote!(#[derive(::core::cmp::PartialEq)]))
}

fn frozen_impl(cx: &Context<'_>, trait_id: Trait) -> Option<TokenStream> {
    let Context { record, inline, .. } = cx;
    let ours = storage::fields_of(cx, quote!(self));
    let theirs = storage::fields_of(cx, quote!(__other));
    let (path, method) = match trait_id {
        Trait::Debug => return Some(debug_impl(cx)),
        Trait::Serialize if record.serde.has("into") => return conversion::serialize_into_impl(cx),
        Trait::Eq | Trait::PartialOrd | Trait::Ord if !record.inner_has(trait_id) => {
            return comparison::comparison_impl(cx, trait_id, false);
        }
        Trait::Copy if !record.derives.has(Trait::Clone) => {
            // A `Clone` written by hand has bounds on the parameters, and not on the draft.
            let path = quote!(::core::marker::Copy);
            return Some(cx.trait_impl(
                &path,
                &bounds::of_std_derive(cx, &path),
                &TokenStream::new(),
            ));
        }
        Trait::Copy => (quote!(::core::marker::Copy), None),
        Trait::Eq => (quote!(::core::cmp::Eq), None),
        Trait::Clone => {
            let cloned = storage::cloned();
            (
                quote!(::core::clone::Clone),
                Some(quote!(fn clone(&self) -> Self { #cloned })),
            )
        }
        Trait::PartialEq if !has_structural_eq(cx) => {
            let method = quote!(fn eq(&self, __other: &Self) -> ::core::primitive::bool { #ours == #theirs });
            (quote!(::core::cmp::PartialEq), Some(method))
        }
        Trait::PartialOrd => {
            let method = quote! {
                fn partial_cmp(&self, __other: &Self) -> ::core::option::Option<::core::cmp::Ordering> {
                    ::core::cmp::PartialOrd::partial_cmp(&#ours, &#theirs)
                }
            };
            (quote!(::core::cmp::PartialOrd), Some(method))
        }
        Trait::Ord => {
            let method = quote!(fn cmp(&self, __other: &Self) -> ::core::cmp::Ordering { ::core::cmp::Ord::cmp(&#ours, &#theirs) });
            (quote!(::core::cmp::Ord), Some(method))
        }
        Trait::Hash => {
            let method = quote! {
                fn hash<__H: ::core::hash::Hasher>(&self, __state: &mut __H) {
                    ::core::hash::Hash::hash(&#ours, __state);
                }
            };
            (quote!(::core::hash::Hash), Some(method))
        }
        Trait::Serialize => {
            let serde = scope::serde_path(cx);
            let method = quote! {
                fn serialize<__S: #serde::Serializer>(&self, __serializer: __S) -> ::core::result::Result<__S::Ok, __S::Error> {
                    #serde::Serialize::serialize(&#ours, __serializer)
                }
            };
            (quote!(#serde::Serialize), Some(method))
        }
        _ => return None,
    };
    // The impl holds wherever the draft's does, and so must a supertrait, which may have bounds of its own.
    let draft = storage::inner_type(cx);
    let mut bounds = Vec::from_iter(record.is_generic().then(|| quote!(#draft: #path)));
    if record.is_generic()
        && trait_id
            .supertraits()
            .iter()
            .any(|needed| record.derives.path(*needed).is_none())
    {
        bounds.extend(bounds::of_std_derive(cx, &path));
    }
    let method = method.into_iter();
    Some(cx.trait_impl(&path, &bounds, &quote!(#(#inline #method)*)))
}

/// By hand, since the draft's would print the draft's name.
fn debug_impl(cx: &Context<'_>) -> TokenStream {
    let Context { record, inline, .. } = cx;
    let values = record.fields.iter().map(|field| {
        let label = field.syntax.ident.iter().map(|_| &field.label);
        let value = storage::borrowed(cx, quote!(self), field);
        let span = generated(field.span);
        // A second `&` takes an unsized field.
        let is_tail = record.tail.is_some() && field.index + 1 == record.fields.len();
        let again = is_tail.then(|| quote_spanned!(span=> &));
        quote_spanned!(span=> .field(#(#label,)* #again #value))
    });
    let label = &record.label;
    let start = if matches!(record.shape(), syn::Fields::Unnamed(_)) {
        quote!(debug_tuple)
    } else {
        quote!(debug_struct)
    };
    let method = quote! {
        #inline
        fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            __f.#start(#label) #(#values)* .finish()
        }
    };
    let path = quote!(::core::fmt::Debug);
    cx.trait_impl(&path, &bounds::of_std_derive(cx, &path), &method)
}
