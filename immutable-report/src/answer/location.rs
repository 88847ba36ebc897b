//! Where in a text a problem is.

use std::ops::Range;

/// Where in the document's text a [`Problem`](crate::Problem) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    line: usize,
    column: usize,
    start: usize,
    end: usize,
}

impl Location {
    /// The line, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, from 1, in `char`s. A byte order mark takes none.
    #[must_use]
    pub fn column(&self) -> usize {
        self.column
    }

    /// The bytes of the text.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

#[cfg(any(feature = "serde_json1", feature = "toml1"))]
pub use counted::Spans;

#[cfg(any(feature = "serde_json1", feature = "toml1"))]
mod counted {
    use std::{collections::BTreeMap, ops::Range};

    use super::Location;
    use crate::{answer::path::boundary, document::Id};

    pub type Spans = Vec<(Id, Range<usize>)>;

    impl Location {
        /// Of the `char` that has this byte.
        pub(crate) fn at(text: &str, offset: usize) -> Self {
            let start = boundary(text, offset);
            let end = start + text[start..].chars().next().map_or(0, char::len_utf8);
            Self::all(text, vec![(0, start..end)])[&0]
        }

        /// It goes through the text once.
        pub(crate) fn all(text: &str, mut spans: Spans) -> BTreeMap<Id, Self> {
            spans.sort_by_key(|(_, span)| span.start);
            let first = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
            let mut last = Self {
                line: 1,
                column: 1,
                start: first,
                end: first,
            };
            let locate = |(id, span): (Id, Range<usize>)| {
                let start = boundary(text, span.start).max(first);
                let passed = &text[last.start..start];
                let (line, column) = match passed.rsplit_once('\n') {
                    Some((lines, rest)) => (
                        last.line + 1 + lines.bytes().filter(|byte| *byte == b'\n').count(),
                        1 + rest.chars().count(),
                    ),
                    None => (last.line, last.column + passed.chars().count()),
                };
                last = Self {
                    line,
                    column,
                    start,
                    end: boundary(text, span.end).max(start),
                };
                (id, last)
            };
            spans.into_iter().map(locate).collect()
        }
    }
}
