//! Builds the tree of well-formed JSON that has values which serde_json cannot decode.
//!
//! Those are a number such as `1e999`, a string with half of a surrogate pair, and a container that
//! is nested too deep. serde_json accepts them under a key that the type ignores, because it only
//! skips them there. So they must not stop the search, and become opaque nodes.

use std::{fmt, ops::Range};

use serde::de::{Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Error, Value, value::RawValue};

use crate::document::{Tree, offset_in};

/// How many containers serde_json can be inside at once.
const MAX_DEPTH: usize = 127;

/// The spans in `text` of the undecodable values and keys, in order. `body` is the end of `text`,
/// and must be well formed.
pub fn find(text: &str, body: &str) -> Result<Vec<Range<usize>>, Error> {
    let mut finder = Finder {
        text,
        position: text.len() - body.len(),
        depth: 0,
        spans: Vec::new(),
    };
    finder.deserialize(&mut serde_json::Deserializer::from_str(body))?;
    Ok(finder.spans)
}

/// Reads the tree, with an opaque node for each of `spans`.
pub fn read_tree(text: &str, body: &str, spans: &[Range<usize>]) -> Result<Tree, Error> {
    // Each is replaced by an empty string, padded so that everything else keeps its position.
    let mut masked = String::with_capacity(text.len());
    for span in spans {
        masked += &text[masked.len()..span.start];
        masked += "\"\"";
        masked += &" ".repeat(span.len().saturating_sub(2));
    }
    masked += &text[masked.len()..];

    let mut tree = super::read_tree(&masked, &masked[text.len() - body.len()..])?;
    tree.make_strings_opaque(|start| {
        // A string's text starts after its quote.
        spans
            .binary_search_by_key(&start, |span| span.start + 1)
            .is_ok()
    });
    Ok(tree)
}

/// Enters each container that it can, and skips everything else as a `RawValue`.
struct Finder<'t> {
    text: &'t str,
    /// Just after the last scalar or opening bracket that was read.
    position: usize,
    depth: usize,
    spans: Vec<Range<usize>>,
}

impl<'de> DeserializeSeed<'de> for &mut Finder<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        // A deserializer cannot say what comes next without decoding it, so look at the text.
        let is_separator = |c: char| c.is_ascii_whitespace() || matches!(c, ',' | ':' | ']' | '}');
        let next = self.text[self.position..].trim_start_matches(is_separator);
        let is_container = next.starts_with(['[', '{']);
        if is_container && self.depth < MAX_DEPTH {
            self.position = self.text.len() - next.len() + 1;
            self.depth += 1;
            input.deserialize_any(&mut *self)?;
            self.depth -= 1;
            return Ok(());
        }

        let raw = <&RawValue>::deserialize(input)?.get();
        if let Some(start) = offset_in(self.text, raw) {
            self.position = start + raw.len();
            if is_container || serde_json::from_str::<Value>(raw).is_err() {
                self.spans.push(start..self.position);
            }
        }
        Ok(())
    }
}

impl<'de> Visitor<'de> for &mut Finder<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a container")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        while items.next_element_seed(&mut *self)?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        while entries.next_key_seed(&mut *self)?.is_some() {
            entries.next_value_seed(&mut *self)?;
        }
        Ok(())
    }
}
