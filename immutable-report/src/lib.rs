//! Every problem of a document that serde has refused.
//!
//! This is the `report` module of `immutable-core`, which has the manual. Depend on that crate, with its feature `report`.
#![warn(missing_docs)]

// `document` holds the input as a tree, which `search` reads as a type while it notes each failure. `hooks` lets a type
// take part in that. `answer` is what comes of it, and `formats` knows where in a text each node stands.
mod answer;
#[cfg(feature = "axum08")]
mod axum;
mod document;
mod formats;
#[doc(hidden)]
pub mod hooks;
#[cfg(all(feature = "axum08", feature = "utoipa6"))]
mod openapi;
mod search;

use std::error::Error;

use serde::Deserialize;

#[cfg(feature = "axum08")]
pub use crate::axum::{Json, JsonRejection};
#[cfg(feature = "serde_json1")]
pub use crate::formats::json::from_json;
#[cfg(feature = "toml1")]
pub use crate::formats::toml::from_toml;
pub use crate::{
    answer::{Location, Problem, Problems},
    document::Document,
};

/// Finds every problem of a document, after reading it as a `T` has failed with `error`.
///
/// `document` is the same input, read as a [`Document`] by the same format.
#[must_use]
pub fn explain<'de, T: Deserialize<'de>>(
    error: impl Error + Send + Sync + 'static,
    document: Result<Document, impl Error + Send + Sync + 'static>,
) -> Problems {
    match document {
        Ok(Document(tree)) => search::search::<T>(tree, "").conclude(error, |_, _| None),
        Err(syntax) => formats::unreadable(syntax),
    }
}
