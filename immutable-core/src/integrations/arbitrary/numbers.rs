//! Generates numbers, `char`s and `bool`s that meet `range`, `finite` and `one_of`.

use core::{num::NonZero, ops::Bound};

use rand::RngExt;

use super::{
    Error, Result,
    dispatch::impl_leaf,
    source::{End, Source},
};
use crate::outline::{Atom, Outline};

/// A number or a `char`.
trait Scalar: Copy + PartialOrd {
    const LOWEST: Self;
    const HIGHEST: Self;

    fn from_atom(atom: &Atom) -> Option<Self>;

    /// The next greater value, if there is one.
    fn successor(self) -> Option<Self>;

    /// The next smaller value, if there is one.
    fn predecessor(self) -> Option<Self>;

    /// A random value in `min..=max`.
    fn between(source: &mut Source<'_>, min: Self, max: Self) -> Self;
}

fn scalar<T: Scalar>(source: &mut Source<'_>, outline: &Outline) -> Result<T> {
    let Outline {
        range,
        choices,
        // Every float that is generated here is finite.
        is_finite: _,
        // These do not apply to a scalar.
        len: _,
        bytes: _,
        pattern: _,
        format: _,
        is_unique: _,
        items: _,
        keys: _,
    } = outline;
    if let Some(choices) = choices {
        return T::from_atom(source.pick(choices)?).ok_or(Error::IncorrectFormat);
    }
    let (min, max) = match range {
        Some((start, end)) => inclusive_bounds(start, end).ok_or(Error::IncorrectFormat)?,
        None => (T::LOWEST, T::HIGHEST),
    };
    Ok(match source.maybe_end() {
        Some(End::Lower) => min,
        Some(End::Upper) => max,
        None => T::between(source, min, max),
    })
}

/// The smallest and the greatest value in a range. `None` if the range is empty.
fn inclusive_bounds<T: Scalar>(start: &Bound<Atom>, end: &Bound<Atom>) -> Option<(T, T)> {
    let min = match start {
        Bound::Included(start) => T::from_atom(start)?,
        Bound::Excluded(start) => T::from_atom(start)?.successor()?,
        Bound::Unbounded => T::LOWEST,
    };
    let max = match end {
        Bound::Included(end) => T::from_atom(end)?,
        Bound::Excluded(end) => T::from_atom(end)?.predecessor()?,
        Bound::Unbounded => T::HIGHEST,
    };
    if min <= max { Some((min, max)) } else { None }
}

/// `$wide` can hold each of the integers. rand cannot sample an `isize` directly.
macro_rules! integers {
    ($wide:ty: $($integer:ty)*) => {$(
        impl Scalar for $integer {
            const LOWEST: Self = Self::MIN;
            const HIGHEST: Self = Self::MAX;

            fn from_atom(atom: &Atom) -> Option<Self> {
                match *atom {
                    Atom::Signed(value) => value.try_into().ok(),
                    Atom::Unsigned(value) => value.try_into().ok(),
                    _ => None,
                }
            }

            fn successor(self) -> Option<Self> {
                self.checked_add(1)
            }

            fn predecessor(self) -> Option<Self> {
                self.checked_sub(1)
            }

            fn between(source: &mut Source<'_>, min: Self, max: Self) -> Self {
                source.random.random_range(min as $wide..=max as $wide) as Self
            }
        }

        impl_leaf!($integer, scalar);
        impl_leaf!(NonZero<$integer>, |source, outline| {
            let number: $integer = scalar(source, outline)?;
            if let Some(number) = NonZero::new(number) {
                return Ok(number);
            }
            // The range contains 0. Use 1 instead, or -1 if the range ends at 0.
            let ends_at_zero = match &outline.range {
                Some((_, Bound::Included(end))) => <$integer>::from_atom(end) == Some(0),
                _ => false,
            };
            let replacement = if ends_at_zero {
                number.predecessor()
            } else {
                number.successor()
            };
            Ok(replacement.and_then(NonZero::new).unwrap_or(Self::MAX))
        });
    )*};
}

integers!(i128: i8 i16 i32 i64 i128 isize);
integers!(u128: u8 u16 u32 u64 u128 usize);

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Scalar for $float {
            const LOWEST: Self = Self::MIN;
            const HIGHEST: Self = Self::MAX;

            fn from_atom(atom: &Atom) -> Option<Self> {
                match *atom {
                    Atom::Float(value) => Some((value as Self).clamp(Self::MIN, Self::MAX)),
                    _ => None,
                }
            }

            fn successor(self) -> Option<Self> {
                Some(self.next_up())
            }

            fn predecessor(self) -> Option<Self> {
                Some(self.next_down())
            }

            fn between(source: &mut Source<'_>, min: Self, max: Self) -> Self {
                let fraction: Self = source.random.random();
                // Nearly all of a wide range is huge numbers. So half of the time, use an
                // everyday number between -1000 and 1000 if the range allows it.
                let everyday = (fraction - 0.5) * 2000.0;
                if (min..=max).contains(&everyday) && source.random.random() {
                    return everyday;
                }
                (min * (1.0 - fraction) + max * fraction).clamp(min, max)
            }
        }

        impl_leaf!($float, scalar);
    )*};
}

floats!(f32 f64);

impl Scalar for char {
    const LOWEST: Self = '\0';
    const HIGHEST: Self = Self::MAX;

    fn from_atom(atom: &Atom) -> Option<Self> {
        match *atom {
            Atom::Char(value) => Some(value),
            _ => None,
        }
    }

    fn successor(self) -> Option<Self> {
        (self..=Self::HIGHEST).nth(1)
    }

    fn predecessor(self) -> Option<Self> {
        (Self::LOWEST..self).next_back()
    }

    fn between(source: &mut Source<'_>, min: Self, max: Self) -> Self {
        source.random.random_range(min..=max)
    }
}

fn boolean(source: &mut Source<'_>, outline: &Outline) -> Result<bool> {
    match &outline.choices {
        Some(choices) => Ok(*source.pick(choices)? == Atom::Bool(true)),
        None => Ok(source.random.random()),
    }
}

impl_leaf!(char, scalar);
impl_leaf!(bool, boolean);
// The key of a collection that has no keys.
impl_leaf!((), |_, _| Ok(()));
