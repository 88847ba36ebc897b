//! Other crates' traits. Each is that crate's own derive on a shadow of the struct, and then the one checked path.

#[cfg(any(test, feature = "arbitrary1"))]
mod arbitrary;
#[cfg(any(test, feature = "borsh1"))]
pub mod borsh;
#[cfg(any(test, feature = "clap4"))]
mod clap;
mod descriptor;
pub mod plain_derives;
#[cfg(any(test, feature = "schemars1"))]
mod schemars;
pub mod serde;
mod shared;
#[cfg(any(test, feature = "sqlx09"))]
mod sqlx;
#[cfg(any(test, feature = "utoipa6"))]
mod utoipa;

use proc_macro2::TokenStream;

use self::serde::deserialize;
use crate::{codegen::context::Context, model::Patch};

pub use self::descriptor::{INTEGRATIONS, Integration};

pub fn impls(cx: &Context<'_>) -> Vec<TokenStream> {
    let impls = [
        deserialize::deserialize_impl(cx),
        #[cfg(any(test, feature = "schemars1"))]
        schemars::codegen::schemars_impl(cx),
        #[cfg(any(test, feature = "utoipa6"))]
        utoipa::codegen::utoipa_impl(cx),
        #[cfg(any(test, feature = "sqlx09"))]
        sqlx::row::sqlx_row_impl(cx),
        #[cfg(any(test, feature = "sqlx09"))]
        sqlx::column::sqlx_type_impls(cx),
        #[cfg(any(test, feature = "clap4"))]
        clap::codegen::clap_impls(cx),
        #[cfg(any(test, feature = "borsh1"))]
        borsh::codegen::borsh_impl(cx),
        #[cfg(any(test, feature = "arbitrary1"))]
        arbitrary::codegen::arbitrary_impl(cx),
    ];
    impls.into_iter().flatten().collect()
}

pub fn patch_schemas(
    cx: &Context<'_>,
    #[allow(unused_variables)] patch: &Patch<'_>,
) -> Vec<TokenStream> {
    let impls = [
        None,
        #[cfg(any(test, feature = "schemars1"))]
        schemars::codegen::patch_schemars_impl(cx, patch),
        #[cfg(any(test, feature = "utoipa6"))]
        utoipa::codegen::patch_utoipa_impl(cx, patch),
    ];
    impls.into_iter().flatten().collect()
}
