//! Query strings and forms (`application/x-www-form-urlencoded`), read by serde_urlencoded.

use serde::Deserialize;
use serde_urlencoded::{Deserializer, de::Error};

use super::unexplained;
use crate::{
    document::{Format, NodeId, ROOT, Tree},
    problems::Problems,
    search::{Outcome, Spans, search},
};

/// Reads a query string or a form as `serde_urlencoded::from_str` does, and finds every problem if
/// that fails.
///
/// `text` is the part of a URL after the `?`, without the `?`.
///
/// # Errors
///
/// The problems, each with its [`Location`](crate::Location), if `serde_urlencoded::from_str`
/// fails.
pub fn from_query<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, Problems> {
    serde_urlencoded::from_str(text).map_err(|error| {
        search_pairs::<T>(text.as_bytes(), text)
            .ok()
            .and_then(|outcome| {
                outcome.into_located_problems(text, |_, wanted| find_spans(text, wanted))
            })
            .unwrap_or_else(|| unexplained(error.into()))
    })
}

/// As [`from_query`], for a request. The problems have no locations, because a client works with
/// keys and values, and not with their encoded text.
#[cfg(any(feature = "actix4", feature = "axum08"))]
pub fn from_request<T: serde::de::DeserializeOwned>(input: &[u8]) -> Result<T, Problems> {
    serde_urlencoded::from_bytes(input).map_err(|error| {
        search_pairs::<T>(input, "")
            .ok()
            .and_then(Outcome::into_problems)
            .unwrap_or_else(|| unexplained(error.into()))
    })
}

/// `source` is `input` as text, or `""` if `T` does not borrow.
#[cold]
fn search_pairs<'de, T: Deserialize<'de>>(
    input: &[u8],
    source: &'de str,
) -> Result<Outcome, Error> {
    let deserializer = Deserializer::new(form_urlencoded::parse(input));
    let tree = Tree::read(deserializer, Format::UrlEncoded, source)?;
    Ok(search::<T>(tree, source))
}

/// The tree is one map, so its nodes are the root and then each key and value in turn.
fn find_spans(text: &str, wanted: &[NodeId]) -> Spans {
    let mut spans = Spans::new();
    let mut add = |id, span| {
        if wanted.binary_search(&id).is_ok() {
            spans.push((id, span));
        }
    };
    add(ROOT, 0..text.len());
    let mut key = ROOT + 1;
    let mut start = 0;
    for pair in text.split('&') {
        let end = start + pair.len();
        if !pair.is_empty() {
            let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
            add(key, start..start + name.len());
            add(key + 1, end - value.len()..end);
            key += 2;
        }
        start = end + 1;
    }
    spans
}
