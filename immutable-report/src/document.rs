//! The input as a tree: one list of nodes in the format's order, each container before its contents.

use alloc::{string::String, vec::Vec};
use core::{fmt, iter};

use serde::de::{
    self, Deserialize, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, VariantAccess, Visitor,
};

const MAX_LEVELS: usize = 128;

/// Any document of a self-describing format, for [`explain`](super::explain) to search.
///
/// Deserializing one fails past 128 levels.
pub struct Document(pub(super) Tree<'static>);

/// Shows nothing of the contents, which may be secret.
impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").finish_non_exhaustive()
    }
}

impl<'de> Deserialize<'de> for Document {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Tree::read(deserializer, Tree::keep).map(Self)
    }
}

/// A node's place in the list.
pub type Id = usize;

#[derive(Clone, Copy)]
pub enum Node<'de> {
    Null,
    Bool(bool),
    Unsigned(u64),
    Signed(i64),
    Float(f64),
    /// Text that the input lends.
    Lent(&'de str),
    /// A part of `Tree::text`.
    Kept {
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

pub struct Tree<'de> {
    nodes: Vec<Node<'de>>,
    text: String,
    pub is_human_readable: bool,
}

impl<'de> Tree<'de> {
    fn read<'input, D: Deserializer<'input>>(deserializer: D, lend: Lend<'input, 'de>) -> Result<Self, D::Error> {
        let mut tree =
            Self { nodes: Vec::new(), text: String::new(), is_human_readable: deserializer.is_human_readable() };
        Grower { tree: &mut tree, lend, level: 0 }.deserialize(deserializer)?;
        Ok(tree)
    }

    fn keep(&mut self, text: &str) -> Node<'de> {
        let start = self.text.len();
        self.text.push_str(text);
        Node::Kept { start, end: self.text.len() }
    }

    #[inline]
    pub fn node(&self, id: Id) -> Node<'de> {
        self.nodes.get(id).copied().unwrap_or(Node::Opaque)
    }

    #[inline]
    pub fn text(&self, id: Id) -> Option<&str> {
        match self.node(id) {
            Node::Lent(text) => Some(text),
            Node::Kept { start, end } => Some(&self.text[start..end]),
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
        iter::successors(Some(id + 1), |child| Some(self.after(*child))).take_while(move |child| *child < end)
    }

    pub fn keys(&self, map: Id) -> impl Iterator<Item = Id> {
        self.children(map).step_by(2)
    }

    /// Whether it is a format's own way to pass on a value that serde has no type for, as toml does with a date.
    pub fn is_private(&self, id: Id) -> bool {
        matches!(self.node(id), Node::Map { length: 1, .. })
            && self.text(id + 1).is_some_and(|key| key.starts_with("$__") || key.starts_with("$serde_"))
    }
}

impl<'de> Deserialize<'de> for Tree<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::read(deserializer, |_, text| Node::Lent(text))
    }
}

/// What becomes of text that the input lends.
type Lend<'input, 'de> = fn(&mut Tree<'de>, &'input str) -> Node<'de>;

/// Adds one value to the tree.
struct Grower<'t, 'input, 'de> {
    tree: &'t mut Tree<'de>,
    lend: Lend<'input, 'de>,
    level: usize,
}

impl<'input, 'de> Grower<'_, 'input, 'de> {
    #[inline]
    fn add<E>(self, node: Node<'de>) -> Result<(), E> {
        self.tree.nodes.push(node);
        Ok(())
    }

    #[inline]
    fn child(&mut self) -> Grower<'_, 'input, 'de> {
        Grower { tree: self.tree, lend: self.lend, level: self.level + 1 }
    }

    #[inline]
    fn may_nest<E: de::Error>(&self) -> Result<(), E> {
        if self.level < MAX_LEVELS { Ok(()) } else { Err(E::custom("the document is nested too deep")) }
    }

    /// Keeps a place for a container, whose end is not yet known.
    #[inline]
    fn open<E: de::Error>(&mut self) -> Result<Id, E> {
        self.may_nest()?;
        self.tree.nodes.push(Node::Opaque);
        Ok(self.tree.nodes.len() - 1)
    }
}

impl<'input> DeserializeSeed<'input> for Grower<'_, 'input, '_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'input>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'input> Visitor<'input> for Grower<'_, 'input, '_> {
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

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        let node = self.tree.keep(text);
        self.add(node)
    }

    fn visit_borrowed_str<E>(self, text: &'input str) -> Result<(), E> {
        let node = (self.lend)(self.tree, text);
        self.add(node)
    }

    fn visit_bytes<E>(self, _: &[u8]) -> Result<(), E> {
        self.add(Node::Opaque)
    }

    fn visit_some<D: Deserializer<'input>>(mut self, deserializer: D) -> Result<(), D::Error> {
        self.may_nest()?;
        self.child().deserialize(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'input>>(self, deserializer: D) -> Result<(), D::Error> {
        self.visit_some(deserializer)
    }

    fn visit_seq<A: SeqAccess<'input>>(mut self, mut items: A) -> Result<(), A::Error> {
        let id = self.open()?;
        let mut length = 0;
        while items.next_element_seed(self.child())?.is_some() {
            length += 1;
        }
        self.tree.nodes[id] = Node::Seq { end: self.tree.nodes.len(), length };
        Ok(())
    }

    fn visit_map<A: MapAccess<'input>>(mut self, mut entries: A) -> Result<(), A::Error> {
        let id = self.open()?;
        let mut length = 0;
        while entries.next_key_seed(self.child())?.is_some() {
            entries.next_value_seed(self.child())?;
            length += 1;
        }
        self.tree.nodes[id] = Node::Map { end: self.tree.nodes.len(), length };
        Ok(())
    }

    fn visit_enum<A: de::EnumAccess<'input>>(self, data: A) -> Result<(), A::Error> {
        data.variant::<IgnoredAny>()?.1.newtype_variant::<IgnoredAny>()?;
        self.add(Node::Opaque)
    }
}
