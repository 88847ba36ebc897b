//! Numbers, `char` and `bool`, under `range`, `finite` and `one_of`.

use core::{num::NonZero, ops::Bound};

use rand::{RngExt, distr::uniform::SampleUniform};

use super::{Error, Result, Source, leaves};
use crate::outline::{Atom, Outline};

trait Ordered: Copy + PartialOrd {
    const ENDS: [Self; 2];

    fn of(atom: &Atom) -> Option<Self>;

    /// The next value up or down.
    fn beside(self, is_up: bool) -> Option<Self>;

    fn between(source: &mut Source<'_>, least: Self, most: Self) -> Self;
}

fn scalar<T: Ordered>(source: &mut Source<'_>, outline: &Outline) -> Result<T> {
    // Every float that is made here is finite, and the other rules are not for a scalar.
    let Outline {
        range,
        choices,
        is_finite: _,
        len: _,
        bytes: _,
        pattern: _,
        format: _,
        is_unique: _,
        items: _,
        keys: _,
    } = outline;
    if let Some(choices) = choices {
        return T::of(source.pick(choices)?).ok_or(Error::IncorrectFormat);
    }
    let end = |bound: Option<&Bound<Atom>>, is_upper: bool| match bound {
        Some(Bound::Included(end)) => T::of(end),
        Some(Bound::Excluded(end)) => T::of(end)?.beside(!is_upper),
        _ => Some(T::ENDS[usize::from(is_upper)]),
    };
    let ends = end(range.as_ref().map(|range| &range.0), false)
        .zip(end(range.as_ref().map(|range| &range.1), true));
    let (least, most) = ends
        .filter(|(least, most)| least <= most)
        .ok_or(Error::IncorrectFormat)?;
    Ok(match source.end() {
        Some(is_upper) => [least, most][usize::from(is_upper)],
        None => T::between(source, least, most),
    })
}

fn uniform<T: SampleUniform + PartialOrd>(source: &mut Source<'_>, least: T, most: T) -> T {
    source.random.random_range(least..=most)
}

macro_rules! integers {
    ($($integer:ty as $wide:ty),*) => {$(
        impl Ordered for $integer {
            const ENDS: [Self; 2] = [Self::MIN, Self::MAX];

            fn of(atom: &Atom) -> Option<Self> {
                match *atom {
                    Atom::Signed(value) => value.try_into().ok(),
                    Atom::Unsigned(value) => value.try_into().ok(),
                    _ => None,
                }
            }

            fn beside(self, is_up: bool) -> Option<Self> {
                if is_up { self.checked_add(1) } else { self.checked_sub(1) }
            }

            fn between(source: &mut Source<'_>, least: Self, most: Self) -> Self {
                uniform(source, least as $wide, most as $wide) as Self
            }
        }

        leaves! {
            $integer: |source, outline| scalar(source, outline);
            NonZero<$integer>: |source, outline| scalar(source, outline).map(|number: $integer| {
                // The range has a neighbour of 0, if it has any value.
                let has_one = !matches!(&outline.range, Some((_, Bound::Included(end))) if <$integer>::of(end) == Some(0));
                let other = number.beside(has_one).and_then(NonZero::new);
                NonZero::new(number).or(other).unwrap_or(Self::MAX)
            });
        }
    )*};
}

integers!(
    i8 as i128,
    i16 as i128,
    i32 as i128,
    i64 as i128,
    i128 as i128,
    isize as i128
);
integers!(
    u8 as u128,
    u16 as u128,
    u32 as u128,
    u64 as u128,
    u128 as u128,
    usize as u128
);

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Ordered for $float {
            const ENDS: [Self; 2] = [Self::MIN, Self::MAX];

            fn of(atom: &Atom) -> Option<Self> {
                if let Atom::Float(value) = *atom { Some((value as Self).clamp(Self::MIN, Self::MAX)) } else { None }
            }

            fn beside(self, is_up: bool) -> Option<Self> {
                Some(if is_up { self.next_up() } else { self.next_down() })
            }

            /// Nearly all of a wide range is huge numbers, so half the values are everyday ones.
            fn between(source: &mut Source<'_>, least: Self, most: Self) -> Self {
                let share: Self = source.random.random();
                let everyday = (share - 0.5) * 2000.0;
                if (least..=most).contains(&everyday) && source.random.random() {
                    return everyday;
                }
                (least * (1.0 - share) + most * share).clamp(least, most)
            }
        }

        leaves!($float: |source, outline| scalar(source, outline););
    )*};
}

floats!(f32 f64);

impl Ordered for char {
    const ENDS: [Self; 2] = ['\0', Self::MAX];

    fn of(atom: &Atom) -> Option<Self> {
        if let Atom::Char(value) = *atom {
            Some(value)
        } else {
            None
        }
    }

    fn beside(self, is_up: bool) -> Option<Self> {
        if is_up {
            (self..=Self::MAX).nth(1)
        } else {
            ('\0'..self).next_back()
        }
    }

    fn between(source: &mut Source<'_>, least: Self, most: Self) -> Self {
        uniform(source, least, most)
    }
}

leaves! {
    (): |_, _| Ok(());
    char: |source, outline| scalar(source, outline);
    bool: |source, outline| Ok(match &outline.choices {
        Some(choices) => *source.pick(choices)? == Atom::Bool(true),
        None => source.random.random(),
    });
}
