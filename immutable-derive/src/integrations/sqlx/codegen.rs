//! What sqlx's traits cannot apply to, and their impls.

use proc_macro2::TokenStream;
use quote::quote;

use super::{FROM_ROW, INTEGRATION, TYPE, column, row};
use crate::{
    codegen::context::Context, errors::Errors, integrations::Generator, model::Record,
    parse::foreign_attrs::Entries,
};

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
        let row = row::sqlx_row_impl(cx);
        let column = column::sqlx_type_impls(cx);
        quote!(#row #column)
    }
}

pub fn entries(attrs: &[syn::Attribute]) -> Entries {
    Entries::of(attrs, INTEGRATION.attrs)
}
