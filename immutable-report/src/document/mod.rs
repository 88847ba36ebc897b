//! The input as a tree.
//!
//! The tree is stored as one flat list of nodes, in the order that the format gave them. A
//! container comes before its contents, and a map's contents alternate between keys and values.
//! So `{"a": [1, 2], "b": null}` is:
//!
//! ```text
//! id    0    1     2    3  4  5     6
//! node  Map  "a"   Seq  1  2  "b"   Null
//! ```

mod builder;
mod format;

use std::{borrow::Cow, iter};

pub use self::{builder::TOO_DEEP, format::Format};

/// A node's index in the list.
pub type NodeId = usize;

pub const ROOT: NodeId = 0;

// See `Tree::is_wrapped_scalar`.
const TOML_DATE_KEY: &str = "$__toml_private_datetime";
const JSON_NUMBER_KEY: &str = "$serde_json::private::Number";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node {
    Null,
    Bool(bool),
    Unsigned(u64),
    Signed(i64),
    Float(f64),
    /// A range of the tree's text.
    Text {
        start: usize,
        end: usize,
    },
    /// `end` is the first node after the items.
    Seq {
        end: NodeId,
        length: usize,
    },
    /// `end` is the first node after the entries.
    Map {
        end: NodeId,
        length: usize,
    },
    /// A value that the tree cannot represent, such as bytes or a YAML tag. No problem is ever
    /// reported about one.
    Opaque,
}

pub struct Tree {
    nodes: Vec<Node>,
    /// A copy of the source, followed by each string that is not a slice of the source. A string
    /// that is such a slice has the same range in both, so the search can borrow it from the
    /// source, as the format would.
    text: String,
    source_length: usize,
    pub format: Format,
    pub is_human_readable: bool,
}

impl Tree {
    #[inline]
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes.get(id).copied().unwrap_or(Node::Opaque)
    }

    /// The node's text, if it is a string.
    #[inline]
    pub fn text(&self, id: NodeId) -> Option<&str> {
        match self.node(id) {
            Node::Text { start, end } => Some(&self.text[start..end]),
            _ => None,
        }
    }

    /// The first node after this one and its contents.
    #[inline]
    pub fn after(&self, id: NodeId) -> NodeId {
        match self.node(id) {
            Node::Seq { end, .. } | Node::Map { end, .. } => end,
            _ => id + 1,
        }
    }

    /// The value that belongs to a key of a map.
    #[inline]
    pub fn value_of(&self, key: NodeId) -> NodeId {
        self.after(key)
    }

    /// The items of a sequence, or the keys and values of a map.
    pub fn children(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        let end = self.after(id);
        iter::successors(Some(id + 1), |child| Some(self.after(*child)))
            .take_while(move |child| *child < end)
    }

    pub fn keys(&self, map: NodeId) -> impl Iterator<Item = NodeId> {
        self.children(map).step_by(2)
    }

    /// A scalar as text. A number may have been written differently in the document.
    pub fn scalar_text(&self, id: NodeId) -> Option<Cow<'_, str>> {
        Some(match self.node(id) {
            Node::Null => "null".into(),
            Node::Bool(value) => value.to_string().into(),
            Node::Unsigned(value) => value.to_string().into(),
            Node::Signed(value) => value.to_string().into(),
            Node::Float(value) => format!("{value:?}").into(),
            _ => self.text(id)?.into(),
        })
    }

    /// A key as text, if we can tell how it was written.
    ///
    /// YAML gives the tree the same number for the keys `3.1` and `3.10`, and the same null for `~`
    /// and `null`, although to a type that asks for text they differ.
    pub fn key_text(&self, key: NodeId) -> Option<Cow<'_, str>> {
        match self.node(key) {
            Node::Float(_) | Node::Null => None,
            _ => self.scalar_text(key),
        }
    }

    /// Makes a string opaque if `is_chosen` accepts the position at which its text starts.
    #[cfg(feature = "serde_json1")]
    pub fn make_strings_opaque(&mut self, is_chosen: impl Fn(usize) -> bool) {
        for node in &mut self.nodes {
            if matches!(*node, Node::Text { start, .. } if is_chosen(start)) {
                *node = Node::Opaque;
            }
        }
    }

    /// Whether the node is a map that the format has made up.
    ///
    /// serde has no type for a TOML date, or for a number under serde_json's
    /// `arbitrary_precision`. Those crates pass one as a map with a single private key. To the
    /// document's author it is a scalar.
    #[inline]
    pub fn is_wrapped_scalar(&self, id: NodeId) -> bool {
        if !matches!(self.node(id), Node::Map { length: 1, .. }) {
            return false;
        }
        // The format's own key is not in the source. One that the author has written is.
        if matches!(self.node(id + 1), Node::Text { start, .. } if start < self.source_length) {
            return false;
        }
        match self.text(id + 1) {
            Some(TOML_DATE_KEY) => self.format != Format::Json,
            Some(JSON_NUMBER_KEY) => true,
            _ => false,
        }
    }

    pub fn is_toml_date(&self, id: NodeId) -> bool {
        self.is_wrapped_scalar(id) && self.text(id + 1) == Some(TOML_DATE_KEY)
    }

    /// The digits of a number that serde_json has wrapped in a map.
    #[inline]
    pub fn arbitrary_precision_number(&self, id: NodeId) -> Option<&str> {
        let key = id + 1;
        if self.is_wrapped_scalar(id) && self.text(key) == Some(JSON_NUMBER_KEY) {
            self.text(self.value_of(key))
        } else {
            None
        }
    }

    /// Whether the document's author wrote a map here.
    #[inline]
    pub fn is_map(&self, id: NodeId) -> bool {
        matches!(self.node(id), Node::Map { .. }) && !self.is_wrapped_scalar(id)
    }
}

/// Where `part` starts in `whole`, if it is a slice of it.
#[inline]
pub fn offset_in(whole: &str, part: &str) -> Option<usize> {
    let start = part.as_ptr().addr().checked_sub(whole.as_ptr().addr())?;
    (start + part.len() <= whole.len()).then_some(start)
}
