//! Reads an enum in serde's default form: a variant's name, or a map from the name to the
//! variant's contents.

use serde::de::{Deserialize, DeserializeSeed, Deserializer, EnumAccess, VariantAccess, Visitor};

use super::{Error, Reader};
use crate::{
    document::{Format, Node, NodeId},
    problems::Finding,
};

impl Reader<'_, '_> {
    /// Whether the format rejects an unknown key in this struct variant, whatever the enum says.
    pub(crate) fn denies_unknown_variant_keys(self) -> bool {
        self.tree().format == Format::Toml && !self.mode.is_buffered
    }

    /// If this enum is written as a map, returns the key that names its variant.
    pub(crate) fn variant_key(self, is_variant: impl Fn(&str) -> bool) -> Option<NodeId> {
        if !self.is_map() {
            return None;
        }
        let names_variant = |key: &NodeId| self.tree().text(*key).is_some_and(&is_variant);
        let mut keys = self.keys();
        if let Some(taken) = self.taken_keys() {
            // A flattened enum uses the first key that names a variant.
            let key = keys.find(names_variant)?;
            taken.borrow_mut().push(key);
            return Some(key);
        }
        let key = keys.next()?;
        let is_only_key = keys.next().is_none();
        // In a loose format the tree may have lost the name, and the map is then the contents.
        let may_be_contents = self.is_loose() && !names_variant(&key);
        (is_only_key && !may_be_contents).then_some(key)
    }
}

pub fn visit<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    variants: &'static [&'static str],
    visitor: V,
) -> Result<V::Value, Error> {
    if let Node::Text { .. } = reader.node() {
        return visitor.visit_enum(Variant {
            name: reader,
            contents: None,
        });
    }
    if let Some(key) = reader.variant_key(|name| variants.contains(&name)) {
        return visitor.visit_enum(Variant {
            name: reader.at_key(key),
            contents: Some(reader.at_value(reader.tree().value_of(key))),
        });
    }
    if reader.node() == Node::Opaque || reader.is_loose() {
        return reader.fail_silently();
    }
    let mut finding = Finding::unknown_variant(variants);
    if reader.is_flattened() {
        finding = finding.with_prefix("a key ");
    }
    Err(finding.into())
}

struct Variant<'c, 'de> {
    name: Reader<'c, 'de>,
    /// `None` if the document has only the name.
    contents: Option<Reader<'c, 'de>>,
}

impl<'c, 'de> Variant<'c, 'de> {
    fn required_contents(&self) -> Result<Reader<'c, 'de>, Error> {
        match self.contents {
            Some(contents) => Ok(contents),
            // YAML accepts the name alone for a variant whose contents may be empty.
            None if self.name.is_loose() => self.name.fail_silently(),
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
        match seed.deserialize(self.name) {
            Ok(name) => Ok((name, self)),
            Err(error) if self.contents.is_none() => Err(error),
            // A new finding has no `Kind`, so it is reported at the enum and not at a value inside.
            Err(error) => {
                let finding = error.into_finding().ok_or(Error::Handled)?;
                Err(Finding::new(finding.rule, finding.message).into())
            }
        }
    }
}

impl<'de> VariantAccess<'de> for Variant<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        self.contents.map_or(Ok(()), Reader::read)
    }

    fn newtype_variant<T: Deserialize<'de>>(self) -> Result<T, Error> {
        self.required_contents()?.read()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        self.required_contents()?.read_seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        let contents = self.required_contents()?;
        // toml also accepts a table with the keys 0, 1 and so on.
        if contents.is_map() && contents.tree().text(contents.id + 1) == Some("0") {
            return contents.fail_silently();
        }
        let start = contents.state().checkpoint();
        let result = contents.deserialize_tuple_struct("", length, visitor);
        contents.record_result(start, result)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let mut contents = self.required_contents()?;
        contents.mode.denies_unknown_keys = contents.denies_unknown_variant_keys();
        let start = contents.state().checkpoint();
        let result = contents.deserialize_struct("", fields, visitor);
        contents.record_result(start, result)
    }
}
