//! Other crates' traits. Each is that crate's own derive on a shadow of the struct, and then the one checked path.

#[cfg(any(test, feature = "arbitrary1"))]
mod arbitrary;
#[cfg(any(test, feature = "borsh1"))]
mod borsh;
#[cfg(any(test, feature = "clap4"))]
mod clap;
mod descriptor;
mod plain_derives;
#[cfg(any(test, feature = "schemars1"))]
mod schemars;
pub mod serde;
mod shared;
#[cfg(any(test, feature = "sqlx09"))]
mod sqlx;
#[cfg(any(test, feature = "utoipa6"))]
mod utoipa;

use proc_macro2::TokenStream;

use crate::{codegen::context::Emitter, model::Patch};

pub use self::descriptor::{INTEGRATIONS, Integration};

impl Emitter<'_, '_> {
    pub fn integration_impls(&self) -> Vec<TokenStream> {
        let impls = [
            self.deserialize_impl(),
            #[cfg(any(test, feature = "schemars1"))]
            self.schemars_impl(),
            #[cfg(any(test, feature = "utoipa6"))]
            self.utoipa_impl(),
            #[cfg(any(test, feature = "sqlx09"))]
            self.sqlx_row_impl(),
            #[cfg(any(test, feature = "sqlx09"))]
            self.sqlx_type_impls(),
            #[cfg(any(test, feature = "clap4"))]
            self.clap_impls(),
            #[cfg(any(test, feature = "borsh1"))]
            self.borsh_impl(),
            #[cfg(any(test, feature = "arbitrary1"))]
            self.arbitrary_impl(),
        ];
        impls.into_iter().flatten().collect()
    }

    pub fn patch_schemas(&self, #[allow(unused_variables)] patch: &Patch<'_>) -> Vec<TokenStream> {
        let impls = [
            None,
            #[cfg(any(test, feature = "schemars1"))]
            self.patch_schemars_impl(patch),
            #[cfg(any(test, feature = "utoipa6"))]
            self.patch_utoipa_impl(patch),
        ];
        impls.into_iter().flatten().collect()
    }
}
