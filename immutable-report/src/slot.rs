//! A record's side of the search. With the feature on, the twin that serde reads has a [`Slot`] for each field.
//!
//! Under any other deserializer a slot only holds its value, and the checks run afterwards as they always
//! do. Under ours it runs the field's rules at once, and can be left empty, so that serde goes on to the
//! next field. A twin with an empty slot never becomes a record.

use alloc::string::ToString;
use core::{fmt::Display, marker::PhantomData};

use serde::de::{self, Deserialize, Deserializer};

pub use super::error::Finding;
use super::{
    error::{Error, Place, is},
    hole::Hole,
    reader::Reader,
};
use crate::Invalid;

/// `Rules` is `PhantomData<Twin>` for a field that has any, and `INDEX` is the field's.
pub struct Slot<T, Rules = PhantomData<NoRules>, const INDEX: usize = 0>(State<T>, PhantomData<fn() -> Rules>);

enum State<T> {
    Unchecked(T),
    /// Normalized, if it has rules, and valid.
    Checked(T),
    Empty,
}

/// The normalizers and rules of a twin's field.
pub trait Judge<T, const INDEX: usize> {
    const HAS_RULES: bool = true;

    fn judge(value: T) -> Result<T, Finding>;
}

pub struct NoRules;

impl<T> Judge<T, 0> for NoRules {
    const HAS_RULES: bool = false;

    fn judge(value: T) -> Result<T, Finding> {
        Ok(value)
    }
}

impl<T, Rules, const INDEX: usize> Slot<T, Rules, INDEX> {
    #[inline]
    pub fn unchecked(value: T) -> Self {
        Self(State::Unchecked(value), PhantomData)
    }

    #[inline]
    pub fn is_hole(&self) -> bool {
        matches!(self.0, State::Empty)
    }

    #[inline]
    pub fn into_value(self) -> T {
        self.normalized(|value| value)
    }

    #[inline]
    pub fn normalized(self, normalize: impl FnOnce(T) -> T) -> T {
        match self.0 {
            State::Unchecked(value) => normalize(value),
            State::Checked(value) => value,
            State::Empty => unreachable!("`no_holes` comes first"),
        }
    }
}

impl<T, Twin: Judge<T, INDEX>, const INDEX: usize> Slot<T, PhantomData<Twin>, INDEX> {
    #[inline]
    pub fn read<'de, D: Deserializer<'de>>(
        input: D,
        read: impl FnOnce(D) -> Result<T, D::Error>,
    ) -> Result<Self, D::Error> {
        if is::<D, Hole>() {
            return Ok(Self(State::Empty, PhantomData));
        }
        let value = read(input)?;
        if Twin::HAS_RULES && is::<D, Reader<'_, '_>>() {
            return Twin::judge(value).map(|value| Self(State::Checked(value), PhantomData)).map_err(de::Error::custom);
        }
        Ok(Self::unchecked(value))
    }
}

impl<'de, T: Deserialize<'de>, Twin: Judge<T, INDEX>, const INDEX: usize> Deserialize<'de>
    for Slot<T, PhantomData<Twin>, INDEX>
{
    #[inline]
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Self::read(input, T::deserialize)
    }
}

impl<T: Default, Rules, const INDEX: usize> Default for Slot<T, Rules, INDEX> {
    #[inline]
    fn default() -> Self {
        Self::unchecked(T::default())
    }
}

#[inline]
pub fn no_holes<E: de::Error>(has_hole: bool) -> Result<(), E> {
    if has_hole { Err(E::custom("a field is not valid")) } else { Ok(()) }
}

impl Finding {
    pub fn of_field(error: &Invalid) -> Self {
        Self { rule: error.rule(), message: error.reason().to_string(), place: Place::Here }
    }

    pub fn of_item(error: &Invalid) -> Self {
        Self { place: error.index().map_or(Place::Here, Place::Item), ..Self::of_field(error) }
    }

    pub fn own(error: &dyn Display) -> Self {
        Self { rule: "check", message: error.to_string(), place: Place::Here }
    }
}

/// The deserializer's error for a record that fails once it is read. `keys` has each field's name and its keys.
#[cold]
pub fn refuse<E: de::Error>(error: Invalid, keys: &[(&str, &[&str])]) -> E {
    if !is::<E, Error>() {
        return E::custom(error);
    }
    let keys = keys.iter().find(|(field, _)| error.field() == Some(field));
    let place = keys.map_or(Place::Here, |(_, keys)| Place::Field(keys.iter().map(ToString::to_string).collect()));
    E::custom(Finding { place, ..Finding::of_field(&error) })
}

#[cold]
pub fn refuse_own<E: de::Error>(error: impl Display) -> E {
    if is::<E, Error>() { E::custom(Finding::own(&error)) } else { E::custom(error) }
}
