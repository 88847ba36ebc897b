//! Reads any self-describing format into a [`Tree`].

use std::fmt;

use serde::de::{
    self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::{Format, Node, NodeId, Tree, offset_in};

pub const TOO_DEEP: &str = "the document is nested too deep";

/// The search is recursive, so this protects the stack.
const MAX_DEPTH: usize = 128;

impl Tree {
    /// `source` is the text that the deserializer reads, or `""` if we do not have it.
    pub fn read<'de, D: Deserializer<'de>>(
        deserializer: D,
        format: Format,
        source: &str,
    ) -> Result<Self, D::Error> {
        let mut tree = Self {
            nodes: Vec::new(),
            text: source.to_owned(),
            source_length: source.len(),
            format,
            is_human_readable: deserializer.is_human_readable(),
        };
        let builder = Builder {
            tree: &mut tree,
            source,
            depth: 0,
        };
        builder.deserialize(deserializer)?;
        Ok(tree)
    }
}

/// Appends one value, with its contents, to the tree.
struct Builder<'t> {
    tree: &'t mut Tree,
    source: &'t str,
    depth: usize,
}

impl Builder<'_> {
    #[inline]
    fn push<E>(self, node: Node) -> Result<(), E> {
        self.tree.nodes.push(node);
        Ok(())
    }

    #[inline]
    fn child(&mut self) -> Builder<'_> {
        Builder {
            tree: self.tree,
            source: self.source,
            depth: self.depth + 1,
        }
    }

    #[inline]
    fn check_depth<E: de::Error>(&self) -> Result<(), E> {
        if self.depth < MAX_DEPTH {
            Ok(())
        } else {
            Err(E::custom(TOO_DEEP))
        }
    }

    /// Reserves a node for a container. It is filled in once the container's end is known.
    #[inline]
    fn reserve<E: de::Error>(&mut self) -> Result<NodeId, E> {
        self.check_depth()?;
        self.tree.nodes.push(Node::Opaque);
        Ok(self.tree.nodes.len() - 1)
    }
}

impl<'de> DeserializeSeed<'de> for Builder<'_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Builder<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.push(Node::Null)
    }

    fn visit_none<E>(self) -> Result<(), E> {
        self.push(Node::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<(), E> {
        self.push(Node::Bool(value))
    }

    fn visit_u64<E>(self, value: u64) -> Result<(), E> {
        self.push(Node::Unsigned(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<(), E> {
        self.push(Node::Signed(value))
    }

    fn visit_u128<E>(self, value: u128) -> Result<(), E> {
        self.push(u64::try_from(value).map_or(Node::Opaque, Node::Unsigned))
    }

    fn visit_i128<E>(self, value: i128) -> Result<(), E> {
        match i64::try_from(value) {
            Ok(value) => self.push(Node::Signed(value)),
            Err(_) => self.push(u64::try_from(value).map_or(Node::Opaque, Node::Unsigned)),
        }
    }

    fn visit_f64<E>(self, value: f64) -> Result<(), E> {
        self.push(Node::Float(value))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        let start = self.tree.text.len();
        let end = start + text.len();
        self.tree.text.push_str(text);
        self.push(Node::Text { start, end })
    }

    fn visit_borrowed_str<E: de::Error>(self, text: &'de str) -> Result<(), E> {
        let Some(start) = offset_in(self.source, text) else {
            return self.visit_str(text);
        };
        let end = start + text.len();
        self.push(Node::Text { start, end })
    }

    fn visit_bytes<E>(self, _: &[u8]) -> Result<(), E> {
        self.push(Node::Opaque)
    }

    fn visit_some<D: Deserializer<'de>>(mut self, deserializer: D) -> Result<(), D::Error> {
        self.check_depth()?;
        let id = self.tree.nodes.len();
        self.child().deserialize(deserializer)?;
        // RON passes a unit variant as a unit, and `Some(Variant)` must not look like `None`.
        if self.tree.node(id) == Node::Null {
            self.tree.nodes[id] = Node::Opaque;
        }
        Ok(())
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.visit_some(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        let id = self.reserve()?;
        let mut length = 0;
        while items.next_element_seed(self.child())?.is_some() {
            length += 1;
        }
        let end = self.tree.nodes.len();
        self.tree.nodes[id] = Node::Seq { end, length };
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<(), A::Error> {
        let id = self.reserve()?;
        let mut length = 0;
        while entries.next_key_seed(self.child())?.is_some() {
            entries.next_value_seed(self.child())?;
            length += 1;
        }
        let end = self.tree.nodes.len();
        self.tree.nodes[id] = Node::Map { end, length };
        Ok(())
    }

    /// YAML passes a tagged value as an enum.
    fn visit_enum<A: de::EnumAccess<'de>>(self, data: A) -> Result<(), A::Error> {
        let (IgnoredAny, contents) = data.variant()?;
        contents.newtype_variant::<IgnoredAny>()?;
        self.push(Node::Opaque)
    }
}
