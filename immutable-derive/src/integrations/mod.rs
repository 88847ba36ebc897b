//! Other crates' traits: a folder or file for each crate.
//!
//! We never write what another crate's derive can write. We run that derive on a *shadow struct*
//! (see `codegen/shadow/`), and pass its fields through the record's checks.
//!
//! Each has the crate's [`Integration`] descriptor, in its `mod.rs`. serde alone has none: the
//! model reads its attributes itself, as they also shape drafts, patches and errors.

mod arbitrary;
mod attributes;
mod borsh;
mod clap;
mod descriptor;
mod diesel;
pub mod plain_derives;
mod schemars;
mod sea_orm;
pub mod serde;
mod shared;
mod sqlx;
mod utoipa;

use syn::Attribute;

pub use self::descriptor::{Effect, ForeignTrait, Generator, Integration};
use crate::model::Trait;

pub const INTEGRATIONS: &[&Integration] = &[
    &arbitrary::INTEGRATION,
    &borsh::INTEGRATION,
    &clap::INTEGRATION,
    &diesel::INTEGRATION,
    &schemars::INTEGRATION,
    &sea_orm::INTEGRATION,
    &sqlx::INTEGRATION,
    &utoipa::PARAMETERS,
    &utoipa::SCHEMAS,
];

/// The traits of all integrations.
pub fn traits() -> Vec<Trait> {
    let mut traits = Vec::new();
    for integration in INTEGRATIONS {
        traits.extend_from_slice(integration.traits);
    }
    traits
}

/// The generators whose features are on.
pub fn generators() -> Vec<&'static dyn Generator> {
    let mut generators = Vec::new();
    for integration in INTEGRATIONS {
        if let Some(generator) = integration.generator {
            generators.push(generator);
        }
    }
    generators
}

impl Integration {
    /// The integration that has this trait.
    pub fn of(trait_id: Trait) -> Option<&'static Self> {
        let found = INTEGRATIONS
            .iter()
            .find(|integration| integration.traits.contains(&trait_id));
        found.copied()
    }

    /// The integration that this is a helper attribute of.
    pub fn owning(attr: &Attribute) -> Option<&'static Self> {
        let name = attr.path().get_ident()?.to_string();
        let found = INTEGRATIONS
            .iter()
            .find(|integration| integration.attrs.contains(&name.as_str()));
        found.copied()
    }
}
