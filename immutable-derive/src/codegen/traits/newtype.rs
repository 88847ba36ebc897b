//! The traits that are about a record's one field.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::{
    codegen::{
        bounds,
        bounds::bound,
        construct,
        construct::{Site, Source},
        context::Context,
        methods::getters,
        signature::success,
        storage,
        storage::moved,
    },
    lang::names::generated,
    model::{Field, Trait, View},
};

pub fn impls(cx: &Context<'_>) -> Vec<TokenStream> {
    let mut impls = Vec::new();
    for &(trait_id, span) in cx
        .record
        .derives
        .asked
        .iter()
        .filter(|(trait_id, _)| trait_id.needs_newtype())
    {
        let Some(field) = cx.record.only_value() else {
            continue;
        };
        let span = generated(span);
        match trait_id {
            Trait::FromStr => impls.push(parsing_impl(cx, field, span)),
            Trait::From | Trait::TryFrom => {
                let ty = field.ty;
                impls.push(wrapping_impl(cx, &quote!(#ty), &quote!(__value)));
                if ty.is_std(&["String"]) {
                    let text = quote!(&::core::primitive::str);
                    impls.push(wrapping_impl(
                        cx,
                        &text,
                        &quote!(<#ty as ::core::convert::From<#text>>::from(__value)),
                    ));
                }
            }
            Trait::Into => impls.push(unwrapping_impl(cx, field)),
            Trait::Display => impls.push(display_impl(cx, field, span)),
            _ => impls.push(lending_impl(cx, trait_id, field)),
        }
    }
    impls
}

fn parsing_impl(cx: &Context<'_>, field: &Field<'_>, span: Span) -> TokenStream {
    let Context {
        record,
        error,
        inline,
        ..
    } = cx;
    let support = cx.support_at(span);
    let ty = field.ty;
    let site = format!("{}.{}", record.label, field.label);
    let parsed = quote_spanned!(span=> #support::parse::<#ty>(__text, #site));
    let failure = match record.own_error {
        Some(own) => quote_spanned!(span=> #support::ParseInto::<#own>::convert(__error)),
        None => quote!(__error),
    };
    let body = construct::body(cx, &Site::within(), |_| Source::Expr(quote!(__parsed)));
    let body = success(quote!({ #body }), !record.can_fail);
    let path = quote!(::core::str::FromStr);
    let bounds: Vec<_> = bound(ty, &path)
        .into_iter()
        .chain(bounds::sized(cx))
        .collect();
    let items = quote! {
        type Err = #error;

        #inline
        fn from_str(__text: &::core::primitive::str) -> ::core::result::Result<Self, #error> {
            let __parsed = match #parsed {
                ::core::result::Result::Ok(__parsed) => __parsed,
                ::core::result::Result::Err(__error) => return ::core::result::Result::Err(#failure),
            };
            #body
        }
    };
    cx.trait_impl(&path, &bounds, &items)
}

/// `From<source>` or `TryFrom<source>`, whose parameter `__value` becomes the field by `conversion`.
fn wrapping_impl(cx: &Context<'_>, source: &TokenStream, conversion: &TokenStream) -> TokenStream {
    let Context {
        record,
        error,
        inline,
        ..
    } = cx;
    let body = construct::body(cx, &Site::within(), |_| Source::Expr(conversion.clone()));
    if !record.can_fail {
        let items = quote!(#inline fn from(__value: #source) -> Self { #body });
        return cx.trait_impl(
            &quote!(::core::convert::From<#source>),
            &bounds::sized(cx),
            &items,
        );
    }
    let items = quote! {
        type Error = #error;

        #inline
        fn try_from(__value: #source) -> ::core::result::Result<Self, #error> {
            #body
        }
    };
    cx.trait_impl(
        &quote!(::core::convert::TryFrom<#source>),
        &bounds::sized(cx),
        &items,
    )
}

fn unwrapping_impl(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let Context {
        ty: record,
        allows,
        inline,
        ..
    } = cx;
    let ty = field.ty;
    let value = moved(&storage::fields_out_of(cx, quote!(__record)), field);
    let params = &cx.generics.params;
    let bounds: Vec<_> = storage::ownership_bound(cx)
        .into_iter()
        .chain(bounds::sized(cx))
        .collect();
    let clause = cx.generics.clause(&bounds);
    quote! {
        #allows
        #[automatically_derived]
        impl #params ::core::convert::From<#record> for #ty #clause {
            #inline
            fn from(__record: #record) -> Self {
                #value
            }
        }
    }
}

fn display_impl(cx: &Context<'_>, field: &Field<'_>, span: Span) -> TokenStream {
    let inline = &cx.inline;
    let ty = field.ty;
    let path = quote!(::core::fmt::Display);
    let value = storage::borrowed(cx, quote!(self), field);
    let body = quote_spanned!(span=> <#ty as ::core::fmt::Display>::fmt(#value, __f));
    let items = quote!(#inline fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { #body });
    cx.trait_impl(&path, bound(ty, &path).as_slice(), &items)
}

/// `AsRef`, `Borrow` or `Deref`.
fn lending_impl(cx: &Context<'_>, trait_id: Trait, field: &Field<'_>) -> TokenStream {
    let inline = &cx.inline;
    let view = View::target_of(field.ty);
    let target = getters::referent(&view);
    let value = getters::view_of(
        cx,
        &view,
        moved(&storage::fields_of(cx, quote!(self)), field),
        false,
    );
    let (path, start) = match trait_id {
        Trait::AsRef => (
            quote!(::core::convert::AsRef<#target>),
            quote!(#inline fn as_ref),
        ),
        Trait::Borrow => (
            quote!(::core::borrow::Borrow<#target>),
            quote!(#inline fn borrow),
        ),
        _ => (
            quote!(::core::ops::Deref),
            quote!(type Target = #target; #inline fn deref),
        ),
    };
    cx.trait_impl(&path, &[], &quote!(#start(&self) -> &#target { #value }))
}
