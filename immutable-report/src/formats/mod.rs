//! The entry points. Each reads its input into a tree, runs the search, and locates the problems.

pub mod any;
#[cfg(feature = "serde_json1")]
pub mod json;
#[cfg(any(feature = "serde_json1", feature = "toml1"))]
mod slips;
#[cfg(feature = "toml1")]
pub mod toml;
#[cfg(feature = "urlencoded07")]
pub mod urlencoded;

use std::error::Error;

use crate::problems::Problems;

type BoxedError = Box<dyn Error + Send + Sync>;

/// The one problem of a document that the format has rejected, but in which the search has found
/// nothing.
fn unexplained(error: BoxedError) -> Problems {
    #[cfg(feature = "serde_json1")]
    if let Some(json) = error.downcast_ref::<serde_json::Error>()
        && json.line() > 0
    {
        let predicate = format!("cannot be read{}", at_position(json.line(), json.column()));
        return Problems::of_document("other", &predicate, None, error);
    }
    Problems::of_document("other", "cannot be read", None, error)
}

#[cfg(any(feature = "serde_json1", feature = "toml1"))]
fn at_position(line: usize, column: usize) -> String {
    format!(" at line {line} column {column}")
}
