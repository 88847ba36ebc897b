//! Records with other crates' traits, and patches.

use immutable_core::{Immutable, frozen};

/// With every integration's trait.
#[frozen]
#[derive(
    Debug,
    Clone,
    serde::Serialize,
    serde::Deserialize,
    clap::Parser,
    borsh::BorshSerialize,
    borsh::BorshDeserialize
)]
#[immutable(
    derive(Arbitrary, ToSchema, IntoParams, JsonSchema),
    patch(derive(Debug, serde::Serialize, utoipa::ToSchema, schemars::JsonSchema))
)]
pub struct Job {
    #[arg(long)]
    #[serde(default)]
    #[immutable(default = 4, range = 1..=64)]
    workers: u8,
    #[immutable(normalize(trim), len = 1..=20, pattern = "^[a-z]+$")]
    name: String,
    #[immutable(unique, inner(range = 1..))]
    ports: Vec<u16>,
    #[immutable(computed = u16::from(*workers) * 2)]
    threads: u16,
}

/// Patched in parts, and flattened.
#[derive(Immutable, Debug)]
#[immutable(derive(Deserialize, BorshDeserialize, Arbitrary), patch(derive(Debug)))]
pub struct Plan<T> {
    #[immutable(patch)]
    first: Option<Job>,
    #[serde(flatten)]
    #[immutable(skip(with))]
    rest: Job,
    extra: T,
}

/// Tagged.
#[derive(Immutable, Debug)]
#[immutable(derive(Deserialize))]
#[serde(tag = "kind")]
pub enum Step {
    /// Without fields.
    Wait,
    /// With one.
    Run {
        /// What to run.
        job: Job,
    },
}
