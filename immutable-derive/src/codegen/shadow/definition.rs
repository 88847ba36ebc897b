//! Declares a shadow struct from its fields.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use crate::codegen::{
    context::Context,
    shape::{declared_name, struct_body},
};

/// How the shadow declares one of the record's fields.
pub struct ShadowField {
    pub attrs: TokenStream,
    pub ty: TokenStream,
}

/// The shadow's declaration. `attrs` includes the derive. `fields` has an entry for each of the
/// record's fields, which is `None` to leave that field out.
pub fn definition(
    cx: &Context<'_>,
    scope: &Scope,
    attrs: &TokenStream,
    bounds: &[TokenStream],
    fields: impl IntoIterator<Item = Option<ShadowField>>,
) -> TokenStream {
    let record = cx.record;
    let mut declared = Vec::new();
    for (field, shadow) in record.fields.iter().zip(fields) {
        if let Some(ShadowField { attrs, ty }) = shadow {
            let name = declared_name(field);
            declared.push(quote!(#attrs #name #ty));
        }
    }
    let name = &scope.shadow_name;
    let body = struct_body(record, &scope.generics, bounds, &declared);
    quote!(#attrs struct #name #body)
}
