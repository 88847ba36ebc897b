//! `derive(Queryable)` and `derive(QueryableByName)`: diesel's own derive loads a shadow struct,
//! and its fields go through the checks.
//!
//! diesel wraps the error that `build` returns in its `DeserializationError`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Index;

use super::{QUERYABLE, QUERYABLE_BY_NAME, RowTypes, codegen::derive_path};
use crate::{
    codegen::{
        construct::{Site, Source},
        context::Context,
        locals::FIELDS,
        shadow::{self, Scope},
        storage,
    },
    integrations::shared::reading,
    model::{Field, Trait},
};

/// Columns are matched by position, and `Selectable` selects a computed field like any other. So a
/// computed field is loaded, and dropped.
///
/// ```text
/// #[derive(diesel::Queryable)]
/// struct Stock { amount: i32 }
///
/// impl<__Db: Backend, __Sql0> Queryable<(__Sql0,), __Db> for __Record
/// where
///     (i32,): FromStaticSqlRow<(__Sql0,), __Db>,
/// {
///     type Row = (i32,);
///
///     fn build(__row: Self::Row) -> deserialize::Result<Self> {
///         let __fields = Stock::build(__row)?;
///         Self::try_new(__fields.amount).map_err(/* a boxed error */)
///     }
/// }
/// ```
pub fn queryable_impl(cx: &Context<'_>) -> TokenStream {
    let scope = Scope::new(cx.record);
    let columns: Vec<&Field<'_>> = cx.record.stored().collect();
    let shadow_struct = shadow_struct(cx, &scope, QUERYABLE, &columns);
    let checked = checked_record(cx, &scope, &columns);

    let types = RowTypes::new(cx.record, &scope);
    let RowTypes { row, sql_params } = &types;
    let path = quote!(diesel::deserialize::Queryable<(#sql_params), __Db>);
    let this = &scope.record;
    let shadow = &scope.shadow;
    let params = &scope.generics.param_list;
    let mut bounds = reading::shadow_bounds_for_size(cx, &scope);
    bounds.push(types.bound());
    let clause = scope.generics.clause(&bounds);
    let items = quote! {
        #shadow_struct

        #[automatically_derived]
        impl<#params __Db: diesel::backend::Backend, #sql_params> #path for #this #clause {
            type Row = #row;

            fn build(__row: #row) -> diesel::deserialize::Result<Self> {
                let #FIELDS = <#shadow as #path>::build(__row)?;
                #checked
            }
        }
    };
    shadow::in_scope(cx, &items)
}

/// Columns are matched by name, so a computed field needs none.
///
/// ```text
/// #[derive(diesel::QueryableByName)]
/// struct Stock { #[diesel(sql_type = Integer)] amount: i32 }
///
/// impl<__Db: Backend> QueryableByName<__Db> for __Record where Stock: QueryableByName<__Db> {
///     fn build<'__row>(__row: &impl NamedRow<'__row, __Db>) -> deserialize::Result<Self> {
///         let __fields = Stock::build(__row)?;
///         Self::try_new(__fields.amount).map_err(/* a boxed error */)
///     }
/// }
/// ```
pub fn queryable_by_name_impl(cx: &Context<'_>) -> TokenStream {
    let scope = Scope::new(cx.record);
    let columns: Vec<&Field<'_>> = cx.record.values().collect();
    let shadow_struct = shadow_struct(cx, &scope, QUERYABLE_BY_NAME, &columns);
    let checked = checked_record(cx, &scope, &columns);

    let path = quote!(diesel::deserialize::QueryableByName<__Db>);
    let this = &scope.record;
    let shadow = &scope.shadow;
    let params = &scope.generics.param_list;
    let mut bounds = reading::shadow_bounds_for_size(cx, &scope);
    bounds.push(quote!(#shadow: #path));
    let clause = scope.generics.clause(&bounds);
    let items = quote! {
        #shadow_struct

        #[automatically_derived]
        impl<#params __Db: diesel::backend::Backend> #path for #this #clause {
            fn build<'__row>(
                __row: &impl diesel::row::NamedRow<'__row, __Db>,
            ) -> diesel::deserialize::Result<Self> {
                let #FIELDS = <#shadow as #path>::build(__row)?;
                #checked
            }
        }
    };
    shadow::in_scope(cx, &items)
}

/// diesel cannot skip a field, so the shadow struct has only `columns`. It has the record's name,
/// from which diesel infers the table.
fn shadow_struct(
    cx: &Context<'_>,
    scope: &Scope,
    derive: Trait,
    columns: &[&Field<'_>],
) -> TokenStream {
    let record = cx.record;
    let support = &cx.support;
    let this = &scope.record;
    let mut may_have_unused_params = record.is_generic() && columns.len() < record.fields.len();
    let mut fields = Vec::new();
    for field in &record.fields {
        if position_in(columns, field).is_none() {
            fields.push(None);
            continue;
        }
        let mut column = reading::as_written(derive, field, scope);
        if may_have_unused_params {
            let ty = &column.ty;
            column.ty = quote!(#support::diesel::UsingParamsOf<#this, #ty>);
            may_have_unused_params = false;
        }
        fields.push(Some(column));
    }
    let path = derive_path(cx, derive);
    let their_attrs = reading::their_attrs(derive, &record.item.attrs, scope);
    let attrs = quote!(#[derive(#path)] #their_attrs);
    let bounds = reading::shadow_bounds_for_size(cx, scope);
    shadow::definition(cx, scope, &attrs, &bounds, fields)
}

/// Statements that make the record from the shadow struct in [`FIELDS`], and give a `Result`.
fn checked_record(cx: &Context<'_>, scope: &Scope, columns: &[&Field<'_>]) -> TokenStream {
    let loaded = |field: &Field<'_>| match position_in(columns, field) {
        Some(position) if field.syntax.ident.is_none() => {
            let position = Index::from(position);
            quote!(#FIELDS.#position)
        }
        _ => storage::moved(&quote!(#FIELDS), field),
    };
    // Without this, rustc would report them as never read.
    let mut drop_computed = TokenStream::new();
    for field in columns {
        if field.is_computed() {
            let value = loaded(field);
            drop_computed.extend(quote!(let _ = #value;));
        }
    }
    let source = |_: &Site, field: &Field<'_>| Source::Expr(loaded(field));
    let checked = reading::checked_or(cx, scope, &source, &reading::boxed_error(cx));
    quote!(#drop_computed #checked)
}

fn position_in(columns: &[&Field<'_>], field: &Field<'_>) -> Option<usize> {
    columns
        .iter()
        .position(|column| column.index == field.index)
}
