//! Reads a patch that has `#[serde(flatten)]` fields.
//!
//! serde's own handling would lose data. It turns any error in a flattened `Option` into `None`,
//! which in a patch means "remove the record". And `deny_unknown_fields` cannot tell whose key is
//! whose once flattened structs are nested. So each patch knows its keys, by
//! [`Patchable::__has_key`], and we hand a flattened patch only those.

use core::{cell::Cell, fmt, marker::PhantomData};

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, IntoDeserializer, MapAccess,
    Unexpected, Visitor,
};

use super::Patchable;

/// The patch of a flattened field of type `T`. It is `None` if that field is an `Option` and the
/// input has none of its keys, so that the field is left as it is.
pub struct Flattened<T: Patchable>(pub Option<T::Patch>);

impl<'de, T: Patchable<Patch: Deserialize<'de>>> Deserialize<'de> for Flattened<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let filter = Filter {
            has_key: T::__has_key,
            is_optional: Cell::new(false),
            has_seen_key: Cell::new(false),
        };
        let patch = T::Patch::deserialize(Filtered(input, &filter))?;
        let is_absent = filter.is_optional.get() && !filter.has_seen_key.get();
        Ok(Self(if is_absent { None } else { Some(patch) }))
    }
}

struct Filter {
    has_key: fn(&str) -> bool,
    is_optional: Cell<bool>,
    has_seen_key: Cell<bool>,
}

/// A deserializer, a visitor or a map that passes on only the filter's keys.
struct Filtered<'f, T>(T, &'f Filter);

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Filtered<'_, D> {
    type Error = D::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_map(Filtered(visitor, self.1))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.0
            .deserialize_struct(name, keys, Filtered(visitor, self.1))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.1.is_optional.set(true);
        visitor.visit_some(self)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Filtered<'_, V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<V::Value, A::Error> {
        self.0.visit_map(Filtered(entries, self.1))
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Filtered<'_, A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        let Self(entries, filter) = self;
        let mut seed = Some(seed);
        let mut read_if_ours = |key: &str| {
            let seed = seed.take_if(|_| (filter.has_key)(key))?;
            Some(seed.deserialize(key.into_deserializer()))
        };
        while let Some(outcome) = entries.next_key_seed(WithKey(&mut read_if_ours))? {
            if let Some(key) = outcome {
                filter.has_seen_key.set(true);
                return key.map(Some);
            }
            entries.next_value::<IgnoredAny>()?;
        }
        Ok(None)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.0.next_value_seed(seed)
    }
}

/// As the last flattened field, this does the job of `deny_unknown_fields` for the patch of `T`.
pub struct NoOtherKeys<T: ?Sized>(PhantomData<T>);

impl<'de, T: Patchable> Deserialize<'de> for NoOtherKeys<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Self(PhantomData))
    }
}

impl<'de, T: Patchable> Visitor<'de> for NoOtherKeys<T> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self, A::Error> {
        let check = |key: &str| {
            if T::__has_key(key) {
                Ok(())
            } else {
                Err(A::Error::custom(format_args!("unknown field `{key}`")))
            }
        };
        while let Some(outcome) = entries.next_key_seed(WithKey(check))? {
            outcome?;
            entries.next_value::<IgnoredAny>()?;
        }
        Ok(self)
    }
}

/// Reads a key, and gives what the function makes of its text.
struct WithKey<F>(F);

impl<'de, T, F: FnOnce(&str) -> T> DeserializeSeed<'de> for WithKey<F> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<T, D::Error> {
        input.deserialize_identifier(self)
    }
}

impl<T, F: FnOnce(&str) -> T> Visitor<'_> for WithKey<F> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a field")
    }

    fn visit_str<E: Error>(self, key: &str) -> Result<T, E> {
        Ok(self.0(key))
    }

    fn visit_bytes<E: Error>(self, key: &[u8]) -> Result<T, E> {
        match core::str::from_utf8(key) {
            Ok(key) => self.visit_str(key),
            Err(_) => Err(E::invalid_value(Unexpected::Bytes(key), &self)),
        }
    }
}
