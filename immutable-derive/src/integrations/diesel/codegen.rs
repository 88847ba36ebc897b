//! Checks that diesel's traits can apply to the record, and generates those that it asks for.

use proc_macro2::TokenStream;
use syn::{Fields, parse_quote};

use super::{
    AS_CHANGESET, ASSOCIATIONS, IDENTIFIABLE, INSERTABLE, QUERYABLE, QUERYABLE_BY_NAME, loading,
    read_only,
};
use crate::{
    codegen::context::Context,
    errors::Errors,
    integrations::{Generator, shared::derives},
    model::{Record, Trait},
};

pub struct Diesel;

impl Generator for Diesel {
    fn validate(&self, record: &mut Record<'_>, errors: &mut Errors) {
        if record.values().next().is_none() {
            let traits = [QUERYABLE, QUERYABLE_BY_NAME];
            let problem = "needs a field to read: add one, or remove it";
            reject(record, &traits, problem, errors);
        }
        if record.derives.has(Trait::Deref) {
            let traits = [IDENTIFIABLE, ASSOCIATIONS];
            let problem = "reads a frozen record's fields through `Deref`, which `derive(Deref)` \
                replaces: remove one of the two";
            reject(record, &traits, problem, errors);
        }
        if has_gap_between_columns(record) {
            let traits = [IDENTIFIABLE, ASSOCIATIONS, INSERTABLE, AS_CHANGESET];
            let problem = "finds a tuple struct's columns by position: move the `lazy` and \
                `PhantomData` fields to the end";
            reject(record, &traits, problem, errors);
        }
    }

    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        let mut impls = read_only::impls(cx);
        if cx.record.derives.has(QUERYABLE) {
            impls.extend(loading::queryable_impl(cx));
        }
        if cx.record.derives.has(QUERYABLE_BY_NAME) {
            impls.extend(loading::queryable_by_name_impl(cx));
        }
        impls
    }
}

/// The path of diesel's own derive.
pub fn derive_path(cx: &Context<'_>, derive: Trait) -> TokenStream {
    derives::derive_path(cx, derive, Some(parse_quote!(diesel)))
}

fn reject(record: &mut Record<'_>, traits: &[Trait], problem: &str, errors: &mut Errors) {
    for &derive in traits {
        record.reject_derive(derive, &format!("`{}` {problem}", derive.name()), errors);
    }
}

/// Whether it is a tuple struct in which a column comes after a field that is not one.
fn has_gap_between_columns(record: &Record<'_>) -> bool {
    let is_tuple = matches!(record.shape(), Fields::Unnamed(_));
    let mut columns = record.stored().enumerate();
    is_tuple && columns.any(|(position, field)| field.index != position)
}
