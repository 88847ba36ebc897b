//! The report finds every problem of a document, and no false one.
#![cfg(feature = "report")]

mod causes;
mod for_people;
mod hostile;
mod kinds;
mod map_patches;
mod nested;
mod planted;
mod query;

use immutable_core::report::{self, Problems};
use proptest::test_runner::{Config, RngSeed};
use serde::{Deserialize, de::DeserializeOwned};

/// Each problem as `path rule`. The list is empty if the document is valid.
fn listed<T>(outcome: Result<T, Problems>) -> Vec<String> {
    outcome
        .err()
        .iter()
        .flatten()
        .map(|problem| format!("{} {}", problem.path(), problem.rule()))
        .collect()
}

/// Settings for a property test that gives the same result on every run.
fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

fn in_json<'de, T: Deserialize<'de>>(text: &'de str) -> Vec<String> {
    listed(report::from_json::<T>(text))
}

/// Goes through `explain`, not through `report::from_toml`.
fn explain_toml<T: DeserializeOwned>(text: &str) -> Result<T, Problems> {
    toml::from_str(text).map_err(|error| report::explain::<T>(error, toml::from_str(text)))
}

fn in_toml<T: DeserializeOwned>(text: &str) -> Vec<String> {
    listed(explain_toml::<T>(text))
}
