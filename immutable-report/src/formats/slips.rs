//! Slips that people make when they type JSON or TOML by hand.
//!
//! These functions only say what a piece of text looks like. The format's module must also make
//! sure that the text is what its parser has rejected, and not the inside of a string.

use super::{BoxedError, at_position};
use crate::problems::{Location, Problems};

pub const TEXT_WITHOUT_QUOTES: &str = "has text without quotes";
pub const TRAILING_COMMA: &str = "has a trailing comma";
pub const INVALID_ESCAPE: &str = r"has an invalid escape (write a backslash as `\\`)";

/// Why a document does not parse. It never quotes the document.
pub struct Cause {
    /// The rest of the sentence "the document ...".
    predicate: String,
    /// The byte of the text to point at.
    offset: usize,
}

impl Cause {
    pub fn new(predicate: impl Into<String>, offset: usize) -> Self {
        Self {
            predicate: predicate.into(),
            offset,
        }
    }

    /// `text` is the whole document. The offset is counted from its byte `start`.
    pub fn into_problems(self, text: &str, start: usize, error: BoxedError) -> Problems {
        let location = Location::of_char(text, start + self.offset);
        let position = at_position(location.line(), location.column());
        Problems::of_document(
            "syntax",
            &(self.predicate + &position),
            Some(location),
            error,
        )
    }
}

/// If `c` looks like a space or like nothing, but is not whitespace to the parser, says what it is.
pub fn invisible_character(c: char) -> Option<&'static str> {
    match c {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => Some("has a no-break space"),
        '\u{200b}' | '\u{2060}' => Some("has a zero-width space"),
        '\u{feff}' => Some("has a byte order mark"),
        _ if c.is_whitespace() && !c.is_ascii() => Some("has a space that is not a plain one"),
        _ => None,
    }
}

/// Whether `c` is a backtick, or a quote as a word processor writes it.
pub fn is_typographic_quote(c: char) -> bool {
    matches!(c, '`' | '‘' | '’' | '“' | '”' | '„')
}

/// Whether a comment of some language starts at `offset`.
///
/// Where the parser `expects_value`, the same characters may start text that lacks its quotes, such
/// as `#fff`, `//server/share` or `/*.rs`. There it takes more to call them a comment.
pub fn starts_comment(text: &str, offset: usize, expects_value: bool) -> bool {
    let (before, rest) = text.split_at(offset);
    let line_before = before.rsplit('\n').next().unwrap_or_default();
    let starts_line = line_before.trim().is_empty();
    let is_inside_word = line_before.ends_with(char::is_alphanumeric);
    let follows_key = line_before.trim_end().ends_with([':', '=']);
    let is_blank = |after: &str| after.chars().next().is_none_or(char::is_whitespace);

    if let Some(after) = rest.strip_prefix("/*") {
        is_blank(after) || starts_line || (!follows_key && after.contains("*/"))
    } else if let Some(after) = rest.strip_prefix("//") {
        is_blank(after) || !(follows_key || is_inside_word)
    } else if let Some(after) = rest.strip_prefix('#') {
        is_blank(after) || !(expects_value || is_inside_word)
    } else if let Some(after) = rest.strip_prefix("--") {
        is_blank(after) && !is_inside_word
    } else if let Some(after) = rest.strip_prefix(';') {
        // After a value, it is more often meant as a separator.
        let is_before_word = after
            .trim_start_matches(' ')
            .starts_with(char::is_alphabetic);
        starts_line || (line_before.ends_with([' ', '\t']) && is_before_word)
    } else {
        rest.starts_with("<!--")
    }
}

/// Whether `value` starts like `2021-03-04`.
pub fn starts_with_date(value: &str) -> bool {
    let pattern = "0000-00-00";
    let fits = |(byte, wanted): (u8, u8)| match wanted {
        b'0' => byte.is_ascii_digit(),
        _ => byte == wanted,
    };
    value.len() >= pattern.len() && value.bytes().zip(pattern.bytes()).all(fits)
}

/// Whether a value without quotes was meant as text, and is not a badly written number.
pub fn looks_like_text(value: &str) -> bool {
    let unsigned = value.trim_start_matches(['+', '-', '.']);
    if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return unsigned.contains(|c: char| c.is_alphabetic() || c == '/');
    }
    if ["0x", "0X", "0o", "0b"]
        .iter()
        .any(|radix| unsigned.starts_with(radix))
    {
        return false;
    }
    // Such as `30s`, `03/04/2021` or `10.0.0.1`.
    let is_foreign = |c: char| c == '/' || (c.is_alphabetic() && c != 'e' && c != 'E');
    let has_dotted_parts = unsigned.split('.').filter(|part| !part.is_empty()).count() > 2;
    unsigned.contains(is_foreign) || has_dotted_parts
}
