//! Says why a TOML document does not parse.
//!
//! toml often reports an error some way from the slip, and in words about what it expected, such as
//! "expected `inf`" for `level = info`. So this module suspects a slip from the text near the
//! error, fixes it in a copy, and parses the copy. It names the slip only if the error is gone.

use std::ops::Range;

use toml::de::{DeTable, Error};

use crate::{
    formats::slips::{self, Cause},
    problems::{Problems, floor_char_boundary},
    wording,
};

/// How many places on a line are looked at for the start of a comment, and how many of those are
/// tried. Each may take a pass over the document.
const MAX_COMMENT_SUSPECTS: usize = 100;
const MAX_COMMENT_TRIES: usize = 4;

/// The one problem of a document that toml's parser has rejected.
pub fn problem(text: &str, error: Error) -> Problems {
    let cause = if wording::is_too_deep(error.message()) {
        "is nested too deep".to_owned()
    } else if let Some(slip) = find_slip(text, &error) {
        return slip.into_problems(text, 0, error.into());
    } else if error.span().is_some_and(|span| span.start >= text.len()) {
        // The parser's messages never quote the document.
        format!("ends too early ({})", error.message())
    } else {
        format!("is malformed ({})", error.message())
    };
    at_error(text, &cause, error)
}

/// The one problem of a document that parses, but has a value that toml cannot give to serde.
///
/// The message of such an error may quote the value, so it is not repeated.
pub fn value_problem(text: &str, error: Error) -> Problems {
    let value = error.span().and_then(|span| text.get(span));
    let cause = if wording::is_too_deep(error.message()) {
        "is nested too deep"
    } else if let Some("0x" | "0o" | "0b") = value {
        // toml calls this an overflow too.
        "has a number with no digits"
    } else if wording::is_toml_overflow(error.message()) {
        "has a number that is too big"
    } else {
        "is malformed"
    };
    at_error(text, cause, error)
}

fn at_error(text: &str, cause: &str, error: Error) -> Problems {
    match error.span() {
        Some(span) => Cause::new(cause, span.start).into_problems(text, 0, error.into()),
        None => Problems::of_document("syntax", cause, None, error.into()),
    }
}

fn find_slip(text: &str, error: &Error) -> Option<Cause> {
    let site = ErrorSite {
        text,
        offset: floor_char_boundary(text, error.span()?.start),
    };
    site.invalid_escape()
        .or_else(|| site.wrong_quote())
        .or_else(|| site.comment())
        .or_else(|| site.invisible_character())
        .or_else(|| site.text_without_quotes())
        .or_else(|| site.trailing_comma())
}

fn is_forbidden_control(c: char) -> bool {
    c.is_ascii_control() && c != '\t'
}

/// A document, and where the parser has reported its error.
struct ErrorSite<'t> {
    text: &'t str,
    offset: usize,
}

impl ErrorSite<'_> {
    /// The line that has the byte `offset`, without its line break or a byte order mark.
    fn line_at(&self, offset: usize) -> Range<usize> {
        let (before, after) = self.text.split_at(offset);
        let start = match before.rfind('\n') {
            Some(line_break) => line_break + 1,
            None if before.starts_with('\u{feff}') => '\u{feff}'.len_utf8(),
            None => 0,
        };
        start..offset + after.find('\n').unwrap_or(after.len())
    }

    /// Whether the error goes away if `replacement` is written over `range`, padded with spaces.
    ///
    /// The document may have other errors, so this asks only that none is left from the start of
    /// the range to the end of it or to the original error, whichever comes later.
    fn is_fixed_by(&self, range: Range<usize>, replacement: &str) -> bool {
        let padding = " ".repeat(range.len().saturating_sub(replacement.len()));
        let mut fixed = self.text.to_owned();
        fixed.replace_range(range.clone(), &format!("{replacement}{padding}"));
        let Err(error) = DeTable::parse(&fixed) else {
            return true;
        };
        let affected = range.start.min(self.offset)..=range.end.max(self.offset);
        error
            .span()
            .is_some_and(|span| !affected.contains(&span.start))
    }

    fn invalid_escape(&self) -> Option<Cause> {
        // The error comes after what the parser could read of the escape, as in `C:\Users`.
        let is_escape_part = |c: char| c.is_ascii_hexdigit() || matches!(c, 'u' | 'U' | 'x' | ' ');
        let before = self.text[..self.offset].trim_end_matches(is_escape_part);
        let backslash = before.strip_suffix('\\')?.len();
        self.is_fixed_by(backslash..backslash + 1, "/")
            .then(|| Cause::new(slips::INVALID_ESCAPE, backslash))
    }

    fn wrong_quote(&self) -> Option<Cause> {
        let (before, rest) = self.text.split_at(self.offset);
        let is_inside_word = before.ends_with(|c: char| c.is_alphanumeric() || c == '\\');
        let predicate = "has a wrong quote, where TOML has only `\"` and `'`,";
        (rest.starts_with(slips::is_typographic_quote) && !is_inside_word)
            .then(|| Cause::new(predicate, self.offset))
    }

    fn comment(&self) -> Option<Cause> {
        // In an array, the parser takes a comment for an item, and then misses a comma at the start
        // of the next line.
        let previous_token_end = self.text[..self.offset].trim_ascii_end().len();
        let line = self.line_at(self.offset);
        let previous_line = self.line_at(previous_token_end);
        let bytes = self.text.as_bytes();
        let start = (previous_line.start.min(line.start)..line.end)
            .filter(|offset| b"/;-<".contains(&bytes[*offset]))
            .take(MAX_COMMENT_SUSPECTS)
            .filter(|offset| slips::starts_comment(self.text, *offset, false))
            .take(MAX_COMMENT_TRIES)
            .find(|start| self.is_fixed_without_rest_of_line(*start))?;
        Some(Cause::new(
            "has a comment that does not start with `#`",
            start,
        ))
    }

    fn is_fixed_without_rest_of_line(&self, start: usize) -> bool {
        let range = start..self.line_at(start).end;
        let removed = self.text[range.clone()].trim_ascii_end();
        // Removing one of these could hide the error, even if it is not in a comment.
        let is_inconclusive = removed.contains("\"\"\"")
            || removed.contains("'''")
            || removed.contains(is_forbidden_control);
        !is_inconclusive && self.is_fixed_by(range, "")
    }

    fn invisible_character(&self) -> Option<Cause> {
        let line = self.line_at(self.offset);
        let mut fixed_line = String::new();
        let mut suspects = Vec::new();
        for (index, c) in self.text[line.clone()].char_indices() {
            if let Some(predicate) = slips::invisible_character(c) {
                suspects.push((line.start + index, predicate));
                fixed_line += &" ".repeat(c.len_utf8());
            } else {
                fixed_line.push(c);
            }
        }
        let distance = |(offset, _): &(usize, &str)| offset.abs_diff(self.offset);
        let (offset, predicate) = suspects.into_iter().min_by_key(distance)?;
        self.is_fixed_by(line, &fixed_line)
            .then(|| Cause::new(predicate, offset))
    }

    fn text_without_quotes(&self) -> Option<Cause> {
        let value = self.bare_value()?;
        let text = &self.text[value.clone()];
        // For these the parser's own message is the better one, as in "expected `true`".
        let is_miscased_word = ["true", "false", "inf", "nan"]
            .iter()
            .any(|word| text.eq_ignore_ascii_case(word));
        let is_text = slips::looks_like_text(text)
            && !is_miscased_word
            && !slips::starts_with_date(text)
            && !text.contains(|c: char| c == '"' || is_forbidden_control(c));
        (is_text && self.is_fixed_by(value.clone(), "0"))
            .then(|| Cause::new(slips::TEXT_WITHOUT_QUOTES, value.start))
    }

    /// The range of the value that the error is in, if that has no quotes and is not a key.
    fn bare_value(&self) -> Option<Range<usize>> {
        let line = self.line_at(self.offset);
        let before = &self.text[line.start..self.offset];
        let start = line.start
            + before
                .rfind(['=', '[', '{', ','])
                .map_or(0, |index| index + 1);
        let rest = &self.text[start..line.end];
        let untrimmed = &rest[..rest.find([',', ']', '}', '#']).unwrap_or(rest.len())];
        let value = untrimmed.trim_ascii();

        let lead = self.text[line.start..start].trim_ascii();
        let is_table_header = lead == "[" || lead == "[[";
        let is_key = !lead.ends_with('=') && value.contains('=');
        if is_table_header || is_key || value.starts_with('\'') {
            return None;
        }
        let end = start + untrimmed.trim_ascii_end().len();
        Some(end - value.len()..end)
    }

    fn trailing_comma(&self) -> Option<Cause> {
        let comma = self.offset..self.offset + 1;
        let rest_of_line = &self.text[self.offset..self.line_at(self.offset).end];
        let after_comma = rest_of_line.strip_prefix(',')?.trim_ascii();
        let ends_line = after_comma.is_empty() || after_comma.starts_with('#');
        let is_doubled = self.text[..self.offset].trim_ascii_end().ends_with(',');
        (ends_line && !is_doubled && self.is_fixed_by(comma, ""))
            .then(|| Cause::new(slips::TRAILING_COMMA, self.offset))
    }
}
