//! Calls of the private functions that `functions.rs` generates.
//!
//! In each, `this` is a path to the record's type.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use crate::{
    codegen::{
        locals::{ERROR, FieldFn, RECORD_CHECK},
        tokens::commas,
    },
    lang::names::generated,
    model::{Field, Read, Record},
};

/// `Self::__absent_1(&earlier)`: the field's default. Earlier fields must be in their variables.
pub fn default_of(record: &Record<'_>, field: &Field<'_>, this: &dyn ToTokens) -> TokenStream {
    let function = FieldFn::DEFAULT.of(field);
    let local_of = |index: usize| record.fields[index].local.to_token_stream();
    let arguments = references(field.default_reads(), &local_of);
    quote!(#this::#function(#arguments))
}

/// `Self::__compute_2(&a, &b)`. `place` gives each field that it reads, by that field's index.
pub fn computed(
    field: &Field<'_>,
    this: &dyn ToTokens,
    place: &dyn Fn(usize) -> TokenStream,
) -> TokenStream {
    let function = FieldFn::COMPUTE.of(field);
    let arguments = references(&field.reads, &place);
    quote!(#this::#function(#arguments))
}

fn references(reads: &[Read], place: &dyn Fn(usize) -> TokenStream) -> TokenStream {
    let mut references = Vec::new();
    for (index, _) in reads {
        let place = place(*index);
        references.push(quote!(&#place));
    }
    commas(&references)
}

/// The `Default` of the field's type.
pub fn type_default(field: &Field<'_>) -> TokenStream {
    let ty = field.ty;
    quote_spanned!(generated(field.span)=> <#ty as ::core::default::Default>::default())
}

/// `Self::__normalize_0(value)`, or `value` if the field has no normalizers.
pub fn normalized(field: &Field<'_>, this: &dyn ToTokens, value: TokenStream) -> TokenStream {
    if !field.is_normalized() {
        return value;
    }
    let function = FieldFn::NORMALIZE.of(field);
    quote!(#this::#function(#value))
}

/// `Self::__check_0(&value)`, a `Result`, if the field has rules.
pub fn checked(
    field: &Field<'_>,
    this: &dyn ToTokens,
    value: &dyn ToTokens,
) -> Option<TokenStream> {
    if field.rules.is_empty() {
        return None;
    }
    let function = FieldFn::CHECK.of(field);
    Some(quote!(#this::#function(&#value)))
}

/// `Self::__check(&value)`, a `Result`, if the record has checks.
pub fn record_checked(
    record: &Record<'_>,
    this: &dyn ToTokens,
    value: &dyn ToTokens,
) -> Option<TokenStream> {
    if record.checks.is_empty() {
        return None;
    }
    Some(quote!(#this::#RECORD_CHECK(&#value)))
}

/// A statement that returns the error of `outcome`. It costs rustc less than `?` does.
pub fn or_return(outcome: TokenStream) -> TokenStream {
    quote! {
        if let ::core::result::Result::Err(#ERROR) = #outcome {
            return ::core::result::Result::Err(#ERROR);
        }
    }
}
