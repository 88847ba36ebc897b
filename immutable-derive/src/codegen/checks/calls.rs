//! The calls. `this` is a path to the record's type.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use crate::{
    codegen::locals::FieldFn,
    lang::names::generated,
    model::{DefaultValue, Field, Record},
};

/// The field's default, where the fields before it are in their locals.
pub fn default_of(record: &Record<'_>, field: &Field<'_>, this: &impl ToTokens) -> TokenStream {
    let reads = match &field.default {
        Some(DefaultValue::Expr { reads, .. }) => &reads[..],
        _ => &[],
    };
    let function = FieldFn::DEFAULT.of(field);
    let locals = reads.iter().map(|(index, _)| &record.fields[*index].local);
    quote!(#this::#function(#(&#locals),*))
}

/// A computed field's value. `place` gives each field that it reads, by its index.
pub fn computed(
    field: &Field<'_>,
    this: &impl ToTokens,
    place: impl Fn(usize) -> TokenStream,
) -> TokenStream {
    let function = FieldFn::COMPUTE.of(field);
    let places = field.reads.iter().map(|(index, _)| place(*index));
    quote!(#this::#function(#(&#places),*))
}

/// The `Default` of the field's type.
pub fn type_default(field: &Field<'_>) -> TokenStream {
    let ty = field.ty;
    quote_spanned!(generated(field.span)=> <#ty as ::core::default::Default>::default())
}

pub fn normalized(field: &Field<'_>, this: &impl ToTokens, value: TokenStream) -> TokenStream {
    if !field.is_normalized() {
        return value;
    }
    let function = FieldFn::NORMALIZE.of(field);
    quote!(#this::#function(#value))
}

/// A `Result` of the field's rules on `value`, if it has any.
pub fn checked(
    field: &Field<'_>,
    this: &impl ToTokens,
    value: impl ToTokens,
) -> Option<TokenStream> {
    (!field.rules.is_empty()).then(|| {
        let function = FieldFn::CHECK.of(field);
        quote!(#this::#function(&#value))
    })
}

/// A `Result` of the record's checks on `value`, if it has any.
pub fn record_checked(
    record: &Record<'_>,
    this: &impl ToTokens,
    value: impl ToTokens,
) -> Option<TokenStream> {
    (!record.checks.is_empty()).then(|| quote!(#this::__check(&#value)))
}

/// A statement that returns the error of `outcome`. It costs rustc less than `?` does.
pub fn or_return(outcome: TokenStream) -> TokenStream {
    quote! {
        if let ::core::result::Result::Err(__error) = #outcome {
            return ::core::result::Result::Err(__error);
        }
    }
}
