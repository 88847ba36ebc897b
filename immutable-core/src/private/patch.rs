//! `patch`: how one is read, and how a field takes its own record's.

use core::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};

use super::Trail;
use crate::invalid::{Invalid, Rule, path::Label};

#[diagnostic::on_unimplemented(
    message = "`patch` on a field needs a record with a patch, and `{Self}` has none",
    label = "needs `#[immutable(patch)]`",
    note = "add `#[immutable(patch)]` to that record, which may stand in an `Option` or a `Box`; or remove `patch` here, to replace the field whole"
)]
pub trait Patchable: Sized {
    type Patch;

    /// Runs the rules of the keys that are given.
    #[cfg(feature = "report")]
    fn __screen(patch: Self::Patch, _: &mut super::Screen) -> Self::Patch {
        patch
    }
}

/// `E` is the outer record's error.
#[diagnostic::on_unimplemented(
    message = "the error of patching `{Self}` does not convert to this record's error `{E}`",
    label = "is patched with the record",
    note = "give this record an `error = ..` that implements `From` of the inner record's error, and for an `Option` of `Invalid`"
)]
pub trait Apply<E>: Patchable {
    fn __apply(self, patch: Self::Patch, trail: Trail<'_>) -> Result<Self, E>;

    /// Merges the patch into nothing. The outer error is for a field that it lacks.
    fn __create(patch: Self::Patch, trail: Trail<'_>) -> Result<Result<Self, E>, Invalid>;
}

impl<T: Patchable> Patchable for Option<T> {
    type Patch = Option<T::Patch>;

    #[cfg(feature = "report")]
    fn __screen(patch: Self::Patch, screen: &mut super::Screen) -> Self::Patch {
        patch.map(|patch| T::__screen(patch, screen))
    }
}

impl<T: Apply<E>, E: From<Invalid>> Apply<E> for Option<T> {
    fn __apply(self, patch: Self::Patch, trail: Trail<'_>) -> Result<Self, E> {
        match (self, patch) {
            (Some(old), Some(patch)) => old.__apply(patch, trail).map(Some),
            (_, patch) => trail.mark::<_, E>(Self::__create(patch, trail))?,
        }
    }

    fn __create(patch: Self::Patch, trail: Trail<'_>) -> Result<Result<Self, E>, Invalid> {
        Ok(patch
            .map(|patch| T::__create(patch, trail))
            .transpose()?
            .transpose())
    }
}

#[cfg(feature = "alloc")]
impl<T: Patchable> Patchable for alloc::boxed::Box<T> {
    type Patch = alloc::boxed::Box<T::Patch>;

    #[cfg(feature = "report")]
    fn __screen(patch: Self::Patch, screen: &mut super::Screen) -> Self::Patch {
        T::__screen(*patch, screen).into()
    }
}

#[cfg(feature = "alloc")]
impl<T: Apply<E>, E> Apply<E> for alloc::boxed::Box<T> {
    fn __apply(self, patch: Self::Patch, trail: Trail<'_>) -> Result<Self, E> {
        T::__apply(*self, *patch, trail).map(Self::new)
    }

    fn __create(patch: Self::Patch, trail: Trail<'_>) -> Result<Result<Self, E>, Invalid> {
        Ok(T::__create(*patch, trail)?.map(Self::new))
    }
}

#[cold]
pub fn missing(label: &'static Label, reason: &'static str) -> Invalid {
    Invalid::new(label.0, Rule::Missing, reason).labelled(label)
}

/// A key's value, if the key is there. Unlike an `Option`, it leaves `null` to `T`.
pub struct Given<T>(pub Option<T>);

impl<T> Default for Given<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Given<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        T::deserialize(input).map(|value| Self(Some(value)))
    }
}

/// A deserializer, and then a visitor, that takes no list for a struct: `[]` is no patch.
pub struct MapOnly<T>(pub T);

impl<'de, D: Deserializer<'de>> Deserializer<'de> for MapOnly<D> {
    type Error = D::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_map(MapOnly(visitor))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.0.deserialize_struct(name, keys, MapOnly(visitor))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

impl<'de, V: Visitor<'de>> Visitor<'de> for MapOnly<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<V::Value, A::Error> {
        self.0.visit_map(entries)
    }
}
