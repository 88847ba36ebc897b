//! arbitrary: valid records for fuzzers and property tests.

#[cfg(any(test, feature = "arbitrary1"))]
mod codegen;
#[cfg(any(test, feature = "arbitrary1"))]
mod values;

use super::{Effect, ForeignTrait, Integration};
use crate::model::Trait;

const ARBITRARY: Trait = Trait::Foreign(&ForeignTrait {
    needs_outlines: true,
    ..ForeignTrait::new("Arbitrary", Effect::Builds)
});

pub const INTEGRATION: Integration = Integration {
    krate: "arbitrary",
    features: &["arbitrary1"],
    attrs: &["arbitrary"],
    extends_serde: false,
    traits: &[ARBITRARY],
    likely_derive: |_| ARBITRARY,
    #[cfg(any(test, feature = "arbitrary1"))]
    generator: Some(&codegen::Arbitrary),
    #[cfg(not(any(test, feature = "arbitrary1")))]
    generator: None,
};
