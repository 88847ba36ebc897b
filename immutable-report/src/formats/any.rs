//! Any self-describing format, through [`explain`].

use std::{error::Error, fmt};

use serde::{Deserialize, Deserializer};

use super::{BoxedError, unexplained};
use crate::{
    document::{TOO_DEEP, Tree},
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
        let format = wording::format_of_error::<D::Error>();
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
        Err(syntax_error) => syntax_problem(syntax_error.into()),
    }
}

/// The one problem of a document that does not parse.
fn syntax_problem(error: BoxedError) -> Problems {
    #[cfg(feature = "serde_json1")]
    let error = match error.downcast::<serde_json::Error>() {
        Ok(error) => return super::json::syntax_problem(*error, None),
        Err(error) => error,
    };
    let predicate = if error.to_string().contains(TOO_DEEP) {
        "is nested too deep"
    } else {
        "is malformed or nested too deep"
    };
    Problems::of_document("syntax", predicate, None, error)
}
