//! clap: a record as a command line, or as a group of its arguments.

#[cfg(any(test, feature = "clap4"))]
mod codegen;

use super::{Effect, ForeignTrait, Integration};
use crate::model::Trait;

const PARSER: Trait = Trait::Foreign(&ForeignTrait {
    warns_if_plain: |record| !record.accounts_for(ARGS),
    ..ForeignTrait::new("Parser", Effect::Builds)
});
/// Both derives implement `FromArgMatches`, which is what the warning for `Parser` looks for.
const ARGS: Trait = Trait::Foreign(&ForeignTrait {
    warns_if_plain: |_| false,
    ..ForeignTrait::new("Args", Effect::Builds)
});

pub const INTEGRATION: Integration = Integration {
    krate: "clap",
    features: &["clap4"],
    attrs: &["arg", "clap", "command", "group"],
    extends_serde: false,
    traits: &[PARSER, ARGS],
    likely_derive: |_| PARSER,
    #[cfg(any(test, feature = "clap4"))]
    generator: Some(&codegen::Clap),
    #[cfg(not(any(test, feature = "clap4")))]
    generator: None,
};
