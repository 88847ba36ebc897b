//! utoipa describes the shadow struct, and we then add each field's rules under its key.
//!
//! The output is the same for utoipa 5 and 6. It names the user's own `::utoipa`, and
//! `immutable-core` has impls for the types of both versions.

mod attrs;
mod into_params;
mod key;
mod property;
mod to_schema;

use proc_macro2::TokenStream;
use quote::quote;

use super::{INTO_PARAMS, TO_SCHEMA};
use crate::{
    codegen::{context::Context, shadow::Scope},
    integrations::{
        Generator, Integration,
        serde::fields::{SerdeField, serde_shadow},
        shared::derives::derive_path,
    },
    model::{Patch, Trait},
};

pub struct Schemas;

impl Generator for Schemas {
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

pub struct Parameters;

impl Generator for Parameters {
    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        if cx.record.derives.has(INTO_PARAMS) {
            into_params::record_impl(cx)
        } else {
            TokenStream::new()
        }
    }
}

/// The record's shadow struct, with one of utoipa's derives and the attributes that it reads.
fn shadow_struct(
    cx: &Context<'_>,
    scope: &Scope,
    integration: &Integration,
    derive: Trait,
    fields: &[SerdeField],
) -> TokenStream {
    let support = &cx.support;
    let derive = derive_path(cx, derive, None);
    let attrs = attrs::for_shadow(&cx.record.item.attrs, integration, scope);
    let attrs = quote!(#[derive(#derive, #support::SerdeAttributes)] #attrs);
    serde_shadow(cx, scope, &attrs, &[], fields)
}
