//! Declares a struct with the record's shape: its draft, or a shadow struct.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Fields;

use super::{generics::Generics, tokens::commas};
use crate::{
    lang::names::{generated, ident},
    model::{Field, Record},
};

/// What follows the struct's name: `<T> where .. { fields }` or `<T>(fields) where ..;`.
pub fn struct_body(
    record: &Record<'_>,
    generics: &Generics,
    bounds: &[TokenStream],
    fields: &[TokenStream],
) -> TokenStream {
    let params = &generics.declared;
    let clause = generics.clause(bounds);
    let fields = commas(fields);
    match record.shape() {
        Fields::Named(_) => quote!(#params #clause { #fields }),
        Fields::Unnamed(_) => quote!(#params (#fields) #clause;),
        Fields::Unit => quote!(#params #clause;),
    }
}

/// The `x:` that declares a named field.
pub fn declared_name(field: &Field<'_>) -> Option<TokenStream> {
    let span = generated(field.syntax.ident.as_ref()?.span());
    let name = ident(&field.label, span);
    Some(quote!(#name:))
}
