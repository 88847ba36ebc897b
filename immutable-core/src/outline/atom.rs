//! A bound or a choice, apart from its Rust type.

use alloc::{
    string::{String, ToString},
    vec::Vec,
};
use core::{num::NonZero, ops::Deref};

#[derive(Clone, Debug, PartialEq)]
pub enum Atom {
    Bool(bool),
    Signed(i128),
    Unsigned(u128),
    Float(f64),
    Char(char),
    Text(String),
    /// A value of any other type, as it serializes.
    #[cfg(any(feature = "schemars1", feature = "utoipa6"))]
    Json(serde_json1::Value),
}

pub trait ToAtom {
    fn to_atom(&self) -> Atom;
}

macro_rules! atoms {
    ($Variant:ident: $($integer:ty)*) => {$(
        atoms!($integer, |value| Atom::$Variant(*value as _));
        atoms!(NonZero<$integer>, |value| value.get().to_atom());
    )*};
    ($ty:ty, |$value:ident| $atom:expr) => {
        impl ToAtom for $ty {
            fn to_atom(&self) -> Atom {
                let $value = self;
                $atom
            }
        }
    };
}

atoms!(Signed: i8 i16 i32 i64 i128 isize);
atoms!(Unsigned: u8 u16 u32 u64 u128 usize);
atoms!(f64, |value| Atom::Float(*value));
// Through its text, since `0.1f32` as an `f64` is more than the `0.1` of a document.
atoms!(f32, |value| Atom::Float(
    value.to_string().parse().unwrap_or(f64::NAN)
));
atoms!(bool, |value| Atom::Bool(*value));
atoms!(char, |value| Atom::Char(*value));
atoms!(&str, |value| Atom::Text(value.to_string()));

/// `atoms(..).list()` finds the method of this for std's scalars, else that of [`Serialized`], else that of [`Opaque`].
pub struct Atoms<'c, C>(Serialized<'c, C>);
pub struct Serialized<'c, C>(&'c [C]);
pub struct Opaque;

pub fn atoms<C>(list: &[C]) -> Atoms<'_, C> {
    Atoms(Serialized(list))
}

impl<C: ToAtom> Atoms<'_, C> {
    pub fn list(&self) -> Option<Vec<Atom>> {
        Some(self.0.0.iter().map(C::to_atom).collect())
    }
}

impl<'c, C> Deref for Atoms<'c, C> {
    type Target = Serialized<'c, C>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

#[cfg(any(feature = "schemars1", feature = "utoipa6"))]
impl<C: serde::Serialize> Serialized<'_, C> {
    pub fn list(&self) -> Option<Vec<Atom>> {
        self.0
            .iter()
            .map(|value| serde_json1::to_value(value).ok().map(Atom::Json))
            .collect()
    }
}

impl<C> Deref for Serialized<'_, C> {
    type Target = Opaque;

    fn deref(&self) -> &Opaque {
        &Opaque
    }
}

impl Opaque {
    pub fn list(&self) -> Option<Vec<Atom>> {
        None
    }
}
