//! JSON, by serde_json: its syntax errors in plain words, and the places of its values.

use std::{fmt, ops::Range};

use serde::de::{Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Error, value::RawValue};

use crate::{
    Problems,
    answer::{Location, Spans},
    document::{Id, Node, Tree, offset_in},
    search::search,
};

/// Reads JSON as `serde_json::from_str` does, but for skipping a byte order mark, and if that fails finds every problem.
///
/// # Errors
///
/// The problems, each with its [`Location`], if `serde_json::from_str` fails.
pub fn from_json<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, Problems> {
    let body = text.strip_prefix('\u{feff}').unwrap_or(text);
    serde_json::from_str(body).map_err(|error| explain::<T>(text, body, error))
}

/// `body` is the end of `text` that has been read.
#[cold]
pub fn explain<'de, T: Deserialize<'de>>(text: &'de str, body: &'de str, error: Error) -> Problems {
    let mut input = serde_json::Deserializer::from_str(body);
    match Tree::read(&mut input, text).and_then(|tree| input.end().map(|()| tree)) {
        Ok(tree) => search::<T>(tree, text).conclude(error, |tree, wanted| {
            let mut spans = Spans::new();
            let walker = Walker {
                text,
                tree,
                id: 0,
                wanted,
                spans: &mut spans,
            };
            walker
                .deserialize(&mut serde_json::Deserializer::from_str(body))
                .ok()?;
            Some(Location::all(text, spans))
        }),
        Err(syntax) => unreadable(syntax, Some((text, body))),
    }
}

/// serde_json's own words for a syntax error quote nothing.
pub fn unreadable(error: Error, source: Option<(&str, &str)>) -> Problems {
    let words = error.to_string();
    let words = words.split(" at line ").next().unwrap_or_default();
    let location = source.filter(|_| error.line() > 0).map(|(text, body)| {
        let line: usize = body
            .split_inclusive('\n')
            .take(error.line() - 1)
            .map(str::len)
            .sum();
        Location::at(
            text,
            text.len() - body.len() + line + error.column().saturating_sub(1),
        )
    });
    let found = source
        .zip(location.as_ref())
        .map_or("", |((text, _), location)| &text[location.span()]);
    let cause = match (words, found) {
        _ if source.is_some_and(|(_, body)| body.trim().is_empty()) => {
            return Problems::whole("syntax", "is empty", None, error.into());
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
        Some(location) => format!(" at line {} column {}", location.line(), location.column()),
        None if error.line() > 0 => format!(" at line {} column {}", error.line(), error.column()),
        None => String::new(),
    };
    Problems::whole("syntax", &format!("{cause}{place}"), location, error.into())
}

/// Reads the node `id` once more, for its span and those of the `wanted` nodes in it. They are in order.
struct Walker<'w> {
    text: &'w str,
    tree: &'w Tree,
    id: Id,
    wanted: &'w [Id],
    spans: &'w mut Spans,
}

impl Walker<'_> {
    fn child(&mut self, id: Id) -> Walker<'_> {
        self.wanted = &self.wanted[self
            .wanted
            .iter()
            .take_while(|wanted| **wanted < id)
            .count()..];
        Walker {
            text: self.text,
            tree: self.tree,
            id,
            wanted: self.wanted,
            spans: self.spans,
        }
    }

    /// A container's brackets are the first things round its contents.
    fn enclose(&self, contents: Option<Range<usize>>) -> Range<usize> {
        let Range { start, end } = contents.unwrap_or_default();
        self.text[..start].trim_end().len().saturating_sub(1)
            ..self.text.len() - self.text[end..].trim_start().len() + 1
    }
}

fn widen(all: &mut Option<Range<usize>>, next: Range<usize>) {
    all.get_or_insert(next.clone()).end = next.end;
}

impl<'de> DeserializeSeed<'de> for Walker<'_> {
    type Value = Range<usize>;

    fn deserialize<D: Deserializer<'de>>(mut self, input: D) -> Result<Range<usize>, D::Error> {
        let (id, is_wanted) = (self.id, self.wanted.first() == Some(&self.id));
        let has_wanted = self
            .wanted
            .get(usize::from(is_wanted))
            .is_some_and(|inner| *inner < self.tree.after(id));
        let span =
            if has_wanted && matches!(self.tree.node(id), Node::Seq { .. } | Node::Map { .. }) {
                input.deserialize_any(self.child(id))?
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

impl<'de> Visitor<'de> for Walker<'_> {
    type Value = Range<usize>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a container")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Range<usize>, A::Error> {
        let mut contents = None;
        for item in self.tree.children(self.id) {
            items
                .next_element_seed(self.child(item))?
                .into_iter()
                .for_each(|span| widen(&mut contents, span));
        }
        Ok(self.enclose(contents))
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Range<usize>, A::Error> {
        let mut contents = None;
        for key in self.tree.keys(self.id) {
            entries
                .next_key_seed(self.child(key))?
                .into_iter()
                .for_each(|span| widen(&mut contents, span));
            widen(&mut contents, entries.next_value_seed(self.child(key + 1))?);
        }
        Ok(self.enclose(contents))
    }
}
