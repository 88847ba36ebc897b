//! Names, types and values as tokens.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use serde_json::Value;

use crate::shape::{ComputedForm, Field, GenericsForm, Record, Role, Type};

pub fn record_name(record: &Record) -> Ident {
    format_ident!("Record{}", record.number)
}

pub fn construct_function(record: &Record) -> Ident {
    format_ident!("construct_{}", record.number)
}

pub fn field_name(field: &Field) -> Ident {
    format_ident!("{}", field.name)
}

/// The name in `each = ..`.
pub fn item_name(field: &Field) -> Ident {
    format_ident!("{}_item", field.name)
}

/// The record, or with a suffix its draft or patch, with `u8` for `T`.
pub fn concrete(record: &Record, suffix: &str) -> TokenStream {
    let name = format_ident!("{}{suffix}", record_name(record));
    match record.generics {
        Some(_) => quote!(#name<u8>),
        None => quote!(#name),
    }
}

pub fn bounds(record: &Record) -> TokenStream {
    match record.generics {
        Some(generics) if generics.states_default => quote!(Item + Default),
        _ => quote!(Item),
    }
}

/// `impl<T: Item> Trait for Record0<T>`, where `trait_for` is `Trait for` or is empty.
pub fn impl_header(record: &Record, trait_for: TokenStream) -> TokenStream {
    let name = record_name(record);
    let bounds = bounds(record);
    match record.generics.map(|generics| generics.form) {
        None => quote!(impl #trait_for #name),
        Some(GenericsForm::WithDefaults) => {
            quote!(impl<T: #bounds, const N: usize> #trait_for #name<T, N>)
        }
        Some(_) => quote!(impl<T: #bounds> #trait_for #name<T>),
    }
}

pub fn field_type(field: &Field) -> TokenStream {
    match field.role {
        Role::Given => written(&field.ty, &quote!(T)),
        Role::Lazy { .. } => quote!(Memo<u8>),
        Role::Computed { form, .. } => match form {
            ComputedForm::Number => quote!(u8),
            ComputedForm::Label => quote!(Label),
            ComputedForm::Digit => quote!(&'static str),
            ComputedForm::Total => quote!(Total),
        },
    }
}

/// The type, with `parameter` for `T`.
pub fn written(ty: &Type, parameter: &TokenStream) -> TokenStream {
    let inside = |container: TokenStream, inner: &Type| {
        let inner = written(inner, parameter);
        quote!(#container #inner>)
    };
    match ty {
        Type::Number => quote!(u8),
        Type::Flag => quote!(bool),
        Type::Text => quote!(String),
        Type::Parameter => parameter.clone(),
        Type::Record {
            record,
            is_given_parameter: true,
        } => {
            let name = record_name(record);
            quote!(#name<#parameter>)
        }
        Type::Record { record, .. } => concrete(record, ""),
        Type::Option(inner) => inside(quote!(Option<), inner),
        Type::Box(inner) => inside(quote!(Box<), inner),
        Type::Vec(inner) => inside(quote!(Vec<), inner),
        Type::Map(inner) => inside(quote!(BTreeMap < String,), inner),
    }
}

/// An expression for a value: a literal where there is a simple one.
pub fn expression(ty: &Type, value: &Value) -> TokenStream {
    match (ty, value) {
        (Type::Number, _) => number(value.as_u64().unwrap()),
        (_, Value::Bool(flag)) => quote!(#flag),
        (Type::Text, Value::String(text)) => quote!(#text.to_owned()),
        (_, Value::Null) => quote!(None),
        (Type::Option(inner), _) => {
            let inner = expression(inner, value);
            quote!(Some(#inner))
        }
        _ => typed_expression(ty, value),
    }
}

/// An expression for a value, whose type does not need to be inferred.
pub fn typed_expression(ty: &Type, value: &Value) -> TokenStream {
    let ty = written(ty, &quote!(T));
    let json = json_literal(value);
    quote!(from_json::<#ty>(#json))
}

pub fn json_literal(value: &Value) -> TokenStream {
    format!("r#\"{value}\"#").parse().unwrap()
}

pub fn number(value: impl Into<u64>) -> TokenStream {
    let literal = Literal::u64_unsuffixed(value.into());
    quote!(#literal)
}
