//! utoipa describes the shadow struct, and we then add each field's rules under its key.

mod property;
mod to_schema;

use proc_macro2::TokenStream;

use super::TO_SCHEMA;
use crate::{codegen::context::Context, integrations::Generator, model::Patch};

pub struct Utoipa;

impl Generator for Utoipa {
    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        if cx.record.derives.has(TO_SCHEMA) {
            to_schema::record_impls(cx)
        } else {
            TokenStream::new()
        }
    }

    fn patch_impls(&self, cx: &Context<'_>, patch: &Patch<'_>) -> Option<TokenStream> {
        let derive = patch.path(TO_SCHEMA)?;
        Some(to_schema::patch_impls(cx, patch, derive))
    }
}
