//! An *atom* is a bound of a `range` or a choice of `one_of`, with its Rust type erased.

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
    #[cfg(any(feature = "schemars1", feature = "__utoipa"))]
    Json(serde_json1::Value),
}

pub trait ToAtom {
    fn to_atom(&self) -> Atom;
}

macro_rules! impl_to_atom_for_integers {
    ($Variant:ident: $($integer:ty)*) => {$(
        impl ToAtom for $integer {
            fn to_atom(&self) -> Atom {
                Atom::$Variant(*self as _)
            }
        }

        impl ToAtom for NonZero<$integer> {
            fn to_atom(&self) -> Atom {
                self.get().to_atom()
            }
        }
    )*};
}

impl_to_atom_for_integers!(Signed: i8 i16 i32 i64 i128 isize);
impl_to_atom_for_integers!(Unsigned: u8 u16 u32 u64 u128 usize);

impl ToAtom for f64 {
    fn to_atom(&self) -> Atom {
        Atom::Float(*self)
    }
}

impl ToAtom for f32 {
    fn to_atom(&self) -> Atom {
        // Convert through text. `0.1_f32 as f64` is greater than the `0.1` in a document.
        Atom::Float(self.to_string().parse().unwrap_or(f64::NAN))
    }
}

impl ToAtom for bool {
    fn to_atom(&self) -> Atom {
        Atom::Bool(*self)
    }
}

impl ToAtom for char {
    fn to_atom(&self) -> Atom {
        Atom::Char(*self)
    }
}

impl ToAtom for &str {
    fn to_atom(&self) -> Atom {
        Atom::Text(self.to_string())
    }
}

/// Its method applies to the types that implement [`ToAtom`].
pub struct Atoms<'c, C>(Serialized<'c, C>);

/// The first fallback of [`Atoms`], for the types that implement `Serialize`.
pub struct Serialized<'c, C>(&'c [C]);

/// The last fallback of [`Atoms`], for the types that cannot be turned into data.
pub struct Opaque;

/// `atoms(values).list()` turns the values into atoms, or gives `None` if their type allows none.
///
/// This is [`Deref` specialisation](crate::__private::specialisation).
pub fn atoms<C>(list: &[C]) -> Atoms<'_, C> {
    Atoms(Serialized(list))
}

impl<C: ToAtom> Atoms<'_, C> {
    pub fn list(&self) -> Option<Vec<Atom>> {
        let Serialized(values) = self.0;
        Some(values.iter().map(C::to_atom).collect())
    }
}

impl<'c, C> Deref for Atoms<'c, C> {
    type Target = Serialized<'c, C>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

#[cfg(any(feature = "schemars1", feature = "__utoipa"))]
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
