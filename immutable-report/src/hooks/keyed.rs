//! Adds the field's key to an error from a struct that serde reads from its buffer.
//!
//! This is for a record inside a type that has no survey, such as a tagged enum with serde's own
//! derive. The problem can only be placed at that type, but its message can still name the field.

use std::fmt;

use serde::de::{
    self, DeserializeSeed, Deserializer, IntoDeserializer, MapAccess, SeqAccess, Visitor,
};

use super::handover::finding_in;
use crate::problems::Step;

/// Wraps the deserializer, and then the visitor that is given to it.
pub struct Keyed<T>(pub T);

macro_rules! forward {
    ($($method:ident($($name:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(
            self,
            $($name: $ty,)*
            visitor: V,
        ) -> Result<V::Value, D::Error> {
            self.0.$method($($name,)* visitor)
        }
    )*};
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Keyed<D> {
    type Error = D::Error;

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.0.deserialize_struct(name, keys, Keyed(visitor))
    }

    forward! {
        deserialize_any()
        deserialize_unit_struct(name: &'static str)
        deserialize_tuple_struct(name: &'static str, length: usize)
    }

    // No derived struct asks for these.
    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit newtype_struct seq tuple map enum identifier ignored_any
    }
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Keyed<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<V::Value, A::Error> {
        self.0.visit_seq(items)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<V::Value, A::Error> {
        self.0.visit_map(Entries { entries, key: None })
    }
}

struct Entries<A> {
    entries: A,
    /// The key that was read last.
    key: Option<Step>,
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Entries<A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.key = self.entries.next_key_seed(KeyVisitor)?;
        let read = |key: &Step| match key {
            Step::Key(key) => seed.deserialize(key.as_str().into_deserializer()),
            Step::Index(index) => seed.deserialize((*index as u64).into_deserializer()),
        };
        self.key.as_ref().map(read).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.entries.next_value_seed(seed).inspect_err(|error| {
            if let Some(cell) = finding_in(error)
                && let Some(key) = self.key.take()
            {
                cell.0.borrow_mut().steps.insert(0, key);
            }
        })
    }
}

/// Reads a field's name or index, which are the keys that serde's derive accepts.
struct KeyVisitor;

impl<'de> DeserializeSeed<'de> for KeyVisitor {
    type Value = Step;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Step, D::Error> {
        input.deserialize_identifier(self)
    }
}

impl Visitor<'_> for KeyVisitor {
    type Value = Step;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_u64<E: de::Error>(self, index: u64) -> Result<Step, E> {
        Ok(Step::Index(index.try_into().unwrap_or(usize::MAX)))
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<Step, E> {
        Ok(Step::key(key))
    }
}
