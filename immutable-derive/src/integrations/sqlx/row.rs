//! `derive(FromRow)`.

use heck::{ToKebabCase, ToLowerCamelCase, ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Fields, Index};

use super::{FROM_ROW, codegen::entries};
use crate::{
    codegen::{
        checks::calls::type_default,
        construct,
        construct::{Site, Source},
        context::Context,
        locals::numbered,
        shadow,
        shadow::{Scope, scope},
        shape::declared_name,
        storage::moved,
    },
    integrations::shared::{
        derives::derive_path,
        reading,
        reading::{as_written, placeholder, their_attrs},
    },
    model::{Field, Trait},
};

/// `#[sqlx(..)]` less `default`, which we fill ourselves.
fn without_default(attrs: &[syn::Attribute], scope: &Scope) -> TokenStream {
    let kept = entries(attrs)
        .0
        .into_iter()
        .filter(|entry| entry.name != "default");
    scope.code(quote!(#(#[sqlx(#kept)])*))
}

/// What a row is read as.
struct Shadows {
    definitions: TokenStream,
    /// Each shadow's type, and the statement that reads it.
    reads: Vec<(TokenStream, TokenStream)>,
    /// The value of each of the record's fields.
    values: Vec<TokenStream>,
}

pub fn sqlx_row_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    record.derives.span(FROM_ROW)?;
    let scope = Scope::new(record);
    let is_tuple = matches!(record.shape(), Fields::Unnamed(_));
    let Shadows {
        definitions,
        reads,
        values,
    } = if is_tuple {
        row_by_position(cx, &scope)
    } else {
        row_by_name(cx, &scope)
    };
    let mut bounds = reading::construction_bounds(cx, &scope, |field| {
        is_skipped(field) || may_be_absent(cx, field)
    });
    bounds.extend(
        reads
            .iter()
            .map(|(shadow, _)| quote!(#shadow: ::sqlx::FromRow<'__row, __Row>)),
    );
    let reads = reads.iter().map(|(_, read)| read);
    let columns = record.values().filter_map(|field| {
        let (label, index) = (&field.label, field.index);
        let column = if is_tuple {
            quote!(#index)
        } else {
            column(cx, field)?.into_token_stream()
        };
        Some(
            quote!(::core::option::Option::Some(#label) => ::core::option::Option::Some(&#column),),
        )
    });
    let refuse = quote! {
        #support::sqlx::refuse(match __blamed { #(#columns)* _ => ::core::option::Option::None }, #support::boxer(&__error).boxed(__error))
    };
    let checked = reading::checked_or(
        cx,
        &scope,
        |_, field| Source::Expr(values[field.index].clone()),
        &refuse,
    );
    let (this, params, clause) = (
        &scope.record,
        &scope.generics.param_list,
        scope.generics.clause(&bounds),
    );
    Some(scope::in_scope(
        cx,
        &quote! {
            #definitions

            #[automatically_derived]
            impl<'__row, #params __Row: ::sqlx::Row> ::sqlx::FromRow<'__row, __Row> for #this #clause {
                fn from_row(__row: &'__row __Row) -> ::sqlx::Result<Self> {
                    #(#reads)*
                    #checked
                }
            }
        },
    ))
}

/// `None` for a field that has no one column.
fn column(cx: &Context<'_>, field: &Field<'_>) -> Option<String> {
    let (own, name) = (entries(&field.syntax.attrs), &field.label);
    let cased = || match entries(&cx.record.item.attrs)
        .string("rename_all")
        .unwrap_or_default()
        .as_str()
    {
        "lowercase" => name.to_lowercase(),
        "UPPERCASE" => name.to_uppercase(),
        "snake_case" => name.to_snake_case(),
        "SCREAMING_SNAKE_CASE" => name.to_shouty_snake_case(),
        "kebab-case" => name.to_kebab_case(),
        "camelCase" => name.to_lower_camel_case(),
        "PascalCase" => name.to_upper_camel_case(),
        _ => name.clone(),
    };
    (!own.has("flatten") && !own.has("skip")).then(|| own.string("rename").unwrap_or_else(cased))
}

fn is_skipped(field: &Field<'_>) -> bool {
    field.default.is_some() && entries(&field.syntax.attrs).has("skip")
}

/// Beside `derive(Default)`, each field's default stands alone, so a default record that would fail its checks is never made.
fn spreads_sqlx_default(cx: &Context<'_>) -> bool {
    cx.record.derives.has(Trait::Default) && entries(&cx.record.item.attrs).has("default")
}

/// Whether its column may be absent, and we then fill it.
fn may_be_absent(cx: &Context<'_>, field: &Field<'_>) -> bool {
    let own = entries(&field.syntax.attrs);
    field.is_value()
        && !own.has("skip")
        && (spreads_sqlx_default(cx) || own.has("default") && field.default.is_some())
}

/// The shadow has the fields that sqlx can fill. One that may be absent has a shadow to itself, which fails to be read if it is.
fn row_by_name(cx: &Context<'_>, scope: &Scope) -> Shadows {
    let Context {
        record, support, ..
    } = cx;
    let (derive, shadow, size) = (
        derive_path(cx, FROM_ROW, None),
        &scope.shadow,
        reading::shadow_bounds_for_size(cx, scope),
    );
    let is_ours =
        |field: &Field<'_>| !field.is_value() || is_skipped(field) || may_be_absent(cx, field);
    let declare = |field: &Field<'_>| {
        Some(if is_ours(field) {
            placeholder(field, scope, quote!(#[sqlx(skip)]))
        } else {
            as_written(FROM_ROW, field, scope)
        })
    };
    let plain = without_default(&record.item.attrs, scope);
    let has_default = entries(&record.item.attrs).has("default") && !spreads_sqlx_default(cx);
    let attrs = if spreads_sqlx_default(cx) {
        plain.clone()
    } else {
        their_attrs(FROM_ROW, &record.item.attrs, scope)
    };
    let mut definitions = shadow::definition(
        cx,
        scope,
        &quote!(#[derive(#derive)] #attrs),
        &size,
        record.fields.iter().map(declare),
    );
    if has_default {
        let this = &scope.record;
        let wrapped = |field: &Field<'_>, value: TokenStream| {
            if is_ours(field) {
                quote!(::core::marker::PhantomData)
            } else {
                value
            }
        };
        definitions.extend(shadow::default_impl(
            cx,
            scope,
            &quote!(<#this as ::core::default::Default>::default),
            size.clone(),
            wrapped,
        ));
    }
    let read =
        |shadow: &TokenStream| quote!(<#shadow as ::sqlx::FromRow<'__row, __Row>>::from_row(__row));
    let main = read(shadow);
    let mut reads = vec![(shadow.clone(), quote!(let __fields = #main?;))];
    let mut values = Vec::new();
    for field in &record.fields {
        let default = if field.default.is_some() {
            construct::default_value(cx, &Site::within(), field)
        } else {
            scope.code(type_default(field))
        };
        if !may_be_absent(cx, field) {
            values.push(if is_skipped(field) {
                default
            } else {
                moved(&quote!(__fields), field)
            });
            continue;
        }
        let (name, found) = (
            format_ident!("__Column{}", field.index),
            numbered("found", field),
        );
        let (attrs, member, ty) = (
            without_default(&field.syntax.attrs, scope),
            declared_name(field),
            scope.ty(field.ty.syntax),
        );
        let (declared, args, clause) = (
            &scope.generics.declared,
            &scope.generics.args,
            scope.generics.clause(&size),
        );
        definitions.extend(quote! {
            #[derive(#derive)]
            #plain
            struct #name #declared #clause { #attrs #member #ty, #[sqlx(skip)] __shadow: ::core::marker::PhantomData<#shadow> }
        });
        let (column, value) = (read(&quote!(#name #args)), moved(&quote!(__column), field));
        reads.push((
            quote!(#name #args),
            quote!(let #found = #support::sqlx::found(#column)?;),
        ));
        values.push(quote!(match #found { ::core::option::Option::Some(__column) => #value, ::core::option::Option::None => #default }));
    }
    Shadows {
        definitions,
        reads,
        values,
    }
}

/// sqlx can skip no field of a tuple, so the shadow has a parameter for each column, up to the last that is needed.
fn row_by_position(cx: &Context<'_>, scope: &Scope) -> Shadows {
    let record = cx.record;
    let last = record.values().last().map_or(0, |field| field.index);
    let columns: Vec<&Field<'_>> = record
        .stored()
        .filter(|field| field.index <= last)
        .collect();
    let params: Vec<_> = columns
        .iter()
        .map(|field| format_ident!("__T{}", field.index))
        .collect();
    let types = columns.iter().map(|field| scope.ty(field.ty.syntax));
    let (derive, shadow) = (
        derive_path(cx, FROM_ROW, None),
        quote!(__Columns<#(#types),*>),
    );
    let value = |field: &Field<'_>| {
        let position = Index::from(
            columns
                .iter()
                .filter(|column| column.index < field.index)
                .count(),
        );
        quote!(__fields.#position)
    };
    let dropped = columns
        .iter()
        .filter(|field| field.is_computed())
        .map(|field| value(field));
    let read = quote!(let __fields = <#shadow as ::sqlx::FromRow<'__row, __Row>>::from_row(__row)?; #(let _ = #dropped;)*);
    Shadows {
        definitions: quote!(#[derive(#derive)] struct __Columns<#(#params),*>(#(#params),*);),
        reads: vec![(shadow, read)],
        values: record.fields.iter().map(value).collect(),
    }
}
