//! Says why a JSON document does not parse.
//!
//! A cause is named only if the text at the error proves it. To learn what may stand at a position,
//! this module asks serde_json itself: see [`can_continue`].

use serde::de::IgnoredAny;
use serde_json::Error;

use crate::{
    formats::{
        at_position,
        slips::{self, Cause},
    },
    problems::{Problems, floor_char_boundary},
    wording,
};

/// Words of other languages that are meant as values, so that quotes would not be the fix.
const FOREIGN_LITERALS: [&str; 12] = [
    "True",
    "TRUE",
    "False",
    "FALSE",
    "Null",
    "NULL",
    "None",
    "nil",
    "undefined",
    "NaN",
    "Infinity",
    "-Infinity",
];

/// The one problem of a `text` whose `body` does not parse. `body` is `text`, or the part of it
/// after a byte order mark.
pub fn problem_in_text(text: &str, body: &str, error: Error) -> Problems {
    if body.trim_ascii().is_empty() {
        return Problems::of_document("syntax", "is empty", None, error.into());
    }
    let offset = offset_of(body, &error);
    let cause = find_slip(body, offset, &error);
    let cause = cause.unwrap_or_else(|| Cause::new(parser_cause(&error), offset));
    cause.into_problems(text, text.len() - body.len(), error.into())
}

/// The one problem of a document that does not parse, when we do not have its text.
pub fn problem_without_text(error: Error) -> Problems {
    let mut predicate = parser_cause(&error);
    if error.line() > 0 {
        predicate += &at_position(error.line(), error.column());
    }
    Problems::of_document("syntax", &predicate, None, error.into())
}

/// Where the `char` starts that serde_json looked at last. Its columns count bytes.
pub fn offset_of(body: &str, error: &Error) -> usize {
    let earlier_lines = body
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let line_start: usize = earlier_lines.map(str::len).sum();
    // Column 0 means the line break before the line. At the end of the text, there is nothing to
    // point at but the empty last line.
    let is_at_end = error.is_eof() && error.column() == 0;
    if is_at_end {
        return line_start;
    }
    floor_char_boundary(body, (line_start + error.column()).saturating_sub(1))
}

fn parser_cause(error: &Error) -> String {
    let message = wording::json_message(error);
    if error.is_eof() {
        "ends too early".to_owned()
    } else if wording::is_too_deep(&message) {
        "is nested too deep".to_owned()
    } else if wording::is_json_trailing_comma(&message) {
        slips::TRAILING_COMMA.to_owned()
    } else if error.is_syntax() {
        // Unlike its other messages, those about syntax never quote the document.
        format!("is malformed ({message})")
    } else {
        "is malformed".to_owned()
    }
}

/// Whether `start` followed by `next` is JSON, or the start of some.
fn can_continue(start: &str, next: &str) -> bool {
    match serde_json::from_str::<IgnoredAny>(&format!("{start}{next}")) {
        Ok(_) => true,
        Err(error) => error.is_eof(),
    }
}

fn is_delimiter(c: char) -> bool {
    c.is_ascii_whitespace() || matches!(c, ',' | ':' | '[' | ']' | '{' | '}' | '"')
}

fn find_slip(body: &str, offset: usize, error: &Error) -> Option<Cause> {
    if error.is_eof() {
        return None;
    }
    let (before, rest) = body.split_at(offset);
    if wording::is_json_invalid_escape(&wording::json_message(error)) {
        return Some(Cause::new(slips::INVALID_ESCAPE, before.rfind('\\')?));
    }

    // The parser may stop in the middle of a word, or just after it: it reads the `n` of `no` as
    // the start of `null`.
    let before_word = before.trim_end_matches(|c| !is_delimiter(c));
    let after_word = rest.trim_start_matches(|c| !is_delimiter(c));
    let word = &body[before_word.len()..body.len() - after_word.len()];

    // A line break is allowed everywhere except in a string.
    if !can_continue(before_word, "\n") {
        return None;
    }
    // The rest of a word, such as the `'` of `it's`, proves nothing by itself.
    let is_between_tokens = can_continue(before, "\n");
    if is_between_tokens && let Some(cause) = slip_between_tokens(body, offset) {
        return Some(cause);
    }
    let predicate = slip_in_word(before_word, word, after_word)?;
    Some(Cause::new(predicate, before_word.len()))
}

fn slip_between_tokens(body: &str, offset: usize) -> Option<Cause> {
    let (before, rest) = body.split_at(offset);
    let found = rest.chars().next()?;
    let here = |predicate| Some(Cause::new(predicate, offset));

    if let Some(predicate) = slips::invisible_character(found) {
        return here(predicate);
    }
    let is_inside_word = before.ends_with(char::is_alphanumeric);
    if (found == '\'' || slips::is_typographic_quote(found)) && !is_inside_word {
        return here("has a wrong quote, where JSON has only `\"`,");
    }
    if slips::starts_comment(body, offset, can_continue(before, " 0")) {
        return here("has a comment, which JSON does not allow,");
    }
    if let ']' | '}' = found {
        let before_comma = before.trim_ascii_end().strip_suffix(',')?;
        return Some(Cause::new(slips::TRAILING_COMMA, before_comma.len()));
    }
    let is_after_document = serde_json::from_str::<IgnoredAny>(before).is_ok();
    if is_after_document && rest.trim_ascii_end() == "," {
        return here(slips::TRAILING_COMMA);
    }
    None
}

fn slip_in_word(before: &str, word: &str, after: &str) -> Option<&'static str> {
    let is_name = word.starts_with(|c: char| c.is_alphanumeric() || c == '_' || c == '$');
    let is_before_colon = after.trim_ascii_start().starts_with(':');
    if is_name && is_before_colon && can_continue(before, r#" "":"#) {
        return Some("has a key without quotes");
    }

    // A document that starts with a word is not JSON at all.
    let is_value = !before.trim_ascii().is_empty() && can_continue(before, " 0");
    let is_valid = serde_json::from_str::<IgnoredAny>(word).is_ok();
    if !is_value || is_valid {
        None
    } else if FOREIGN_LITERALS.contains(&word) {
        Some("has a word without quotes that is not `true`, `false` or `null`")
    } else if slips::starts_with_date(word) {
        Some("has a date without quotes")
    } else if slips::looks_like_text(word) {
        Some(slips::TEXT_WITHOUT_QUOTES)
    } else {
        None
    }
}
