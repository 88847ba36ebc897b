//! Checks that sqlx's traits can apply to the record, and generates those that it asks for.

use proc_macro2::TokenStream;

use super::{FROM_ROW, TYPE, column, row};
use crate::{codegen::context::Context, errors::Errors, integrations::Generator, model::Record};

pub struct Sqlx;

impl Generator for Sqlx {
    fn validate(&self, record: &mut Record<'_>, errors: &mut Errors) {
        let count = record.values().count();
        if count == 0 {
            let message = "`FromRow` needs a field to read: add one, or remove it";
            record.reject_derive(FROM_ROW, message, errors);
        }
        if count != 1 {
            let message = format!(
                "`Type` is for a record with one field, which is one column, and this has {count}: \
                 for a row, write `FromRow`"
            );
            record.reject_derive(TYPE, &message, errors);
        }
    }

    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        let record = cx.record;
        let mut impls = TokenStream::new();
        if record.derives.has(FROM_ROW) {
            impls.extend(row::from_row_impl(cx));
        }
        if record.derives.has(TYPE)
            && let Some(field) = record.only_value()
        {
            impls.extend(column::type_impls(cx, field));
        }
        impls
    }
}
