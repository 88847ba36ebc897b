//! The list.

use std::{error::Error, fmt, slice, vec};

use serde::{Serialize, Serializer};

use super::{Location, Path, Problem, problem::Detailed};
use crate::search::Finding;

/// All that is wrong with a document. It is never empty.
///
/// It prints a line for each problem, and serializes as a list of `{path, pointer, rule, message}`.
pub struct Problems {
    found: Vec<Problem>,
    is_truncated: bool,
    source: Option<Box<dyn Error + Send + Sync>>,
}

impl Problems {
    pub(crate) fn new(found: Vec<Problem>, is_truncated: bool) -> Self {
        Self {
            found,
            is_truncated,
            source: None,
        }
    }

    /// One problem, at the root. The format's error may quote the document, so it is only the source.
    pub(crate) fn whole(
        rule: &'static str,
        words: &str,
        location: Option<Location>,
        source: Box<dyn Error + Send + Sync>,
    ) -> Self {
        let problem = Problem::new(
            Path::default(),
            Finding::new(rule, format!("the document {words}")),
            location,
        );
        Self {
            found: vec![problem],
            is_truncated: false,
            source: Some(source),
        }
    }

    /// The problems as data for a client: a list of `{path, pointer, rule, code, detail, params}`, with `help`, `line` and
    /// `column` where they are known.
    #[must_use]
    pub fn detailed(&self) -> impl Serialize + '_ {
        self.iter().map(Detailed).collect::<Vec<_>>()
    }

    /// The problems, in the order that the format gave the document in.
    pub fn iter(&self) -> slice::Iter<'_, Problem> {
        self.found.iter()
    }

    /// Whether the search stopped at 100 problems, and there are more.
    #[must_use]
    pub fn is_truncated(&self) -> bool {
        self.is_truncated
    }
}

impl IntoIterator for Problems {
    type Item = Problem;
    type IntoIter = vec::IntoIter<Problem>;

    fn into_iter(self) -> Self::IntoIter {
        self.found.into_iter()
    }
}

impl<'a> IntoIterator for &'a Problems {
    type Item = &'a Problem;
    type IntoIter = slice::Iter<'a, Problem>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Problems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, problem) in self.iter().enumerate() {
            write!(f, "{}{problem}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

/// Without the source, which may quote the document.
impl fmt::Debug for Problems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Problems")
            .field("found", &self.found)
            .field("is_truncated", &self.is_truncated)
            .finish_non_exhaustive()
    }
}

impl Error for Problems {
    /// The format's own error, where there is only one `syntax` or `other` problem to say. It may quote the document.
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.source.as_deref().map(|source| source as _)
    }
}

impl Serialize for Problems {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}
