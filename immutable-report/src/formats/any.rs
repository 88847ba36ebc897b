//! Any self-describing format, through [`explain`].

use std::{error::Error, fmt};

use serde::{Deserialize, Deserializer};

use super::{BoxedError, unexplained};
use crate::{
    document::{Format, TOO_DEEP, Tree},
    problems::Problems,
    search::search,
    wording,
};

/// A document of any self-describing format, for [`explain`] to search.
///
/// Deserializing one fails if it is nested more than 128 levels deep.
pub struct Document(Tree);

/// Shows nothing of the contents, which may be secret.
impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").finish_non_exhaustive()
    }
}

impl<'de> Deserialize<'de> for Document {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let format = wording::format_of_deserializer::<D>();
        Tree::read(deserializer, format, "").map(Self)
    }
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
        Ok(Document(tree)) => search::<T>(tree, "")
            .into_problems()
            .unwrap_or_else(|| unexplained(error.into())),
        Err(document_error) if is_syntax_error(&document_error, &error) => {
            syntax_problem(document_error.into())
        }
        Err(_) => unexplained(error.into()),
    }
}

/// Whether the failure to read a [`Document`] proves that the input is malformed.
///
/// It need not. A format may be able to skip a value that it cannot decode, or may not support
/// `deserialize_any` at all.
fn is_syntax_error<E: Error>(document_error: &E, type_error: &dyn Error) -> bool {
    let message = document_error.to_string();
    if message == type_error.to_string() || message.contains(TOO_DEEP) {
        return true;
    }
    match wording::format_of_error::<E>() {
        Format::Json => wording::is_json_grammar_error(&message) || wording::is_too_deep(&message),
        Format::Toml | Format::TomlValue | Format::Yaml | Format::Ron => true,
        Format::UrlEncoded | Format::Other => false,
    }
}

/// The one problem of a document that does not parse.
fn syntax_problem(error: BoxedError) -> Problems {
    #[cfg(feature = "serde_json1")]
    let error = match error.downcast::<serde_json::Error>() {
        Ok(error) => return super::json::syntax::problem_without_text(*error),
        Err(error) => error,
    };
    let predicate = if error.to_string().contains(TOO_DEEP) {
        "is nested too deep"
    } else {
        "is malformed or nested too deep"
    };
    Problems::of_document("syntax", predicate, None, error)
}
