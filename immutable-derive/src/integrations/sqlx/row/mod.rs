//! `derive(FromRow)`: sqlx's own derive reads the row into shadow structs, and their fields go
//! through the checks.

mod by_name;
mod by_position;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Fields;

use crate::{
    codegen::{
        construct::{Site, Source},
        context::Context,
        locals::BLAMED,
        shadow,
        shadow::Scope,
    },
    integrations::shared::reading,
    model::Field,
};

/// How a row is read, up to the checks.
#[derive(Default)]
struct RowReader {
    /// The shadow structs.
    definitions: TokenStream,
    /// Their types, each of which must be `FromRow`.
    shadows: Vec<TokenStream>,
    /// The statements that read them.
    statements: TokenStream,
    /// For each of the record's fields, an expression that gives its value.
    values: Vec<TokenStream>,
    /// For each of the record's fields, its column's name or position, if it has one column.
    columns: Vec<Option<TokenStream>>,
}

/// ```text
/// #[derive(::sqlx::FromRow)]
/// struct Stock { amount: i64 }
///
/// impl<'__row, __Row: Row> FromRow<'__row, __Row> for __Record
/// where
///     Stock: FromRow<'__row, __Row>,
/// {
///     fn from_row(__row: &'__row __Row) -> sqlx::Result<Self> {
///         let __fields = Stock::from_row(__row)?;
///         Self::try_new(__fields.amount).map_err(/* a `ColumnDecode` error */)
///     }
/// }
/// ```
pub fn from_row_impl(cx: &Context<'_>) -> TokenStream {
    let record = cx.record;
    let scope = Scope::new(record);
    let reader = if matches!(record.shape(), Fields::Unnamed(_)) {
        by_position::reader(cx, &scope)
    } else {
        by_name::reader(cx, &scope)
    };

    let is_defaulted = |field: &Field<'_>| by_name::may_get_default(record, field);
    let mut bounds = reading::construction_bounds(cx, &scope, &is_defaulted);
    for shadow in &reader.shadows {
        bounds.push(quote!(#shadow: ::sqlx::FromRow<'__row, __Row>));
    }
    let source = |_: &Site, field: &Field<'_>| Source::Expr(reader.values[field.index].clone());
    let checked = reading::checked_or(cx, &scope, &source, &sqlx_error(cx, &reader));

    let this = &scope.record;
    let params = &scope.generics.param_list;
    let clause = scope.generics.clause(&bounds);
    let definitions = &reader.definitions;
    let statements = &reader.statements;
    let items = quote! {
        #definitions

        #[automatically_derived]
        impl<'__row, #params __Row: ::sqlx::Row> ::sqlx::FromRow<'__row, __Row> for #this #clause {
            fn from_row(__row: &'__row __Row) -> ::sqlx::Result<Self> {
                #statements
                #checked
            }
        }
    };
    shadow::in_scope(cx, &items)
}

/// An expression that reads one shadow struct from the row, and gives a `Result`.
fn read_shadow(shadow: &TokenStream) -> TokenStream {
    quote!(<#shadow as ::sqlx::FromRow<'__row, __Row>>::from_row(__row))
}

/// sqlx's error for a failed check. It names the column of the field that failed, if there is one.
fn sqlx_error(cx: &Context<'_>, reader: &RowReader) -> TokenStream {
    let mut arms = TokenStream::new();
    for field in cx.record.values() {
        let label = &field.label;
        if let Some(column) = &reader.columns[field.index] {
            arms.extend(quote! {
                ::core::option::Option::Some(#label) => ::core::option::Option::Some(&#column),
            });
        }
    }
    let support = &cx.support;
    let error = reading::boxed_error(cx);
    quote! {
        #support::sqlx::failed_check::<::sqlx::Error>(
            match #BLAMED {
                #arms
                _ => ::core::option::Option::None
            },
            #error
        )
    }
}
