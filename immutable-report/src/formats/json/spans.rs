//! Finds where nodes of the tree are in a JSON text.
//!
//! serde_json does not give positions. But a `RawValue` is a slice of the input, so its address
//! does. This reads the text once more, alongside the tree. It enters only the containers that hold
//! a wanted node, and reads everything else as a `RawValue`.

use std::{fmt, ops::Range};

use serde::de::{Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::{
    document::{NodeId, ROOT, Tree, offset_in},
    search::Spans,
};

/// The spans in `text` of the `wanted` nodes, which are in ascending order. `body` is `text`
/// without its byte order mark.
pub fn find(text: &str, body: &str, tree: &Tree, wanted: &[NodeId]) -> Spans {
    let mut spans = Spans::new();
    let finder = SpanFinder {
        text,
        tree,
        id: ROOT,
        wanted,
        spans: &mut spans,
    };
    match finder.deserialize(&mut serde_json::Deserializer::from_str(body)) {
        Ok(_) => spans,
        Err(_) => Spans::new(),
    }
}

/// Reads the value of the node `id`, and returns its span.
struct SpanFinder<'f> {
    text: &'f str,
    tree: &'f Tree,
    id: NodeId,
    /// The wanted nodes from `id` on.
    wanted: &'f [NodeId],
    spans: &'f mut Spans,
}

impl SpanFinder<'_> {
    /// A finder for the node `id`, which must not come before any that has been read.
    fn at(&mut self, id: NodeId) -> SpanFinder<'_> {
        let passed = self.wanted.iter().take_while(|node| **node < id).count();
        self.wanted = &self.wanted[passed..];
        SpanFinder {
            text: self.text,
            tree: self.tree,
            id,
            wanted: self.wanted,
            spans: self.spans,
        }
    }

    /// Widens the span of a container's contents to its brackets. Only whitespace is in between.
    fn with_brackets(&self, contents: Option<Range<usize>>) -> Range<usize> {
        let Range { start, end } = contents.unwrap_or_default();
        let opening = self.text[..start].trim_end().len().saturating_sub(1);
        let closing = self.text.len() - self.text[end..].trim_start().len();
        opening..closing + 1
    }
}

fn extend(contents: &mut Option<Range<usize>>, next: Range<usize>) {
    match contents {
        Some(contents) => contents.end = next.end,
        None => *contents = Some(next),
    }
}

impl<'de> DeserializeSeed<'de> for SpanFinder<'_> {
    type Value = Range<usize>;

    fn deserialize<D: Deserializer<'de>>(mut self, input: D) -> Result<Range<usize>, D::Error> {
        let id = self.id;
        let is_wanted = self.wanted.first() == Some(&id);
        let next_wanted = self.wanted.iter().find(|node| **node != id);
        let contains_wanted = next_wanted.is_some_and(|node| *node < self.tree.after(id));
        let span = if contains_wanted {
            input.deserialize_any(self.at(id))?
        } else {
            let raw = <&RawValue>::deserialize(input)?.get();
            offset_in(self.text, raw).map_or(0..0, |start| start..start + raw.len())
        };
        if is_wanted {
            self.spans.push((id, span.clone()));
        }
        Ok(span)
    }
}

impl<'de> Visitor<'de> for SpanFinder<'_> {
    type Value = Range<usize>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a container")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Range<usize>, A::Error> {
        let mut contents = None;
        for item in self.tree.children(self.id) {
            if let Some(span) = items.next_element_seed(self.at(item))? {
                extend(&mut contents, span);
            }
        }
        Ok(self.with_brackets(contents))
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Range<usize>, A::Error> {
        let mut contents = None;
        for key in self.tree.keys(self.id) {
            if let Some(span) = entries.next_key_seed(self.at(key))? {
                extend(&mut contents, span);
            }
            // A key of JSON is always one node.
            let span = entries.next_value_seed(self.at(key + 1))?;
            extend(&mut contents, span);
        }
        Ok(self.with_brackets(contents))
    }
}
