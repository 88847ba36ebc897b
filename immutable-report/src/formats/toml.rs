//! TOML, by the toml crate, whose parser keeps the place of each key and value.

use std::ops::Range;

use serde::Deserialize;
use toml::de::{DeTable, DeValue, Deserializer, Error};

use crate::{
    Problems,
    answer::{Location, Spans},
    document::{Id, Tree},
    search::search,
};

/// Reads TOML as `toml::from_str` does, and if that fails finds every problem.
///
/// # Errors
///
/// The problems, each with its [`Location`], if `toml::from_str` fails.
pub fn from_toml<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, Problems> {
    toml::from_str(text).map_err(|error| explain::<T>(text, error))
}

#[cold]
fn explain<'de, T: Deserialize<'de>>(text: &'de str, error: Error) -> Problems {
    let table = match DeTable::parse(text) {
        Ok(table) => table,
        Err(syntax) => return unreadable(text, syntax, true),
    };
    match Tree::read(Deserializer::from(table.clone()), text) {
        Ok(tree) => search::<T>(tree, text).conclude(error, |tree, wanted| {
            let mut spans = Spans::new();
            Walker {
                tree,
                wanted,
                spans: &mut spans,
            }
            .walk(0, table.span(), &DeValue::Table(table.into_inner()));
            Some(Location::all(text, spans))
        }),
        Err(syntax) => unreadable(text, syntax, false),
    }
}

/// The parser's own words quote nothing. Those about a number that is too big do.
fn unreadable(text: &str, error: Error, is_of_the_parser: bool) -> Problems {
    let location = error.span().map(|span| Location::at(text, span.start));
    let rest = location
        .as_ref()
        .map_or("", |location| &text[location.span().start..]);
    let line = text[..text.len() - rest.len()]
        .rsplit('\n')
        .next()
        .unwrap_or_default()
        .trim_start();
    let words = error.message();
    let cause = match rest.chars().next() {
        _ if words.contains("recurs") || words.contains("too deep") => "is nested too deep",
        _ if !is_of_the_parser => "has a number that is too big",
        Some('‘' | '’' | '“' | '”' | '`') => {
            "has a wrong quote, where TOML has only `\"` and `'`,"
        }
        _ if [rest, line].iter().any(|text| text.starts_with(['/', ';'])) => {
            "has a comment that does not start with `#`"
        }
        None if location.is_some() => &format!("ends too early ({words})"),
        _ => &format!("is malformed ({words})"),
    };
    let place = location
        .as_ref()
        .map(|location| format!(" at line {} column {}", location.line(), location.column()));
    Problems::whole(
        "syntax",
        &format!("{cause}{}", place.unwrap_or_default()),
        location,
        error.into(),
    )
}

/// Goes through the parser's values beside the tree, which has them in the same order.
struct Walker<'w> {
    tree: &'w Tree,
    wanted: &'w [Id],
    spans: &'w mut Spans,
}

impl Walker<'_> {
    fn note(&mut self, id: Id, span: Range<usize>) {
        if self.wanted.binary_search(&id).is_ok() {
            self.spans.push((id, span));
        }
    }

    fn walk(&mut self, id: Id, span: Range<usize>, value: &DeValue<'_>) {
        self.note(id, span);
        let tree = self.tree;
        match value {
            DeValue::Array(items) => tree
                .children(id)
                .zip(items)
                .for_each(|(id, item)| self.walk(id, item.span(), item.get_ref())),
            DeValue::Table(table) => {
                for (id, (key, value)) in tree.keys(id).zip(table) {
                    self.note(id, key.span());
                    self.walk(id + 1, value.span(), value.get_ref());
                }
            }
            _ => {}
        }
    }
}
