#![doc = include_str!("../../immutable-core/src/reference/report.md")]

// `document` holds the input as a tree. `reader` is a deserializer over it that notes each failure in
// the `ledger` and carries on, with `seq` and `map` for containers. `slot` is a record's side of that.
mod document;
#[path = "search/error.rs"]
mod error;
mod hole;
#[path = "search/ledger.rs"]
mod ledger;
#[path = "search/map.rs"]
mod map;
mod problems;
#[path = "search/reader.rs"]
mod reader;
#[path = "search/scalar.rs"]
mod scalar;
#[path = "search/seq.rs"]
mod seq;
#[doc(hidden)]
pub(crate) mod slot;
#[path = "search/variant.rs"]
mod variant;

use alloc::{boxed::Box, string::String, vec::Vec};
use core::{any::type_name, error::Error};

use serde::Deserialize;

pub use self::{
    document::Document,
    problems::{Problem, Problems},
};
use self::{
    document::Tree,
    ledger::{Dialect, Ledger},
    reader::Reader,
};

/// Reads JSON as `serde_json::from_str` does, and if that fails finds every problem.
///
/// # Errors
///
/// The problems, if `serde_json::from_str` fails.
#[cfg(feature = "serde_json1")]
pub fn from_json<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, Problems> {
    serde_json1::from_str(text).map_err(|error| match serde_json1::from_str::<Tree<'de>>(text) {
        Ok(tree) => conclude(search::<T>(&tree, Dialect::Json), error),
        Err(syntax) => unreadable(syntax),
    })
}

/// Finds every problem of a document, after reading it as a `T` has failed with `error`.
///
/// `document` is the same input, read as a [`Document`] by the same format.
#[must_use]
pub fn explain<'de, T: Deserialize<'de>>(
    error: impl Error + Send + Sync + 'static,
    document: Result<Document, impl Error + Send + Sync + 'static>,
) -> Problems {
    match document {
        Ok(Document(tree)) => conclude(search::<T>(&tree, dialect_of(&error)), error),
        Err(syntax) => unreadable(syntax),
    }
}

/// Only a format that we know is taken to be as strict as our tree.
fn dialect_of<E>(_: &E) -> Dialect {
    match type_name::<E>().split("::").next() {
        Some("serde_json") => Dialect::Json,
        Some("toml" | "toml_edit") => Dialect::Toml,
        _ => Dialect::Loose,
    }
}

fn search<'de, T: Deserialize<'de>>(tree: &Tree<'de>, dialect: Dialect) -> (Vec<Problem>, bool) {
    let ledger = Ledger::new(tree, dialect);
    // Whatever it gives is dropped: the format has refused the document.
    let _ = Reader::root(&ledger).read::<T>();
    ledger.into_problems()
}

fn conclude((found, is_truncated): (Vec<Problem>, bool), error: impl Error + Send + Sync + 'static) -> Problems {
    if found.is_empty() { whole("other", "cannot be read", error) } else { Problems::new(found, is_truncated, None) }
}

fn unreadable(error: impl Error + Send + Sync + 'static) -> Problems {
    whole("syntax", "is malformed or nested too deep", error)
}

/// One problem, at the root. The format's error may quote the document, so it is only the source.
fn whole(rule: &'static str, message: &str, error: impl Error + Send + Sync + 'static) -> Problems {
    let source: Box<dyn Error + Send + Sync> = Box::new(error);
    let message = alloc::format!("the document {message}{}", position(&*source).unwrap_or_default());
    Problems::new(alloc::vec![Problem::new(&[], rule, message)], false, Some(source))
}

#[cfg(feature = "serde_json1")]
fn position(error: &(dyn Error + 'static)) -> Option<String> {
    let error = error.downcast_ref::<serde_json1::Error>().filter(|error| error.line() > 0)?;
    Some(alloc::format!(" at line {} column {}", error.line(), error.column()))
}

#[cfg(not(feature = "serde_json1"))]
fn position(_: &(dyn Error + 'static)) -> Option<String> {
    None
}
