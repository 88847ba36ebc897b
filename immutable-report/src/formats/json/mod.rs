//! JSON, read by serde_json.

mod spans;
pub mod syntax;
mod undecodable;

use serde::{Deserialize, de::IgnoredAny};
use serde_json::Error;

use super::unexplained;
use crate::{
    document::{Format, Tree},
    problems::Problems,
    search::search,
    wording,
};

/// Reads JSON as `serde_json::from_str` does, and finds every problem if that fails.
///
/// Unlike serde_json, it skips a byte order mark.
///
/// # Errors
///
/// The problems, each with its [`Location`](crate::Location), if `serde_json::from_str` fails.
pub fn from_json<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, Problems> {
    let body = text.strip_prefix('\u{feff}').unwrap_or(text);
    serde_json::from_str(body).map_err(|error| explain::<T>(text, body, error))
}

/// Finds the problems after `serde_json::from_slice` has failed with `error`.
#[cfg(any(feature = "actix4", feature = "axum08"))]
#[cold]
pub fn explain_bytes<T: serde::de::DeserializeOwned>(bytes: &[u8], error: Error) -> Problems {
    if let Ok(text) = str::from_utf8(bytes) {
        return explain::<T>(text, text, error);
    }
    if !error.is_data() {
        return Problems::of_document("syntax", "is not UTF-8", None, error.into());
    }
    // serde_json has rejected something else. It accepts invalid bytes in a value that the type
    // ignores, so they may be no problem at all. One `?` for each keeps the positions right.
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &"?".repeat(chunk.invalid().len());
    }
    explain::<T>(&text, &text, error)
}

/// Finds the problems after reading `body` has failed with `error`. `body` is `text`, or the part
/// of it after a byte order mark.
#[cold]
fn explain<'de, T: Deserialize<'de>>(text: &'de str, body: &'de str, error: Error) -> Problems {
    let tree = read_tree(text, body)
        .or_else(|tree_error| read_tree_skipping_undecodable(text, body, tree_error, &error));
    match tree {
        Ok(tree) => search::<T>(tree, text)
            .into_located_problems(text, |tree, wanted| spans::find(text, body, tree, wanted))
            .unwrap_or_else(|| unexplained(error.into())),
        Err(syntax_error) => syntax::problem_in_text(text, body, syntax_error),
    }
}

fn read_tree(text: &str, body: &str) -> Result<Tree, Error> {
    let mut input = serde_json::Deserializer::from_str(body);
    let tree = Tree::read(&mut input, Format::Json, text)?;
    input.end()?;
    Ok(tree)
}

/// Tries again after `read_tree` has failed with `tree_error`, in case that was only about a value
/// which the type ignores. `type_error` is why serde_json has rejected the document.
///
/// An error from here is a real fault of the document.
fn read_tree_skipping_undecodable(
    text: &str,
    body: &str,
    tree_error: Error,
    type_error: &Error,
) -> Result<Tree, Error> {
    let offset = |error: &Error| syntax::offset_of(body, error);
    let has_stopped_at =
        |error: &Error| !type_error.is_data() && offset(type_error) == offset(error);
    if has_stopped_at(&tree_error) {
        return Err(tree_error);
    }
    if let Err(grammar_error) = serde_json::from_str::<IgnoredAny>(body) {
        let is_too_deep = wording::is_too_deep(&tree_error.to_string());
        let is_another_fault = offset(&grammar_error) > offset(&tree_error) && !is_too_deep;
        return Err(if is_another_fault {
            grammar_error
        } else {
            tree_error
        });
    }

    let spans = undecodable::find(text, body)?;
    // The type may have skipped the first of them, and then failed to decode a later one.
    let stop = text.len() - body.len() + offset(type_error);
    if !type_error.is_data()
        && let Some(index) = spans.iter().position(|span| span.contains(&stop))
    {
        // With that one left in, this fails with the same error.
        return undecodable::read_tree(text, body, &spans[..index]);
    }
    undecodable::read_tree(text, body, &spans)
}
