//! A struct with the record's shape: its draft, or its shadow.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Fields;

use super::generics::Generics;
use crate::{
    lang::names::{generated, ident},
    model::{Field, Record},
};

/// What follows the struct's name.
pub fn struct_body(
    record: &Record<'_>,
    generics: &Generics,
    bounds: &[TokenStream],
    fields: &[TokenStream],
) -> TokenStream {
    let params = &generics.declared;
    let clause = generics.clause(bounds);
    match record.shape() {
        Fields::Named(_) => quote!(#params #clause { #(#fields),* }),
        Fields::Unnamed(_) => quote!(#params (#(#fields),*) #clause;),
        Fields::Unit => quote!(#params #clause;),
    }
}

/// The `x:` of a named field.
pub fn declared_name(field: &Field<'_>) -> Option<TokenStream> {
    let name = ident(&field.label, generated(field.syntax.ident.as_ref()?.span()));
    Some(quote!(#name:))
}
