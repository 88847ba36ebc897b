//! Every problem of a document, and no false one.
#![cfg(feature = "report")]

mod hostile;
mod inside;
mod kinds;
mod people;
mod planted;

use immutable_core::report::{self, Problems};
use serde::{Deserialize, de::DeserializeOwned};

/// `path rule` for each problem.
fn listed<T>(outcome: Result<T, Problems>) -> Vec<String> {
    outcome
        .err()
        .iter()
        .flatten()
        .map(|problem| format!("{} {}", problem.path(), problem.rule()))
        .collect()
}

fn in_json<'de, T: Deserialize<'de>>(text: &'de str) -> Vec<String> {
    listed(report::from_json::<T>(text))
}

fn from_toml<T: DeserializeOwned>(text: &str) -> Result<T, Problems> {
    toml::from_str(text).map_err(|error| report::explain::<T>(error, toml::from_str(text)))
}

fn in_toml<T: DeserializeOwned>(text: &str) -> Vec<String> {
    listed(from_toml::<T>(text))
}
