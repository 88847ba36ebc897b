//! utoipa: OpenAPI schemas and parameters that state the rules.
//!
//! Its two derives read different attributes, and each rejects the other's. So each has its own
//! descriptor, which sends an attribute only to the struct that has its derive.

#[cfg(any(test, feature = "utoipa"))]
mod codegen;

use super::{Effect, ForeignTrait, Integration};
use crate::model::Trait;

const TO_SCHEMA: Trait = Trait::Foreign(&ForeignTrait {
    is_ours_on_a_patch: true,
    ..ForeignTrait::new("ToSchema", Effect::Describes)
});
const INTO_PARAMS: Trait = Trait::Foreign(&ForeignTrait::new("IntoParams", Effect::Describes));

pub const SCHEMAS: Integration = Integration {
    krate: "utoipa",
    features: &["utoipa5", "utoipa6"],
    attrs: &["schema"],
    extends_serde: false,
    traits: &[TO_SCHEMA],
    likely_derive: |_| TO_SCHEMA,
    #[cfg(any(test, feature = "utoipa"))]
    generator: Some(&codegen::Schemas),
    #[cfg(not(any(test, feature = "utoipa")))]
    generator: None,
};

pub const PARAMETERS: Integration = Integration {
    attrs: &["into_params", "param"],
    traits: &[INTO_PARAMS],
    likely_derive: |_| INTO_PARAMS,
    #[cfg(any(test, feature = "utoipa"))]
    generator: Some(&codegen::Parameters),
    ..SCHEMAS
};
