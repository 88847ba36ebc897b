//! The list of problems.

use std::{error::Error, fmt, slice, vec};

use serde::{Serialize, Serializer};

use super::{Finding, Location, Path, Problem, problem::Detailed};

pub const MAX_PROBLEMS: usize = 100;

/// Everything that is wrong with a document. It is never empty.
///
/// It prints one line for each problem, and serializes as a list of
/// `{path, pointer, rule, message}`.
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

    /// A single problem about the whole document, which reads "the document {predicate}".
    ///
    /// The format's own error may quote the document, so it is kept only as the `source`.
    pub(crate) fn of_document(
        rule: &'static str,
        predicate: &str,
        location: Option<Location>,
        source: Box<dyn Error + Send + Sync>,
    ) -> Self {
        let finding = Finding::new(rule, format!("the document {predicate}"));
        let problem = Problem::new(Path::default(), finding, location);
        Self {
            found: vec![problem],
            is_truncated: false,
            source: Some(source),
        }
    }

    /// The problems as data for a client: a list of `{path, pointer, rule, code, detail, params}`,
    /// with `help`, `line` and `column` where they are known.
    #[must_use]
    pub fn detailed(&self) -> impl Serialize + '_ {
        self.iter().map(Detailed).collect::<Vec<_>>()
    }

    /// The problems, in the order in which the format gave their values.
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
            if index > 0 {
                f.write_str("\n")?;
            }
            write!(f, "{problem}")?;
        }
        Ok(())
    }
}

/// Leaves out the source, which may quote the document.
impl fmt::Debug for Problems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Problems")
            .field("found", &self.found)
            .field("is_truncated", &self.is_truncated)
            .finish_non_exhaustive()
    }
}

impl Error for Problems {
    /// The format's own error, if all that we can report is one `syntax` or `other` problem. It may
    /// quote the document.
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.source.as_deref().map(|source| source as _)
    }
}

impl Serialize for Problems {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}
