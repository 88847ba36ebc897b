//! The input as a tree: one list of nodes in the format's order, each container before its contents.

use std::{borrow::Cow, fmt, iter};

use serde::de::{
    self, Deserialize, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use crate::formats::Dialect;

pub const TOO_DEEP: &str = "the document is nested too deep";
const MAX_LEVELS: usize = 128;

/// Any document of a self-describing format, for [`explain`](crate::explain) to search.
///
/// Deserializing one fails past 128 levels.
pub struct Document(pub(crate) Tree);

/// Shows nothing of the contents, which may be secret.
impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").finish_non_exhaustive()
    }
}

impl<'de> Deserialize<'de> for Document {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Tree::read(deserializer, "").map(Self)
    }
}

/// A node's place in the list.
pub type Id = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node {
    Null,
    Bool(bool),
    Unsigned(u64),
    Signed(i64),
    Float(f64),
    /// A part of `Tree::text`.
    Text {
        start: usize,
        end: usize,
    },
    /// `end` is the node after its contents.
    Seq {
        end: Id,
        length: usize,
    },
    /// Its contents are a key, a value, a key and so on.
    Map {
        end: Id,
        length: usize,
    },
    /// What the tree has no form for, such as bytes or a YAML tag. It is never judged.
    Opaque,
}

pub struct Tree {
    nodes: Vec<Node>,
    /// The source, if there is one, so that text which it lends has the same range here; and then all other text.
    text: String,
    pub dialect: Dialect,
    pub is_human_readable: bool,
}

impl Tree {
    pub fn read<'de, D: Deserializer<'de>>(
        deserializer: D,
        source: &str,
    ) -> Result<Self, D::Error> {
        let (dialect, is_human_readable) =
            (Dialect::of::<D::Error>(), deserializer.is_human_readable());
        let mut tree = Self {
            nodes: Vec::new(),
            text: source.to_owned(),
            dialect,
            is_human_readable,
        };
        Grower {
            tree: &mut tree,
            source,
            level: 0,
        }
        .deserialize(deserializer)?;
        Ok(tree)
    }

    #[inline]
    pub fn node(&self, id: Id) -> Node {
        self.nodes.get(id).copied().unwrap_or(Node::Opaque)
    }

    #[inline]
    pub fn text(&self, id: Id) -> Option<&str> {
        match self.node(id) {
            Node::Text { start, end } => Some(&self.text[start..end]),
            _ => None,
        }
    }

    /// The node after this one and its contents.
    #[inline]
    pub fn after(&self, id: Id) -> Id {
        match self.node(id) {
            Node::Seq { end, .. } | Node::Map { end, .. } => end,
            _ => id + 1,
        }
    }

    pub fn children(&self, id: Id) -> impl Iterator<Item = Id> {
        let end = self.after(id);
        iter::successors(Some(id + 1), |child| Some(self.after(*child)))
            .take_while(move |child| *child < end)
    }

    pub fn keys(&self, map: Id) -> impl Iterator<Item = Id> {
        self.children(map).step_by(2)
    }

    /// A scalar as a document would spell it, near enough.
    pub fn spelling(&self, id: Id) -> Option<Cow<'_, str>> {
        Some(match self.node(id) {
            Node::Null => "null".into(),
            Node::Bool(value) => value.to_string().into(),
            Node::Unsigned(value) => value.to_string().into(),
            Node::Signed(value) => value.to_string().into(),
            Node::Float(value) => format!("{value:?}").into(),
            _ => self.text(id)?.into(),
        })
    }

    /// Whether it is a format's own way to pass on a value that serde has no type for, as toml does with a date.
    #[inline]
    pub fn is_private(&self, id: Id) -> bool {
        matches!(self.node(id), Node::Map { length: 1, .. })
            && match self.text(id + 1) {
                Some("$__toml_private_datetime") => self.dialect != Dialect::Json,
                key => key == Some("$serde_json::private::Number"),
            }
    }
}

/// Adds one value to the tree.
struct Grower<'t> {
    tree: &'t mut Tree,
    source: &'t str,
    level: usize,
}

impl Grower<'_> {
    #[inline]
    fn add<E>(self, node: Node) -> Result<(), E> {
        self.tree.nodes.push(node);
        Ok(())
    }

    #[inline]
    fn child(&mut self) -> Grower<'_> {
        Grower {
            tree: self.tree,
            source: self.source,
            level: self.level + 1,
        }
    }

    #[inline]
    fn may_nest<E: de::Error>(&self) -> Result<(), E> {
        if self.level < MAX_LEVELS {
            Ok(())
        } else {
            Err(E::custom(TOO_DEEP))
        }
    }

    /// Keeps a place for a container, whose end is not yet known.
    #[inline]
    fn open<E: de::Error>(&mut self) -> Result<Id, E> {
        self.may_nest()?;
        self.tree.nodes.push(Node::Opaque);
        Ok(self.tree.nodes.len() - 1)
    }
}

impl<'input> DeserializeSeed<'input> for Grower<'_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'input>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'input> Visitor<'input> for Grower<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.add(Node::Null)
    }

    fn visit_none<E>(self) -> Result<(), E> {
        self.add(Node::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<(), E> {
        self.add(Node::Bool(value))
    }

    fn visit_u64<E>(self, value: u64) -> Result<(), E> {
        self.add(Node::Unsigned(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<(), E> {
        self.add(Node::Signed(value))
    }

    fn visit_u128<E>(self, value: u128) -> Result<(), E> {
        self.add(value.try_into().map_or(Node::Opaque, Node::Unsigned))
    }

    fn visit_i128<E>(self, value: i128) -> Result<(), E> {
        self.add(
            value
                .try_into()
                .map(Node::Signed)
                .or_else(|_| value.try_into().map(Node::Unsigned))
                .unwrap_or(Node::Opaque),
        )
    }

    fn visit_f64<E>(self, value: f64) -> Result<(), E> {
        self.add(Node::Float(value))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        let start = self.tree.text.len();
        self.tree.text.push_str(text);
        self.add(Node::Text {
            start,
            end: start + text.len(),
        })
    }

    fn visit_borrowed_str<E: de::Error>(self, text: &'input str) -> Result<(), E> {
        match offset_in(self.source, text) {
            Some(start) => self.add(Node::Text {
                start,
                end: start + text.len(),
            }),
            None => self.visit_str(text),
        }
    }

    fn visit_bytes<E>(self, _: &[u8]) -> Result<(), E> {
        self.add(Node::Opaque)
    }

    fn visit_some<D: Deserializer<'input>>(mut self, deserializer: D) -> Result<(), D::Error> {
        self.may_nest()?;
        let id = self.tree.nodes.len();
        self.child().deserialize(deserializer)?;
        // RON gives nothing for a variant's name, and `Some` of that is not `None`.
        if self.tree.node(id) == Node::Null {
            self.tree.nodes[id] = Node::Opaque;
        }
        Ok(())
    }

    fn visit_newtype_struct<D: Deserializer<'input>>(
        self,
        deserializer: D,
    ) -> Result<(), D::Error> {
        self.visit_some(deserializer)
    }

    fn visit_seq<A: SeqAccess<'input>>(mut self, mut items: A) -> Result<(), A::Error> {
        let id = self.open()?;
        let mut length = 0;
        while items.next_element_seed(self.child())?.is_some() {
            length += 1;
        }
        self.tree.nodes[id] = Node::Seq {
            end: self.tree.nodes.len(),
            length,
        };
        Ok(())
    }

    fn visit_map<A: MapAccess<'input>>(mut self, mut entries: A) -> Result<(), A::Error> {
        let id = self.open()?;
        let mut length = 0;
        while entries.next_key_seed(self.child())?.is_some() {
            entries.next_value_seed(self.child())?;
            length += 1;
        }
        self.tree.nodes[id] = Node::Map {
            end: self.tree.nodes.len(),
            length,
        };
        Ok(())
    }

    fn visit_enum<A: de::EnumAccess<'input>>(self, data: A) -> Result<(), A::Error> {
        data.variant::<IgnoredAny>()?
            .1
            .newtype_variant::<IgnoredAny>()?;
        self.add(Node::Opaque)
    }
}

/// Where `part` starts, if it is a slice of `whole`.
#[inline]
pub fn offset_in(whole: &str, part: &str) -> Option<usize> {
    part.as_ptr()
        .addr()
        .checked_sub(whole.as_ptr().addr())
        .filter(|start| start + part.len() <= whole.len())
}
