//! The traits of a newtype, which is a record with one field: conversions to and from that field.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::{
    codegen::{
        bounds,
        checks::rules::site,
        construct::{self, Site, Source},
        context::Context,
        methods::views,
        signature::success,
        storage,
    },
    lang::names::generated,
    model::{Field, Trait, View},
};

/// The impls that `#[immutable(derive(..))]` asks for.
pub fn impls(cx: &Context<'_>) -> Vec<TokenStream> {
    let mut impls = Vec::new();
    let Some(field) = cx.record.only_value() else {
        return impls;
    };
    for &(trait_id, span) in &cx.record.derives.asked {
        let span = generated(span);
        impls.push(match trait_id {
            Trait::FromStr => from_str_impl(cx, field, span),
            Trait::From | Trait::TryFrom => from_field_impls(cx, field),
            Trait::Into => into_field_impl(cx, field),
            Trait::Display => display_impl(cx, field, span),
            Trait::AsRef | Trait::Borrow | Trait::Deref => borrowing_impl(cx, trait_id, field),
            _ => continue,
        });
    }
    impls
}

/// ```text
/// impl FromStr for Port {
///     type Err = Invalid;
///     fn from_str(__text: &str) -> Result<Self, Invalid> {
///         let __parsed = match parse::<u16>(__text, "Port.0") { .. };
///         { Self::try_new(__parsed) }
///     }
/// }
/// ```
fn from_str_impl(cx: &Context<'_>, field: &Field<'_>, span: Span) -> TokenStream {
    let Context {
        record,
        error,
        inline,
        ..
    } = cx;
    let support = cx.support_at(span);
    let ty = field.ty;
    let site = site(record, Some(field));
    let parse = quote_spanned!(span=> #support::parse::<#ty>(__text, #site));
    let parse_error = match record.own_error {
        Some(own) => quote_spanned!(span=> #support::ParseInto::<#own>::convert(__error)),
        None => quote!(__error),
    };
    let make_record = make_record(cx, &quote!(__parsed));
    let outcome = success(quote!({ #make_record }), !record.can_fail);
    let items = quote! {
        type Err = #error;

        #inline
        fn from_str(__text: &::core::primitive::str) -> ::core::result::Result<Self, #error> {
            let __parsed = match #parse {
                ::core::result::Result::Ok(__parsed) => __parsed,
                ::core::result::Result::Err(__error) =>
                    return ::core::result::Result::Err(#parse_error),
            };
            #outcome
        }
    };
    let path = quote!(::core::str::FromStr);
    let predicates = with_sized(cx, bounds::bound(ty, &path));
    cx.trait_impl(&path, &predicates, &items)
}

/// The conversion from the field's type, and for a `String` also from `&str`.
fn from_field_impls(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let ty = field.ty;
    let from_field = from_impl(cx, &quote!(#ty), &quote!(__value));
    if !ty.is_std(&["String"]) {
        return from_field;
    }
    let str_ref = quote!(&::core::primitive::str);
    let string = quote!(<#ty as ::core::convert::From<#str_ref>>::from(__value));
    let from_str_ref = from_impl(cx, &str_ref, &string);
    quote!(#from_field #from_str_ref)
}

/// `TryFrom<source>`, or `From<source>` if no check can fail. The expression `value` makes the
/// field from the parameter `__value`.
///
/// ```text
/// impl TryFrom<u16> for Port {
///     type Error = Invalid;
///     fn try_from(__value: u16) -> Result<Self, Invalid> { Self::try_new(__value) }
/// }
/// ```
fn from_impl(cx: &Context<'_>, source: &TokenStream, value: &TokenStream) -> TokenStream {
    let Context { error, inline, .. } = cx;
    let body = make_record(cx, value);
    let predicates = bounds::for_making(cx);
    if !cx.record.can_fail {
        let items = quote! {
            #inline
            fn from(__value: #source) -> Self {
                #body
            }
        };
        return cx.trait_impl(&quote!(::core::convert::From<#source>), &predicates, &items);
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
        &predicates,
        &items,
    )
}

/// ```text
/// impl From<Port> for u16 {
///     fn from(__record: Port) -> Self { __record.0 }
/// }
/// ```
fn into_field_impl(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let Context { allows, inline, .. } = cx;
    let record_type = &cx.ty;
    let field_type = field.ty;
    let params = &cx.generics.params;
    let predicates = with_sized(cx, storage::ownership_bound(cx));
    let clause = cx.generics.clause(&predicates);
    let value = storage::moved(&storage::fields_out_of(cx, quote!(__record)), field);
    quote! {
        #allows
        #[automatically_derived]
        impl #params ::core::convert::From<#record_type> for #field_type #clause {
            #inline
            fn from(__record: #record_type) -> Self {
                #value
            }
        }
    }
}

/// ```text
/// impl Display for Port {
///     fn fmt(&self, __f: &mut Formatter<'_>) -> Result { <u16 as Display>::fmt(&self.0, __f) }
/// }
/// ```
fn display_impl(cx: &Context<'_>, field: &Field<'_>, span: Span) -> TokenStream {
    let inline = &cx.inline;
    let ty = field.ty;
    let value = storage::borrowed(cx, quote!(self), field);
    let body = quote_spanned!(span=> <#ty as ::core::fmt::Display>::fmt(#value, __f));
    let items = quote! {
        #inline
        fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            #body
        }
    };
    let path = quote!(::core::fmt::Display);
    cx.trait_impl(&path, bounds::bound(ty, &path).as_slice(), &items)
}

/// `AsRef`, `Borrow` or `Deref`.
///
/// ```text
/// impl AsRef<str> for Name {
///     fn as_ref(&self) -> &str { &*self.0 }
/// }
/// ```
fn borrowing_impl(cx: &Context<'_>, trait_id: Trait, field: &Field<'_>) -> TokenStream {
    let view = View::target_of(field.ty);
    let target = views::referent(&view);
    let place = storage::moved(&storage::fields_of(cx, quote!(self)), field);
    let value = views::read(cx, &view, &place, false);
    let mut associated_type = None;
    let (path, method) = match trait_id {
        Trait::AsRef => (quote!(::core::convert::AsRef<#target>), quote!(as_ref)),
        Trait::Borrow => (quote!(::core::borrow::Borrow<#target>), quote!(borrow)),
        _ => {
            associated_type = Some(quote!(type Target = #target;));
            (quote!(::core::ops::Deref), quote!(deref))
        }
    };
    let inline = &cx.inline;
    let items = quote! {
        #associated_type

        #inline
        fn #method(&self) -> &#target {
            #value
        }
    };
    cx.trait_impl(&path, &[], &items)
}

/// A function body that makes the record from `value`, and runs its checks.
fn make_record(cx: &Context<'_>, value: &TokenStream) -> TokenStream {
    construct::body(cx, &Site::within(), &|_| Source::Expr(value.clone()))
}

/// `predicate`, and those that are needed to pass the record by value.
fn with_sized(cx: &Context<'_>, predicate: Option<TokenStream>) -> Vec<TokenStream> {
    let mut predicates = bounds::for_making(cx);
    if let Some(predicate) = predicate {
        predicates.insert(0, predicate);
    }
    predicates
}
