//! utoipa: an OpenAPI schema that states the rules.

#[cfg(any(test, feature = "utoipa6"))]
mod codegen;

use super::{Effect, ForeignTrait, Integration};
use crate::model::Trait;

const TO_SCHEMA: Trait = Trait::Foreign(&ForeignTrait::new("ToSchema", Effect::Describes));

pub const INTEGRATION: Integration = Integration {
    krate: "utoipa",
    features: &["utoipa6"],
    attrs: &["schema"],
    extends_serde: false,
    traits: &[TO_SCHEMA],
    likely_derive: |_| TO_SCHEMA,
    #[cfg(any(test, feature = "utoipa6"))]
    generator: Some(&codegen::Utoipa),
    #[cfg(not(any(test, feature = "utoipa6")))]
    generator: None,
};
