//! An enum in serde's usual form: the variant's name, or a map from that to its contents.

use serde::de::{Deserialize, DeserializeSeed, Deserializer, EnumAccess, VariantAccess, Visitor};

use super::{Error, Finding, Reader};
use crate::document::{Id, Node};

impl Reader<'_, '_> {
    /// The key that names the variant, where the enum is a map.
    pub(crate) fn variant_key(self, is_variant: impl Fn(&str) -> bool) -> Option<Id> {
        let names_one = |key: &Id| self.tree().text(*key).is_some_and(&is_variant);
        let mut keys = self.is_map().then(|| self.keys())?;
        if let Some(taken) = self.taken() {
            return keys
                .find(names_one)
                .inspect(|key| taken.borrow_mut().push(*key));
        }
        // In a loose format the map may be the contents, with the name lost.
        keys.next()
            .filter(|key| keys.next().is_none() && (!self.is_loose() || names_one(key)))
    }
}

pub fn visit<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    variants: &'static [&'static str],
    visitor: V,
) -> Result<V::Value, Error> {
    match (
        reader.node(),
        reader.variant_key(|name| variants.contains(&name)),
    ) {
        (Node::Text { .. }, _) => visitor.visit_enum(Variant {
            name: reader,
            contents: None,
        }),
        (_, Some(key)) => visitor.visit_enum(Variant {
            name: reader.key(key),
            contents: Some(reader.value(reader.tree().after(key))),
        }),
        (node, _) if node == Node::Opaque || reader.is_loose() => Err(reader.ledger().unsure()),
        _ if reader.taken().is_some() => Err(Finding::one_of(variants).prefixed("a key ").into()),
        _ => Err(Finding::one_of(variants).into()),
    }
}

struct Variant<'c, 'de> {
    name: Reader<'c, 'de>,
    contents: Option<Reader<'c, 'de>>,
}

impl<'c, 'de> Variant<'c, 'de> {
    fn contents(&self) -> Result<Reader<'c, 'de>, Error> {
        match self.contents {
            Some(contents) => Ok(contents),
            // YAML takes a name alone for a variant whose contents may be empty.
            None if self.name.is_loose() => Err(self.name.ledger().unsure()),
            None => {
                Err(Finding::new("type", "must be a map from the variant to its contents").into())
            }
        }
    }
}

impl<'de> EnumAccess<'de> for Variant<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        // The enum is at fault, and not a value in it.
        let at_the_enum = |error: Error| {
            error.finding().map_or(Error::Noted, |finding| {
                Finding::new(finding.rule, finding.message).into()
            })
        };
        let name = seed.deserialize(self.name).map_err(|error| {
            if self.contents.is_some() {
                at_the_enum(error)
            } else {
                error
            }
        })?;
        Ok((name, self))
    }
}

impl<'de> VariantAccess<'de> for Variant<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        self.contents.map_or(Ok(()), Reader::read)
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
        if contents.is_map() && contents.tree().text(contents.id + 1) == Some("0") {
            return Err(contents.ledger().unsure());
        }
        contents.settle(
            contents.ledger().mark(),
            contents.deserialize_tuple_struct("", length, visitor),
        )
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let contents = self.contents()?;
        contents.settle(
            contents.ledger().mark(),
            contents.deserialize_struct("", fields, visitor),
        )
    }
}
