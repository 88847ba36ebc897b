//! Records whose generated code names the items that we use of other crates, also the hidden ones.

use immutable_core::{Immutable, frozen};
use serde_with::{DisplayFromStr, serde_as};

#[frozen]
#[derive(
    Clone,
    serde::Serialize,
    serde::Deserialize,
    clap::Args,
    arbitrary::Arbitrary,
    borsh::BorshSerialize,
    borsh::BorshDeserialize,
    schemars::JsonSchema,
    utoipa::ToSchema,
    utoipa::IntoParams,
)]
#[immutable(patch(derive(schemars::JsonSchema, utoipa::ToSchema)))]
pub struct Job {
    #[arg(long)]
    #[serde(default)]
    #[immutable(default = 4, range = 1..=64)]
    pub workers: u8,
    #[immutable(normalize(trim), len = 1..=20, pattern = "^[a-z]+$")]
    pub name: String,
}

#[frozen]
#[derive(Clone, clap::Parser)]
pub struct Options {
    #[arg(long, default_value_if("workers", "1", "false"))]
    #[immutable(default = true)]
    pub parallel: bool,
    #[command(flatten)]
    #[immutable(default = None)]
    pub job: Option<Job>,
}

#[derive(Immutable)]
#[immutable(derive(Deserialize, JsonSchema, ToSchema))]
pub struct Page<T> {
    #[immutable(len = ..=100)]
    items: Vec<T>,
}

/// utoipa describes a generic argument through its hidden `ComposeSchema`.
#[derive(utoipa::ToSchema)]
pub struct Pages {
    pub first: Page<Vec<Job>>,
}

/// `serde_as` adds a hidden derive, which `#[frozen]` must know.
#[serde_as]
#[frozen]
#[derive(serde::Deserialize)]
pub struct Port(#[serde_as(as = "DisplayFromStr")] pub u16);
