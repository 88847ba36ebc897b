//! schemars: a JSON Schema that states the rules.

#[cfg(any(test, feature = "schemars1"))]
mod adapter;
#[cfg(any(test, feature = "schemars1"))]
mod codegen;

use super::{Effect, ForeignTrait, Integration};
use crate::model::Trait;

const JSON_SCHEMA: Trait = Trait::Foreign(&ForeignTrait {
    is_ours_on_a_patch: true,
    may_be_listed_twice: true,
    ..ForeignTrait::new("JsonSchema", Effect::Describes)
});

pub const INTEGRATION: Integration = Integration {
    krate: "schemars",
    features: &["schemars1"],
    attrs: &["schemars"],
    extends_serde: true,
    traits: &[JSON_SCHEMA],
    likely_derive: |_| JSON_SCHEMA,
    #[cfg(any(test, feature = "schemars1"))]
    generator: Some(&codegen::Schemars),
    #[cfg(not(any(test, feature = "schemars1")))]
    generator: None,
};
