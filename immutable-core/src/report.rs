#![doc = include_str!("reference/report.md")]

use alloc::string::ToString;

#[cfg(feature = "serde_json1")]
pub use immutable_report::from_json;
#[cfg(feature = "toml1")]
pub use immutable_report::from_toml;
use immutable_report::hooks::{self, Fault};
pub use immutable_report::{Document, Location, Problem, Problems, explain};
#[cfg(feature = "axum08")]
pub use immutable_report::{Json, JsonRejection};

use crate::{Invalid, Rejected};

/// One problem, under serde's names for the fields, so that a handler has one form of error.
impl From<Invalid> for Problems {
    fn from(error: Invalid) -> Self {
        hooks::problems(error.document_path().to_string(), error.pointer().to_string(), error.finding())
    }
}

impl<T> From<Rejected<T>> for Problems {
    fn from(rejected: Rejected<T>) -> Self {
        rejected.error.into()
    }
}

#[diagnostic::do_not_recommend]
impl crate::Immutable for Problem {}

#[diagnostic::do_not_recommend]
impl crate::Immutable for Location {}
