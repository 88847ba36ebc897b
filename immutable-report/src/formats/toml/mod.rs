//! TOML, read by the toml crate.

mod syntax;

use std::ops::Range;

use serde::Deserialize;
use toml::de::{DeTable, DeValue, Deserializer, Error};

use super::unexplained;
use crate::{
    document::{Format, NodeId, ROOT, Tree},
    problems::Problems,
    search::{Spans, search},
};

/// Reads TOML as `toml::from_str` does, and finds every problem if that fails.
///
/// # Errors
///
/// The problems, each with its [`Location`](crate::Location), if `toml::from_str` fails.
pub fn from_toml<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, Problems> {
    toml::from_str(text).map_err(|error| explain::<T>(text, error))
}

#[cold]
fn explain<'de, T: Deserialize<'de>>(text: &'de str, error: Error) -> Problems {
    let table = match DeTable::parse(text) {
        Ok(table) => table,
        Err(syntax_error) => return syntax::problem(text, syntax_error),
    };
    let tree = match Tree::read(Deserializer::from(table.clone()), Format::Toml, text) {
        Ok(tree) => tree,
        Err(value_error) => return syntax::value_problem(text, value_error),
    };
    let find_spans = |tree: &Tree, wanted: &[NodeId]| {
        let mut finder = SpanFinder {
            tree,
            wanted,
            spans: Spans::new(),
        };
        finder.visit(ROOT, table.span(), &DeValue::Table(table.into_inner()));
        finder.spans
    };
    search::<T>(tree, text)
        .into_located_problems(text, find_spans)
        .unwrap_or_else(|| unexplained(error.into()))
}

/// Walks the parser's values, which have spans, alongside the tree, which has the same order.
struct SpanFinder<'f> {
    tree: &'f Tree,
    /// In ascending order.
    wanted: &'f [NodeId],
    spans: Spans,
}

impl SpanFinder<'_> {
    fn add_if_wanted(&mut self, id: NodeId, span: Range<usize>) {
        if self.wanted.binary_search(&id).is_ok() {
            self.spans.push((id, span));
        }
    }

    fn visit(&mut self, id: NodeId, span: Range<usize>, value: &DeValue<'_>) {
        self.add_if_wanted(id, span);
        let tree = self.tree;
        match value {
            DeValue::Array(items) => {
                for (item_id, item) in tree.children(id).zip(items) {
                    self.visit(item_id, item.span(), item.get_ref());
                }
            }
            DeValue::Table(table) => {
                for (key_id, (key, value)) in tree.keys(id).zip(table) {
                    self.add_if_wanted(key_id, key.span());
                    self.visit(tree.value_of(key_id), value.span(), value.get_ref());
                }
            }
            _ => {}
        }
    }
}
