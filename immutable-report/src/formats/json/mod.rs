//! JSON, read by serde_json.

mod spans;

use serde::Deserialize;
use serde_json::Error;

use super::{at_position, unexplained};
use crate::{
    document::{Format, Tree},
    problems::{Location, Problems},
    search::search,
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

/// Finds the problems after reading `body` has failed with `error`. `body` is `text`, or the part
/// of it after a byte order mark.
#[cold]
pub fn explain<'de, T: Deserialize<'de>>(text: &'de str, body: &'de str, error: Error) -> Problems {
    match read_tree(text, body) {
        Ok(tree) => search::<T>(tree, text)
            .into_located_problems(text, |tree, wanted| spans::find(text, body, tree, wanted))
            .unwrap_or_else(|| unexplained(error.into())),
        Err(syntax_error) => syntax_problem(syntax_error, Some((text, body))),
    }
}

fn read_tree(text: &str, body: &str) -> Result<Tree, Error> {
    let mut input = serde_json::Deserializer::from_str(body);
    let tree = Tree::read(&mut input, Format::Json, text)?;
    input.end()?;
    Ok(tree)
}

/// The one problem of a document that does not parse. `source` has the text and its body.
///
/// serde_json's message for a syntax error never quotes the document, so it is safe to repeat.
pub fn syntax_problem(error: Error, source: Option<(&str, &str)>) -> Problems {
    let words = error.to_string();
    let words = words.split(" at line ").next().unwrap_or_default();
    let location = source.filter(|_| error.line() > 0).map(|(text, body)| {
        let line: usize = body
            .split_inclusive('\n')
            .take(error.line() - 1)
            .map(str::len)
            .sum();
        Location::of_char(
            text,
            text.len() - body.len() + line + error.column().saturating_sub(1),
        )
    });
    let found = source
        .zip(location.as_ref())
        .map_or("", |((text, _), location)| &text[location.span()]);
    let cause = match (words, found) {
        _ if source.is_some_and(|(_, body)| body.trim().is_empty()) => {
            return Problems::of_document("syntax", "is empty", None, error.into());
        }
        _ if error.is_eof() => "ends too early",
        ("trailing comma", _) => "has a trailing comma",
        _ if words.starts_with("recursion limit") || words.ends_with("too deep") => {
            "is nested too deep"
        }
        _ if words.contains("escape") || words.starts_with("control") => {
            &format!("is malformed ({words})")
        }
        (_, "/" | "#") => "has a comment, which JSON does not allow,",
        (_, "'" | "`" | "‘" | "’" | "“" | "”") => {
            "has a wrong quote, where JSON has only `\"`,"
        }
        (_, "\u{feff}") => "has a byte order mark",
        _ if error.is_syntax() => &format!("is malformed ({words})"),
        _ => "is malformed",
    };
    let place = match &location {
        Some(location) => at_position(location.line(), location.column()),
        None if error.line() > 0 => at_position(error.line(), error.column()),
        None => String::new(),
    };
    Problems::of_document("syntax", &format!("{cause}{place}"), location, error.into())
}
