//! A record with named fields, which is stored as a Postgres composite.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{DECODED, Delegates};
use crate::{
    codegen::{
        context::Context,
        shadow::{self, Scope},
        storage,
    },
    integrations::{
        shared::{derives, reading},
        sqlx::TYPE,
    },
};

/// The shadow struct is described and decoded. It has the record's name, which is the default name
/// of the Postgres type. A struct of references is encoded, so that no field is cloned.
///
/// ```text
/// #[derive(::sqlx::Type)]
/// struct Span { start: i32, end: i32 }
///
/// #[derive(::sqlx::Encode)]
/// struct __Borrowed<'__any> { column_0: &'__any i32, column_1: &'__any i32 }
/// ```
///
/// A computed field is a part of the composite like any other. It is decoded, and dropped.
pub(super) fn delegates(cx: &Context<'_>, scope: &Scope) -> Delegates {
    let record = cx.record;
    let mut shadow_fields = Vec::new();
    let mut borrowed_fields = TokenStream::new();
    let mut borrowed_values = TokenStream::new();
    for field in &record.fields {
        if !field.is_stored() {
            shadow_fields.push(None);
            continue;
        }
        shadow_fields.push(Some(reading::as_written(TYPE, field, scope)));
        let name = format_ident!("column_{}", field.index);
        let ty = scope.ty(field.ty.syntax);
        let value = storage::borrowed(cx, quote!(self), field);
        borrowed_fields.extend(quote!(#name: &'__any #ty,));
        borrowed_values.extend(quote!(#name: #value,));
    }

    let derive = derives::derive_path(cx, TYPE, None);
    let their_attrs = reading::their_attrs(TYPE, &record.item.attrs, scope);
    let attrs = quote!(#[derive(#derive)] #their_attrs);
    let shadow_struct = shadow::definition(cx, scope, &attrs, &[], shadow_fields);
    let shadow = &scope.shadow;
    Delegates {
        definitions: quote! {
            #shadow_struct

            type __Item = #shadow;

            #[derive(::sqlx::Encode)]
            struct __Borrowed<'__any> {
                #borrowed_fields
            }
        },
        described: shadow.clone(),
        array_item: quote!(__Item),
        encoded: quote!(__Borrowed<'__any>),
        encoded_value: quote!(&__Borrowed { #borrowed_values }),
        decoded: shadow.clone(),
        decoded_field: |field| storage::moved(&quote!(#DECODED), field),
    }
}
