//! The warnings for a plain `Queryable` or `QueryableByName` derive. They need no feature.
//!
//! `diesel_probes.rs` in `immutable-core` explains `__Probe`. Like diesel's derives, we write
//! `diesel::` and not `::diesel::`, so that a program can use another crate's re-export of it.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{INTEGRATION, QUERYABLE_BY_NAME, RowTypes};
use crate::{
    codegen::{
        attrs,
        context::Context,
        shadow::{self, Scope},
    },
    integrations::plain_derives,
    model::Record,
};

/// We know neither the backend nor the columns' SQL types. So the probe is in a generic function,
/// which assumes just what the derived impl needs.
///
/// ```text
/// fn __probe<__Db: Backend, __Sql0>(_: &__Record)
/// where
///     (i32,): FromStaticSqlRow<(__Sql0,), __Db>,
/// {
///     <__Probe<__Record, __Db, (__Sql0,)>>::plain_queryable();
/// }
/// ```
pub fn queryable(cx: &Context<'_>, span: Span) -> TokenStream {
    let scope = Scope::new(cx.record);
    let types = RowTypes::new(cx.record, &scope);
    let sql_params = &types.sql_params;
    let this = &scope.record;
    let probe = quote!(__Probe<#this, __Db, (#sql_params)>);
    // rustc reports a deprecated call only if it has a span of the user's.
    let call = quote_spanned!(span=> <#probe>::plain_queryable(););
    let params = quote!(__Db: diesel::backend::Backend, #sql_params);
    probing_function(cx, &scope, &params, &[types.bound()], &call)
}

/// ```text
/// fn __probe(_: &__Record) {
///     <__Probe<__Record, <() as __Backends>::Pg, ()>>::plain_queryable_by_name();
///     // and the same for the other backends
/// }
/// ```
pub fn queryable_by_name(cx: &Context<'_>, span: Span) -> TokenStream {
    let record = cx.record;
    // The probe cannot see an impl that depends on a generic parameter.
    if record.is_generic() && has_attr_of_queryable_by_name(record) {
        return plain_derives::attribute_warning(cx, &INTEGRATION, QUERYABLE_BY_NAME, span);
    }
    let scope = Scope::new(record);
    let this = &scope.record;
    let mut calls = TokenStream::new();
    for backend in [quote!(Mariadb), quote!(Mysql), quote!(Pg), quote!(Sqlite)] {
        let probe = quote!(__Probe<#this, <() as __Backends>::#backend, ()>);
        calls.extend(quote_spanned!(span=> <#probe>::plain_queryable_by_name();));
    }
    probing_function(cx, &scope, &TokenStream::new(), &[], &calls)
}

/// Whether a field has `sql_type`, which no other derive reads, and it is not there for the draft.
fn has_attr_of_queryable_by_name(record: &Record<'_>) -> bool {
    if matches!(&record.draft, Some(draft) if draft.derives(QUERYABLE_BY_NAME)) {
        return false;
    }
    for field in &record.fields {
        if field.foreign_attrs.of(&INTEGRATION).has("sql_type") {
            return true;
        }
    }
    false
}

/// A function that is never called, with the record's generics and these added to them.
fn probing_function(
    cx: &Context<'_>,
    scope: &Scope,
    more_params: &TokenStream,
    bounds: &[TokenStream],
    body: &TokenStream,
) -> TokenStream {
    let support = &cx.support;
    let this = &scope.record;
    let params = &scope.generics.param_list;
    let clause = scope.generics.clause(bounds);
    let allow_split_bounds = attrs::allow_split_bounds(cx);
    let items = quote! {
        #support::diesel_probes::declare!();

        #allow_split_bounds
        fn __probe<#params #more_params>(_: &#this) #clause {
            #body
        }
    };
    shadow::in_scope(cx, &items)
}
