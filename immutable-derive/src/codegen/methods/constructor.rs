//! `new` and `new_or_panic`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    codegen::{
        attrs, bounds,
        bounds::default_bound,
        checks::{
            calls::{computed, default_of},
            constant,
        },
        construct,
        construct::{Site, Source},
        context::Context,
        docs, signature,
        signature::{Use, converted},
        storage,
    },
    model::Field,
};

pub(super) fn constructor(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let method = record.new.as_ref()?;
    let head = signature::head(
        cx,
        method,
        &format!("Creates a new `{}`.", record.label),
        Use::Made,
    );
    let head = head.const_if(record.is_const && !method.fallible);
    let (allow, params) = parameters(cx);
    let site = Site::within();
    let body = construct::steps(cx, &site, |field| match field.default {
        Some(_) => Source::Expr(construct::default_value(cx, &site, field)),
        None if field.argument().into => Source::Expr(converted(&field.local, true)),
        None => Source::Local,
    });
    let outcome = signature::return_type(cx, quote!(Self), method.fallible);
    let clause = bounds::clause_for_making(cx, record.values().filter_map(default_bound));
    Some(quote! {
        #allow
        #head(#params) -> #outcome #clause {
            #body
        }
    })
}

/// A `const` record has no normalizers or conversions, so each field has only its default and its rules.
pub(super) fn panicking_constructor(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let method = record.new_or_panic.as_ref()?;
    let docs = docs::line(&format!(
        "Creates a new `{}`, for a constant.\n\n # Panics\n\n If a check fails. In a constant, that is a compile error.",
        record.label
    ));
    let head = signature::documented_head(cx, method, &docs, Use::Made).const_if(record.is_const);
    let (allow, params) = parameters(cx);
    let clause = bounds::clause_for_making(cx, None);
    if !record.is_const {
        // The mistake that took `const` away has been reported.
        return Some(quote!(#head(#params) -> Self #clause { loop {} }));
    }
    let this = quote!(Self);
    let steps = record.values().chain(record.computed()).map(|field| {
        let local = &field.local;
        let local_of = |index: usize| quote::ToTokens::to_token_stream(&record.fields[index].local);
        let computed = field
            .is_computed()
            .then(|| computed(field, &this, local_of));
        let default = field
            .default
            .iter()
            .map(|_| default_of(record, field, &this))
            .chain(computed);
        let assertions = field
            .rules
            .iter()
            .filter_map(|rule| constant::assertion(cx, rule, Some(field)));
        quote!(#(let #local = #default;)* #(#assertions)*)
    });
    let literal = storage::record_literal(cx, &this, &construct::fields_from_locals(cx), false);
    let assertions = record
        .checks
        .iter()
        .filter_map(|check| constant::assertion(cx, check, None));
    Some(quote! {
        #allow
        #[track_caller]
        #head(#params) -> Self #clause {
            #(#steps)*
            let __record = #literal;
            #(#assertions)*
            __record
        }
    })
}

/// The `allow` that their number needs, and the list.
fn parameters(cx: &Context<'_>) -> (Option<TokenStream>, TokenStream) {
    let given: Vec<&Field<'_>> = cx
        .record
        .values()
        .filter(|field| field.default.is_none())
        .collect();
    let locals = given.iter().map(|field| &field.local);
    let arguments = given.iter().map(|field| field.argument());
    (
        attrs::allow_arguments(given.len()),
        quote!(#(#locals: #arguments),*),
    )
}
