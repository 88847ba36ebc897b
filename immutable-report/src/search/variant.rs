//! An enum in serde's usual form: the variant's name, or a map from that to its contents.

use serde::de::{Deserialize, DeserializeSeed, Deserializer, EnumAccess, Error as _, VariantAccess, Visitor};

use super::{
    document::Node,
    error::Error,
    reader::{Reader, unjudged},
};

pub fn visit<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    variants: &'static [&'static str],
    visitor: V,
) -> Result<V::Value, Error> {
    let tree = reader.ledger.tree;
    let name = reader.id + 1;
    let outcome = match reader.node() {
        Node::Lent(_) | Node::Kept { .. } => visitor.visit_enum(Variant { name: reader, contents: None }),
        // In a loose format the map may be the contents, with the name lost.
        Node::Map { length: 1, .. }
            if !reader.is_loose() || tree.text(name).is_some_and(|name| variants.contains(&name)) =>
        {
            visitor.visit_enum(Variant { name: reader.key(name), contents: Some(reader.value(tree.after(name))) })
        }
        Node::Opaque => Err(Error::Noted),
        _ if reader.is_loose() => Err(Error::Noted),
        _ => Err(Error::unknown_variant("", variants)),
    };
    outcome.map_err(|error| reader.ledger.note(reader.id, error))
}

struct Variant<'l, 'de> {
    name: Reader<'l, 'de>,
    contents: Option<Reader<'l, 'de>>,
}

impl<'l, 'de> Variant<'l, 'de> {
    fn contents(&self) -> Result<Reader<'l, 'de>, Error> {
        self.contents.ok_or_else(|| Error::wrong_type("a map from the variant to its contents"))
    }
}

impl<'de> EnumAccess<'de> for Variant<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        Ok((seed.deserialize(self.name)?, self))
    }
}

impl<'de> VariantAccess<'de> for Variant<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        match self.contents {
            Some(contents) if contents.is_loose() => unjudged(<()>::deserialize(contents)),
            Some(contents) => contents.read(),
            None => Ok(()),
        }
    }

    fn newtype_variant<T: Deserialize<'de>>(self) -> Result<T, Error> {
        self.contents()?.read()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        self.contents()?.read_seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        let contents = self.contents()?;
        // toml also takes a table with the keys 0, 1 and so on.
        if matches!(contents.node(), Node::Map { .. }) && contents.ledger.tree.text(contents.id + 1) == Some("0") {
            return Err(Error::Noted);
        }
        contents.deserialize_tuple_struct("", length, visitor).map_err(|error| contents.ledger.note(contents.id, error))
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: &'static [&'static str], visitor: V) -> Result<V::Value, Error> {
        let contents = self.contents()?;
        contents.deserialize_struct("", fields, visitor).map_err(|error| contents.ledger.note(contents.id, error))
    }
}
