//! borsh: a binary format.

#[cfg(any(test, feature = "borsh1"))]
mod codegen;

use super::{Effect, ForeignTrait, Integration};
use crate::model::Trait;

const DESERIALIZE: Trait = Trait::Foreign(&ForeignTrait::new("BorshDeserialize", Effect::Builds));
const SERIALIZE: Trait = Trait::Foreign(&ForeignTrait::new("BorshSerialize", Effect::Reads));

pub const INTEGRATION: Integration = Integration {
    krate: "borsh",
    features: &["borsh1"],
    attrs: &["borsh"],
    extends_serde: false,
    traits: &[DESERIALIZE, SERIALIZE],
    likely_derive: |_| DESERIALIZE,
    #[cfg(any(test, feature = "borsh1"))]
    generator: Some(&codegen::Borsh),
    #[cfg(not(any(test, feature = "borsh1")))]
    generator: None,
};
