//! Removes the document's values, which may be secret, from a message that a type has written.

use std::borrow::Cow;

/// Replaces a message that cannot be made safe, or of which nothing is left.
const FALLBACK: &str = "is not valid";
/// A longer message is searched for one value at most, because more would take too long.
const MAX_SEARCHED_BYTES: usize = 2000;
/// A shorter value may occur inside a word by chance, and is then left alone.
const MIN_DISTINCTIVE_BYTES: usize = 6;

/// Replaces each of `values` in `message` with `…`.
pub fn redact(mut message: String, values: &[Cow<'_, str>]) -> String {
    for (index, value) in values.iter().enumerate() {
        if index > 0 && message.len() > MAX_SEARCHED_BYTES {
            return FALLBACK.to_owned();
        }
        let debug = format!("{value:?}");
        let escaped = &debug[1..debug.len() - 1];
        for form in [escaped, value, value.trim()] {
            if !form.is_empty() {
                message = replace_value(&message, form);
            }
        }
    }
    for quoted in ["\"…\"", "`…`", "'…'"] {
        message = message.replace(quoted, "…");
    }
    match message.strip_suffix(": …").unwrap_or(&message) {
        "…" => FALLBACK.to_owned(),
        message => message.to_owned(),
    }
}

fn replace_value(message: &str, value: &str) -> String {
    let mut result = String::new();
    let mut rest = message;
    while let Some((before, after)) = rest.split_once(value) {
        result.push_str(before);
        let is_inside_word =
            result.ends_with(char::is_alphanumeric) || after.starts_with(char::is_alphanumeric);
        if is_inside_word && value.len() < MIN_DISTINCTIVE_BYTES {
            result.push_str(value);
        } else {
            result.push('…');
        }
        rest = after;
    }
    result + rest
}
