//! Keeps text that comes from a document short, and safe to print.

use std::fmt::{self, Write};

/// Shortens `text` to at most `max_bytes`. If anything is cut off, it ends in `…`.
pub fn truncate(mut text: String, max_bytes: usize) -> String {
    if text.len() > max_bytes {
        text.truncate(floor_char_boundary(&text, max_bytes - '…'.len_utf8()));
        text.push('…');
    }
    text
}

/// The last `char` boundary at or before `index`. (std has this method from Rust 1.91.)
pub fn floor_char_boundary(text: &str, index: usize) -> usize {
    (0..=index.min(text.len()))
        .rfind(|index| text.is_char_boundary(*index))
        .unwrap_or(0)
}

/// Whether `c` could start a new line, reverse the direction of the text, or control a terminal.
pub fn is_unsafe_to_print(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Displays text with every unsafe character escaped. A message from a user's check needs this,
/// because it may contain part of the document.
pub struct OneLine<'t>(pub &'t str);

impl fmt::Display for OneLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for c in self.0.chars() {
            if is_unsafe_to_print(c) {
                write!(f, "{}", c.escape_default())?;
            } else {
                f.write_char(c)?;
            }
        }
        Ok(())
    }
}
