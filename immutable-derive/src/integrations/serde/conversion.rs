//! `#[serde(from)]`, `try_from` and, under `#[frozen]`, `into`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Type, visit_mut::VisitMut};

use super::{bounds, reader::Reader};
use crate::{
    codegen,
    codegen::{
        checks::calls::{checked, or_return, record_checked},
        construct,
        construct::{Site, Source},
        context::Context,
        shadow::{Scope, scope},
        signature::success,
        storage,
        storage::moved,
    },
    lang::params::Lifetimes,
    model::{Conversion, Direction},
};

pub(super) fn conversion_reader(cx: &Context<'_>, scope: &Scope) -> Option<Reader> {
    let record = cx.record;
    let conversion = record.conversion.as_ref()?;
    let serde = scope::serde_path(cx);
    // In the type, `'de` is serde's unless the record has its own.
    let has_own_de = record
        .item
        .generics
        .lifetimes()
        .any(|param| param.lifetime.ident == "de");
    let mut rename = if has_own_de {
        scope.rename.clone()
    } else {
        scope.rename.types_alone()
    };
    let mut source = conversion.source.clone();
    rename.visit_type_mut(&mut source);
    let input = quote!(<#source as #serde::Deserialize<'de>>::deserialize(__input)?);
    let converted = if conversion.can_fail {
        quote!(<Self as ::core::convert::TryFrom<#source>>::try_from(#input).map_err(<__D::Error as #serde::de::Error>::custom)?)
    } else {
        quote!(<Self as ::core::convert::From<#source>>::from(#input))
    };

    let mut bounds = conversion_bounds(cx, conversion, &source, scope);
    let this = quote!(Self);
    let finish = if record.packed
        || record
            .stored()
            .any(|field| field.is_normalized() || field.is_computed())
    {
        bounds.extend(storage::ownership_bound(cx).map(|bound| scope.code(bound)));
        let fields = storage::fields_out_of(cx, quote!(__converted));
        let body = construct::body(cx, &Site::within(), |field| {
            Source::Expr(moved(&quote!(__fields), field))
        });
        quote!(let __fields = #fields; #body)
    } else {
        // Nothing has to move, so this serves a struct with `Drop` too.
        let fields = storage::fields_of(cx, quote!(__converted));
        let outcomes = record
            .values()
            .filter_map(|field| checked(field, &this, moved(&fields, field)));
        let outcomes = outcomes.chain(record_checked(record, &this, quote!(__converted)));
        outcomes
            .map(or_return)
            .chain([success(quote!(__converted), record.can_fail)])
            .collect()
    };
    Some(Reader {
        items: TokenStream::new(),
        bounds,
        read: quote!(let __converted = #converted;),
        finish,
    })
}

/// The user's `bound`s, and the least that the conversion needs. Where the user has given that, or where it
/// cannot be written down, serde's own bounds.
fn conversion_bounds(
    cx: &Context<'_>,
    conversion: &Conversion,
    source: &Type,
    scope: &Scope,
) -> Vec<TokenStream> {
    let record = cx.record;
    let serde = scope::serde_path(cx);
    let path = quote!(#serde::Deserialize<'de>);
    let given = bounds::given(record, Direction::Deserialize)
        .into_iter()
        .map(|predicate| scope.bound(predicate));
    let mut bounds: Vec<TokenStream> = given.map(|predicate| quote!(#predicate)).collect();
    bounds.extend(scope.all(codegen::bounds::sized(cx)));
    let lifetimes = Lifetimes::of(source);
    let has_own_bound = record.serde.bound(Direction::Deserialize).is_some();
    if lifetimes.has_elided || has_own_bound {
        let handed_over = scope.all(bounds::inferred(record, Direction::Deserialize));
        bounds.extend(handed_over.iter().map(|ty| quote!(#ty: #path)));
        let borrowed = record
            .fields
            .iter()
            .flat_map(bounds::borrowed)
            .map(|lifetime| scope.code(quote!(#lifetime)));
        bounds.extend(borrowed.map(|lifetime| quote!('de: #lifetime)));
    } else if record.is_generic() || lifetimes.has("static") {
        bounds.push(quote!(#source: #path));
    }
    if record.is_generic() && !lifetimes.has_elided {
        bounds.push(match conversion.can_fail {
            true => {
                quote!(Self: ::core::convert::TryFrom<#source, Error: ::core::fmt::Display>)
            }
            false => quote!(Self: ::core::convert::From<#source>),
        });
    }
    bounds
}

pub fn serialize_into_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let serde = scope::serde_path(cx);
    let target: Type = record.serde.get("into")?.code()?;
    let path = quote!(#serde::Serialize);
    let mut bounds: Vec<_> = bounds::inferred(record, Direction::Serialize)
        .iter()
        .map(|ty| quote!(#ty: #path))
        .collect();
    bounds.extend(
        bounds::given(record, Direction::Serialize)
            .iter()
            .map(|predicate| quote!(#predicate)),
    );
    let ty = &cx.ty;
    bounds.extend(
        record
            .is_generic()
            .then(|| quote!(#ty: ::core::clone::Clone)),
    );
    let method = quote! {
        fn serialize<__S: #serde::Serializer>(&self, __serializer: __S) -> ::core::result::Result<__S::Ok, __S::Error> {
            let __target: #target = ::core::convert::Into::into(::core::clone::Clone::clone(self));
            #serde::Serialize::serialize(&__target, __serializer)
        }
    };
    Some(cx.trait_impl(&path, &bounds, &method))
}
