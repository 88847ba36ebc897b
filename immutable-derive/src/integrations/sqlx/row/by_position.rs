//! Reads a tuple struct, whose columns are found by position.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Index;

use super::{RowReader, read_shadow};
use crate::{
    codegen::{context::Context, locals::FIELDS, shadow::Scope},
    integrations::{shared::derives, sqlx::FROM_ROW},
};

/// sqlx cannot skip a field of a tuple struct. So the shadow struct has only the fields that are
/// columns, up to the last one that we need. Their types are its parameters.
///
/// ```text
/// #[derive(::sqlx::FromRow)]
/// struct __Columns<__T0, __T1>(__T0, __T1);
///
/// let __fields = <__Columns<i64, String>>::from_row(__row)?;
/// ```
pub(super) fn reader(cx: &Context<'_>, scope: &Scope) -> RowReader {
    let record = cx.record;
    let last_needed = record.values().last().map_or(0, |field| field.index);
    let mut reader = RowReader::default();
    let mut params = Vec::new();
    let mut types = Vec::new();
    let mut drop_computed = TokenStream::new();
    for field in &record.fields {
        let index = field.index;
        let position = Index::from(params.len());
        reader.values.push(quote!(#FIELDS.#position));
        reader.columns.push(Some(quote!(#index)));
        if !field.is_stored() || index > last_needed {
            continue;
        }
        params.push(format_ident!("__T{index}"));
        types.push(scope.ty(field.ty.syntax));
        if field.is_computed() {
            drop_computed.extend(quote!(let _ = #FIELDS.#position;));
        }
    }

    let derive = derives::derive_path(cx, FROM_ROW, None);
    let shadow = quote!(__Columns<#(#types),*>);
    let read = read_shadow(&shadow);
    reader.definitions = quote! {
        #[derive(#derive)]
        struct __Columns<#(#params),*>(#(#params),*);
    };
    reader.statements = quote! {
        let #FIELDS = #read?;
        #drop_computed
    };
    reader.shadows.push(shadow);
    reader
}
