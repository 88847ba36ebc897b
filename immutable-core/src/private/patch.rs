//! `patch`: helpers for deserializing a patch, and the traits that apply one to an inner record.

use core::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};

use super::Trail;
use crate::invalid::{Invalid, Rule, path::Label};

/// A record with `patch` or a map, or an `Option` or `Box` of one.
#[diagnostic::on_unimplemented(
    message = "`patch` on a field needs a record with a patch, but `{Self}` has none",
    label = "needs `#[immutable(patch)]`",
    note = "add `#[immutable(patch)]` to that record, which may be inside an `Option` or a `Box`; \
            or remove `patch` here, to replace the whole field",
    note = "`patch` also merges a `HashMap`, a `BTreeMap`, or with the feature `indexmap2` an \
            `IndexMap`"
)]
pub trait Patchable: Sized {
    type Patch;
    /// As [`HasDraft::IfShared`](super::HasDraft::IfShared).
    type IfShared<P: ?Sized>: ?Sized;

    /// Whether the patch reads this key, itself or through a flattened field.
    fn __has_key(key: &str) -> bool;

    /// Runs the rules of each key that the patch has, and collects the failures in the `Screen`.
    /// The first argument is what the patch will be applied to, if that exists and can be borrowed.
    #[cfg(feature = "report")]
    fn __screen(_: Option<&Self>, patch: Self::Patch, _: &mut super::Screen) -> Self::Patch {
        patch
    }
}

/// Applies a patch to an inner record. `E` is the outer record's error type.
#[diagnostic::on_unimplemented(
    message = "the error of patching `{Self}` does not convert to this record's error `{E}`",
    label = "is patched with the record",
    note = "give this record an `error = ..` that implements `From` of the inner record's error, \
            and also `From<Invalid>` if the inner record is in an `Option`"
)]
pub trait Apply<E>: Patchable {
    fn __apply(self, patch: Self::Patch, trail: Trail<'_>) -> Result<Self, E>;

    /// Creates the record from the patch alone, for a field that is `None`.
    ///
    /// The outer `Err` means that the patch lacks a required key. The inner one is a failed check.
    fn __create(patch: Self::Patch, trail: Trail<'_>) -> Result<Result<Self, E>, Invalid>;
}

impl<T: Patchable> Patchable for Option<T> {
    type Patch = Option<T::Patch>;
    type IfShared<P: ?Sized> = T::IfShared<P>;

    fn __has_key(key: &str) -> bool {
        T::__has_key(key)
    }

    #[cfg(feature = "report")]
    fn __screen(old: Option<&Self>, patch: Self::Patch, screen: &mut super::Screen) -> Self::Patch {
        patch.map(|patch| T::__screen(old.and_then(Self::as_ref), patch, screen))
    }
}

impl<T: Apply<E>, E: From<Invalid>> Apply<E> for Option<T> {
    fn __apply(self, patch: Self::Patch, trail: Trail<'_>) -> Result<Self, E> {
        match (self, patch) {
            (Some(old), Some(patch)) => old.__apply(patch, trail).map(Some),
            (_, patch) => {
                let created = Self::__create(patch, trail);
                trail.mark::<_, E>(created)?
            }
        }
    }

    fn __create(patch: Self::Patch, trail: Trail<'_>) -> Result<Result<Self, E>, Invalid> {
        match patch {
            Some(patch) => Ok(T::__create(patch, trail)?.map(Some)),
            None => Ok(Ok(None)),
        }
    }
}

#[cfg(feature = "alloc")]
impl<T: Patchable> Patchable for alloc::boxed::Box<T> {
    type Patch = alloc::boxed::Box<T::Patch>;
    type IfShared<P: ?Sized> = T::IfShared<P>;

    fn __has_key(key: &str) -> bool {
        T::__has_key(key)
    }

    #[cfg(feature = "report")]
    fn __screen(old: Option<&Self>, patch: Self::Patch, screen: &mut super::Screen) -> Self::Patch {
        T::__screen(old.map(|old| &**old), *patch, screen).into()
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

/// The error for a required key that is absent from a patch which has to create a record.
#[cold]
pub fn missing(label: &'static Label, reason: &'static str) -> Invalid {
    Invalid::new(label.site(), Rule::Missing, reason).with_label(label)
}

/// The value of a key, or `None` if the key is absent.
///
/// A plain `Option<T>` would also read `null` as `None`. This passes `null` on to `T`.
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

/// Wraps a deserializer so that a struct can be read only from a map. It also wraps the visitor.
///
/// serde's derive would also accept a list, and so read `[]` as an empty patch.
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
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf
        option unit unit_struct newtype_struct seq tuple tuple_struct map enum identifier
        ignored_any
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
