//! Where in a text a problem is.

use std::ops::Range;

use super::text::floor_char_boundary;

/// Where in the document's text a [`Problem`](crate::Problem) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    line: usize,
    column: usize,
    start: usize,
    end: usize,
}

impl Location {
    /// The line, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in `char`s, counted from 1. A byte order mark does not count.
    #[must_use]
    pub fn column(&self) -> usize {
        self.column
    }

    /// The range of bytes in the text.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl Location {
    /// The location of the `char` that contains the byte at `offset`.
    #[cfg(any(feature = "serde_json1", feature = "toml1"))]
    pub(crate) fn of_char(text: &str, offset: usize) -> Self {
        let start = floor_char_boundary(text, offset);
        let length = text[start..].chars().next().map_or(0, char::len_utf8);
        Self::start_of(text).advance_to(text, start..start + length)
    }

    /// The empty location before the first character, which comes after any byte order mark.
    pub(crate) fn start_of(text: &str) -> Self {
        let body = text.strip_prefix('\u{feff}').unwrap_or(text);
        let start = text.len() - body.len();
        Self {
            line: 1,
            column: 1,
            start,
            end: start,
        }
    }

    /// The location of a later span. Lines are counted from `self`, so that locating many spans
    /// in order takes one pass over the text.
    pub(crate) fn advance_to(self, text: &str, span: Range<usize>) -> Self {
        let start = floor_char_boundary(text, span.start).max(self.start);
        let end = floor_char_boundary(text, span.end).max(start);
        let between = &text[self.start..start];
        let (line, column) = match between.rsplit_once('\n') {
            Some((earlier_lines, last_line)) => {
                let breaks = earlier_lines.bytes().filter(|byte| *byte == b'\n').count();
                (self.line + breaks + 1, last_line.chars().count() + 1)
            }
            None => (self.line, self.column + between.chars().count()),
        };
        Self {
            line,
            column,
            start,
            end,
        }
    }
}
