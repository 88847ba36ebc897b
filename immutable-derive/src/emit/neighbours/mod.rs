//! Other crates' traits. Each is that crate's own derive on a twin of the struct, and then the one checked path.

#[cfg(any(test, feature = "schemars1", feature = "utoipa6"))]
mod schema;
#[cfg(any(test, feature = "schemars1"))]
mod schemars;
pub mod serde;

use proc_macro2::TokenStream;

use super::emitter::Emitter;
use crate::model::Patch;

impl Emitter<'_, '_> {
    pub fn neighbour_impls(&self) -> Vec<TokenStream> {
        let impls = [
            self.deserialize_impl(),
            #[cfg(any(test, feature = "schemars1"))]
            self.schemars_impl(),
        ];
        impls.into_iter().flatten().collect()
    }

    pub fn patch_schemas(&self, #[allow(unused_variables)] patch: &Patch<'_>) -> Vec<TokenStream> {
        let impls = [
            None,
            #[cfg(any(test, feature = "schemars1"))]
            self.patch_schemars_impl(patch),
        ];
        impls.into_iter().flatten().collect()
    }
}
