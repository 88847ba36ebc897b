//! Checks that sqlx's traits can apply to the record, and generates those that it asks for.

use proc_macro2::TokenStream;

use super::{FROM_ROW, TYPE, column, row};
use crate::{codegen::context::Context, errors::Errors, integrations::Generator, model::Record};

pub struct Sqlx;

impl Generator for Sqlx {
    fn entries_with_code(&self) -> &'static [&'static str] {
        &["try_from"]
    }

    fn validate(&self, record: &mut Record<'_>, errors: &mut Errors) {
        if record.values().next().is_none() {
            let message = "`FromRow` needs a field to read: add one, or remove it";
            record.reject_derive(FROM_ROW, message, errors);
        }
        if record.derives.has(TYPE)
            && let Some(message) = column::why_impossible(record)
        {
            record.reject_derive(TYPE, &message, errors);
        }
    }

    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        let mut impls = TokenStream::new();
        if cx.record.derives.has(FROM_ROW) {
            impls.extend(row::from_row_impl(cx));
        }
        if cx.record.derives.has(TYPE) {
            impls.extend(column::type_impls(cx));
        }
        impls
    }
}
