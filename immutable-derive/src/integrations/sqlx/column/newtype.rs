//! A record with one field, which is stored as that field is.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{DECODED, Delegates};
use crate::{
    codegen::{context::Context, shadow::Scope, storage},
    integrations::{
        shared::{derives, reading},
        sqlx::{INTEGRATION, TYPE},
    },
    lang::params,
    model::{Field, Record},
};

/// Everything is forwarded to the field's type, except that `type_name` gives the SQL type.
pub(super) fn delegates(cx: &Context<'_>, scope: &Scope, field: &Field<'_>) -> Delegates {
    let options = cx.record.foreign_attrs.of(&INTEGRATION);
    let ty = scope.ty(field.ty.syntax).into_token_stream();

    let mut definitions = TokenStream::new();
    if has_attrs_for_sqlx_to_read(cx.record, field) {
        definitions.extend(struct_with_attrs(cx, scope, field));
    }
    let has_own_sql_type = options.has("type_name") && !options.has("transparent");
    let mut described = quote!(__WithAttrs);
    let mut array_item = quote!(__WithAttrs);
    if !has_own_sql_type {
        described = ty.clone();
        array_item = add_item_alias(&mut definitions, cx, scope, field);
    }

    Delegates {
        definitions,
        described,
        array_item,
        encoded: ty.clone(),
        encoded_value: storage::borrowed(cx, quote!(self), field),
        decoded: ty,
        decoded_field: |_| quote!(#DECODED),
    }
}

/// The usual `#[sqlx(transparent)]` alone needs no derive of sqlx's, which saves compile time.
fn has_attrs_for_sqlx_to_read(record: &Record<'_>, field: &Field<'_>) -> bool {
    let is_plain_struct = match &record.foreign_attrs.of(&INTEGRATION).0[..] {
        [] => true,
        [only] => only.name == "transparent" && only.argument.is_empty(),
        _ => false,
    };
    !is_plain_struct || !field.foreign_attrs.of(&INTEGRATION).0.is_empty()
}

/// A struct on which sqlx's derive validates the attributes, and turns `type_name` into an SQL
/// type. The field's type matters for neither.
///
/// ```text
/// #[derive(::sqlx::Type)]
/// #[sqlx(type_name = "email")]
/// struct __WithAttrs(i32);
/// ```
fn struct_with_attrs(cx: &Context<'_>, scope: &Scope, field: &Field<'_>) -> TokenStream {
    let derive = derives::derive_path(cx, TYPE, None);
    let struct_attrs = reading::their_attrs(TYPE, &cx.record.item.attrs, scope);
    let field_attrs = reading::their_attrs(TYPE, &field.syntax.attrs, scope);
    quote! {
        #[derive(#derive)]
        #struct_attrs
        struct __WithAttrs(#field_attrs ::core::primitive::i32);
    }
}

/// Defines an alias of the field's type, such as `type __Item<T> = Vec<T>;`, and returns its name.
/// An alias must use all its type parameters, so it gets only those that the field uses.
fn add_item_alias(
    definitions: &mut TokenStream,
    cx: &Context<'_>,
    scope: &Scope,
    field: &Field<'_>,
) -> TokenStream {
    let generics = &cx.record.item.generics;
    let mut declared = Vec::new();
    let mut args = Vec::new();
    for param in generics.lifetimes() {
        let lifetime = scope.code(param.lifetime.to_token_stream());
        declared.push(lifetime.clone());
        args.push(lifetime);
    }
    for name in params::used(field.ty.syntax, generics) {
        args.push(quote!(#name));
        let constant = generics.const_params().find(|param| param.ident == *name);
        declared.push(match constant {
            Some(syn::ConstParam { ty, .. }) => quote!(const #name: #ty),
            None => quote!(#name),
        });
    }
    let ty = scope.ty(field.ty.syntax);
    definitions.extend(quote!(type __Item<#(#declared),*> = #ty;));
    quote!(__Item<#(#args),*>)
}
