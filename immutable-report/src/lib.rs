//! Finds every problem of a document that serde has rejected.
//!
//! This is the `report` module of `immutable-core`, which has the manual. Depend on that crate,
//! with its feature `report`.
#![warn(missing_docs)]

// serde stops at the first error. To find the others, this crate reads the rejected input into a
// tree, and deserializes the user's type from that tree with a deserializer of its own, which
// records each failure and carries on. That is called the *search*.
//
// Each module imports only from those above it in this list:
//
// document   the input as a tree
// problems   the result: `Problems`, with paths and locations
// wording    everything that depends on the wording of another crate's messages
// search     the deserializer over the tree
// hooks      what a record's generated `Deserialize` calls, to take part in the search
// formats    the entry points: `explain`, `from_json` and so on
// web        extractors and responses for web frameworks
mod document;
mod formats;
#[doc(hidden)]
pub mod hooks;
mod problems;
mod search;
#[cfg(any(feature = "actix4", feature = "axum08"))]
mod web;
mod wording;

#[cfg(feature = "serde_json1")]
pub use crate::formats::json::from_json;
#[cfg(feature = "toml1")]
pub use crate::formats::toml::from_toml;
#[cfg(feature = "urlencoded07")]
pub use crate::formats::urlencoded::from_query;
#[cfg(any(feature = "actix4", feature = "axum08"))]
pub use crate::web::{Form, Json, Query, Rejection, Rejection as JsonRejection};
pub use crate::{
    formats::any::{Document, explain},
    problems::{Location, Problem, Problems},
};
