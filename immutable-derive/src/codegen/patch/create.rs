//! Creates a record from a patch alone, where an outer record's field is `None`.
//!
//! A key that the patch lacks gets what it would get in a whole document.

use proc_macro2::TokenStream;
use quote::quote;

use super::apply::{apply_trait, as_result_of_apply};
use crate::{
    codegen::{
        checks::{calls, rules},
        construct::{self, Site, Source},
        context::Context,
        inner_records,
        locals::numbered,
        tokens::concat,
    },
    model::{Field, MissingKey, Patch},
};

/// The body of `__create`. Its outer `Result` is for a missing key, and its inner one for a check.
///
/// ```text
/// let Some(__given_0) = (__patch.name) else {
///     return Err(missing(.., "is missing"));
/// };
/// Ok(__trail.mark(Self::try_new(__given_0)))
/// ```
pub(super) fn body(cx: &Context<'_>, patch: &Patch<'_>, changes: &TokenStream) -> TokenStream {
    let record = cx.record;
    let site = Site::within();
    let lacks_a_value = record.has_field(&|field| {
        field.is_value() && !record.has_patch_key(field) && fallback(cx, &site, field).is_none()
    });
    if !patch.may_create || lacks_a_value {
        return return_missing(cx, None, "is not there, and a patch cannot make it");
    }

    let mut statements = Vec::new();
    for field in record.patch_keys() {
        let given = numbered("given", field);
        let value = given_value(cx, field, changes);
        statements.push(if fallback(cx, &site, field).is_some() {
            quote!(let #given = #value;)
        } else {
            let fail = return_missing(cx, Some(field), "is missing");
            quote!(let ::core::option::Option::Some(#given) = (#value) else { #fail };)
        });
    }

    let body = construct::body(cx, &site, &|field| Source::Expr(value_of(cx, &site, field)));
    let mut made = as_result_of_apply(cx, patch, &body);
    if patch.apply.fallible {
        made = construct::contained(cx, &made, &cx.error);
    }
    let outcome = inner_records::outcome_for_outer(cx, &made, patch.apply.fallible);
    statements.push(quote!(::core::result::Result::Ok(#outcome)));
    concat(statements)
}

/// An `Option` of the key's value. For an inner record, that value is a `Result` of creating it.
fn given_value(cx: &Context<'_>, field: &Field<'_>, changes: &TokenStream) -> TokenStream {
    let member = &field.member;
    if !field.is_patched {
        return quote!(#changes.#member);
    }
    let krate = &cx.krate;
    let apply = apply_trait(cx, field);
    let trail = inner_records::trail(cx, field);
    quote! {
        #trail.mark::<_, #krate::Invalid>(
            #changes.#member.map(|__new| #apply::__create(__new, #trail)).transpose()
        )?
    }
}

fn value_of(cx: &Context<'_>, site: &Site, field: &Field<'_>) -> TokenStream {
    let given = numbered("given", field);
    let unwrap = field.is_patched.then_some(quote!(?));
    match fallback(cx, site, field) {
        None => quote!(#given #unwrap),
        Some(fallback) if !cx.record.has_patch_key(field) => fallback,
        Some(fallback) => quote! {
            match #given {
                ::core::option::Option::Some(__new) => __new #unwrap,
                ::core::option::Option::None => #fallback,
            }
        },
    }
}

/// What the field gets if the patch does not have it. A generic field's default may need a bound
/// that `Apply` does not have.
fn fallback(cx: &Context<'_>, site: &Site, field: &Field<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let can_run_default = !field.ty.is_generic();
    if let MissingKey::Function(function) = record.missing_key(field) {
        return can_run_default.then_some(quote!(#function()));
    }
    let is_filled = field.is_filled_alone(&record.container_default);
    let takes_own_default = field.default.is_some() && (is_filled || !record.has_patch_key(field));
    if takes_own_default && can_run_default {
        Some(construct::default_value(cx, site, field))
    } else if field.ty.option_of().is_some() {
        Some(quote!(::core::option::Option::None))
    } else if is_filled && can_run_default {
        Some(calls::type_default(field))
    } else {
        None
    }
}

fn return_missing(cx: &Context<'_>, field: Option<&Field<'_>>, reason: &str) -> TokenStream {
    let support = &cx.support;
    let label = rules::label(cx, field, None);
    quote!(return ::core::result::Result::Err(#support::missing(#label, #reason)))
}
