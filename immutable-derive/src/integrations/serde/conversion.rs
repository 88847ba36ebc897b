//! `#[serde(from)]`, `try_from` and, under `#[frozen]`, `into`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Type, visit_mut::VisitMut};

use super::{
    deserialize::Reader,
    fields::{inferred_bounds, users_bounds},
    serde_path,
};
use crate::{
    codegen::{
        bounds,
        checks::calls,
        construct,
        construct::{Site, Source},
        context::Context,
        locals::{DESERIALIZER, DESERIALIZER_TYPE, FIELDS},
        shadow::Scope,
        signature::success,
        storage,
        tokens::concat,
    },
    lang::params::Lifetimes,
    model::{Conversion, Direction},
};

/// The user's conversion may use a struct literal, so its result is checked too.
///
/// ```text
/// let __converted = Self::try_from(String::deserialize(__input)?).map_err(__D::Error::custom)?;
/// if let Err(__error) = Self::__check_0(&__converted.0) {
///     return Err(__error);
/// }
/// Ok(__converted)
/// ```
pub(super) fn reader(cx: &Context<'_>, scope: &Scope, conversion: &Conversion) -> Reader {
    let record = cx.record;
    let serde = serde_path(cx);
    let source = source_type(cx, scope, conversion);
    let input = quote!(<#source as #serde::Deserialize<'de>>::deserialize(#DESERIALIZER)?);
    let converted = if conversion.can_fail {
        quote! {
            <Self as ::core::convert::TryFrom<#source>>::try_from(#input)
                .map_err(<#DESERIALIZER_TYPE::Error as #serde::de::Error>::custom)?
        }
    } else {
        quote!(<Self as ::core::convert::From<#source>>::from(#input))
    };

    let mut bounds = read_bounds(cx, scope, conversion, &source);
    let finish = if record.packed || record.changes_values() {
        if let Some(bound) = storage::ownership_bound(cx) {
            bounds.push(scope.code(bound));
        }
        rebuild(cx, quote!(__converted))
    } else {
        check_in_place(cx, quote!(__converted))
    };
    Reader {
        items: TokenStream::new(),
        bounds,
        read: quote!(let __converted = #converted;),
        finish,
    }
}

fn source_type(cx: &Context<'_>, scope: &Scope, conversion: &Conversion) -> Type {
    // In that type, `'de` is serde's, unless the record has a `'de` of its own.
    let mut rename = scope.rename.types_alone();
    for param in cx.record.item.generics.lifetimes() {
        if param.lifetime.ident == "de" {
            rename = scope.rename.clone();
        }
    }
    let mut source = conversion.source.clone();
    rename.visit_type_mut(&mut source);
    source
}

/// Takes the record apart and makes it again, which normalizes it and computes its fields.
fn rebuild(cx: &Context<'_>, converted: TokenStream) -> TokenStream {
    let fields = storage::fields_out_of(cx, converted);
    let body = construct::body(cx, &Site::within(), &|field| {
        Source::Expr(storage::moved(&quote!(#FIELDS), field))
    });
    quote! {
        let #FIELDS = #fields;
        #body
    }
}

/// Only runs the checks. Nothing moves, so this works for a struct with `Drop` too.
fn check_in_place(cx: &Context<'_>, converted: TokenStream) -> TokenStream {
    let record = cx.record;
    let this = quote!(Self);
    let fields = storage::fields_of(cx, converted.clone());
    let mut statements = Vec::new();
    for field in record.values() {
        if let Some(outcome) = calls::checked(field, &this, &storage::moved(&fields, field)) {
            statements.push(calls::or_return(outcome));
        }
    }
    if let Some(outcome) = calls::record_checked(record, &this, &converted.clone()) {
        statements.push(calls::or_return(outcome));
    }
    statements.push(success(converted, record.can_fail));
    concat(statements)
}

fn read_bounds(
    cx: &Context<'_>,
    scope: &Scope,
    conversion: &Conversion,
    source: &Type,
) -> Vec<TokenStream> {
    let record = cx.record;
    let mut bounds = users_bounds(cx, scope);
    bounds.append(&mut scope.all(bounds::for_making(cx)));

    // `Source: Deserialize` is the least that we need. But a type with an elided lifetime cannot
    // stand in a bound, and a `bound` of the user's is meant to replace ours.
    let lifetimes = Lifetimes::of(source);
    if lifetimes.has_elided || record.serde.bound(Direction::Deserialize).is_some() {
        bounds.append(&mut inferred_bounds(cx, scope));
    } else if record.is_generic() || lifetimes.has("static") {
        let serde = serde_path(cx);
        bounds.push(quote!(#source: #serde::Deserialize<'de>));
    }

    if record.is_generic() && !lifetimes.has_elided {
        bounds.push(if conversion.can_fail {
            quote!(Self: ::core::convert::TryFrom<#source, Error: ::core::fmt::Display>)
        } else {
            quote!(Self: ::core::convert::From<#source>)
        });
    }
    bounds
}

/// A frozen record's `Serialize` under `into`. The inner struct cannot derive this one, as the
/// user's conversion is from the record.
///
/// ```text
/// let __target: String = Into::into(Clone::clone(self));
/// Serialize::serialize(&__target, __serializer)
/// ```
pub fn serialize_into_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let target: Type = record.serde.get("into")?.code()?;
    let serde = serde_path(cx);
    let path = quote!(#serde::Serialize);

    let mut bounds = Vec::new();
    for ty in record.serde_bounded_types(Direction::Serialize) {
        bounds.push(quote!(#ty: #path));
    }
    for predicate in &record.serde_bounds(Direction::Serialize) {
        bounds.push(predicate.to_token_stream());
    }
    if record.is_generic() {
        let ty = &cx.ty;
        bounds.push(quote!(#ty: ::core::clone::Clone));
    }
    let method = quote! {
        fn serialize<__S: #serde::Serializer>(
            &self,
            __serializer: __S
        ) -> ::core::result::Result<__S::Ok, __S::Error> {
            let __target: #target = ::core::convert::Into::into(::core::clone::Clone::clone(self));
            #path::serialize(&__target, __serializer)
        }
    };
    Some(cx.trait_impl(&path, &bounds, &method))
}
