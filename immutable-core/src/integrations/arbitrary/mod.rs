//! `derive(Arbitrary)`: values that meet an outline.
//!
//! Generated code walks a field's rules, and holds an [`Of`] for the type at each. Method lookup then picks our own way
//! for a type that has one, and `Arbitrary` for any other.

mod collections;
mod numbers;
mod pattern;
mod text;

use core::{
    marker::PhantomData,
    mem,
    ops::{Bound, Deref, RangeBounds},
};

pub use arbitrary1::{Arbitrary, Error, MaxRecursionReached, Result, Unstructured};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use crate::{outline::Outline, rules::counts::Counts};

pub type SizeHint = (usize, Option<usize>);

/// How often a record is tried against its checks, and a field against its own.
const RECORD_TRIES: usize = 8;
const FIELD_TRIES: usize = 32;

/// `make` gives `None` for values that fail a check.
pub fn record<R>(mut make: impl FnMut() -> Result<Option<R>>) -> Result<R> {
    (0..RECORD_TRIES)
        .find_map(|_| make().transpose())
        .unwrap_or(Err(Error::IncorrectFormat))
}

/// A field takes a seed from the input, so that its rules can be met however little is left.
pub fn field<'a, T>(
    input: &mut Unstructured<'a>,
    make: impl Fn(Of<T>, &mut Source<'a>) -> Result<T>,
    passed: impl Fn(T) -> Option<T>,
) -> Result<T> {
    let is_frugal = input.is_empty();
    let random = Xoshiro256PlusPlus::seed_from_u64(input.arbitrary()?);
    let mut source = Source {
        input: mem::replace(input, Unstructured::new(&[])),
        random,
        is_frugal,
    };
    let value = (0..FIELD_TRIES).find_map(|tries| {
        source.is_frugal |= tries == FIELD_TRIES / 2;
        make(Of::new(), &mut source).ok().and_then(&passed)
    });
    *input = source.input;
    value.ok_or(Error::IncorrectFormat)
}

pub struct Source<'a> {
    input: Unstructured<'a>,
    random: Xoshiro256PlusPlus,
    /// Whether a collection gets the fewest items: a recursive record must end with the input, and fewer items fail fewer checks.
    is_frugal: bool,
}

impl Source<'_> {
    /// One time in four, which end of a range to give: `true` for the upper.
    fn end(&mut self) -> Option<bool> {
        self.random.random_ratio(1, 4).then(|| self.random.random())
    }

    fn pick<'c, C>(&mut self, list: &'c [C]) -> Result<&'c C> {
        list.get(self.random.random_range(0..list.len().max(1)))
            .ok_or(Error::IncorrectFormat)
    }

    /// Mostly near the least. The most is reached where it is within `reach` of that.
    fn count(&mut self, Counts { least, most }: Counts, reach: usize) -> Result<usize> {
        let span = most.checked_sub(least).ok_or(Error::IncorrectFormat)?;
        Ok(match self.end() {
            Some(false) => least,
            Some(true) if span <= reach => most,
            _ if span <= reach && self.random.random_ratio(1, 8) => {
                self.random.random_range(least..=most)
            }
            _ => least + self.random.random_range(0..=span.min(16)),
        })
    }

    pub fn option<T>(
        &mut self,
        _: Of<Option<T>>,
        some: impl FnOnce(Of<T>, &mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        self.maybe(|source| some(Of::new(), source))
    }

    fn maybe<T>(&mut self, some: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        (!self.is_frugal && self.random.random_ratio(3, 4))
            .then(|| some(self))
            .transpose()
    }
}

/// A type with no parts, which we can make.
pub trait Leaf: Sized {
    fn make(source: &mut Source<'_>, outline: &Outline) -> Result<Self>;
}

/// A type that we can make, given a way to make its parts. Where it has none, they are `()`.
pub trait Shape: Sized {
    type Key;
    type Item;

    fn make<'a>(
        source: &mut Source<'a>,
        outline: &Outline,
        parts: &Parts<'_, 'a, Self::Key, Self::Item>,
    ) -> Result<Self>;
}

type Make<'f, 'a, T> = &'f dyn Fn(Of<T>, &mut Source<'a>, &Outline) -> Result<T>;

pub struct Parts<'f, 'a, K, I> {
    key: Make<'f, 'a, K>,
    item: Make<'f, 'a, I>,
    /// Whether an item may follow these.
    may_follow: fn(&[I], &I) -> bool,
}

/// The type under a rule. It derefs to the same without a `Shape`.
pub struct Of<T>(Drawn<T>);
pub struct Drawn<T>(PhantomData<T>);

impl<T> Of<T> {
    fn new() -> Self {
        Self(Drawn(PhantomData))
    }

    pub fn among<'c, C>(&self, list: &'c [C]) -> Given<T, &'c [C]> {
        Given(PhantomData, list)
    }

    pub fn within<R>(&self, range: R) -> Given<T, Ends<R>> {
        Given(PhantomData, Ends(range))
    }
}

impl<T> Deref for Of<T> {
    type Target = Drawn<T>;

    fn deref(&self) -> &Drawn<T> {
        &self.0
    }
}

impl<T: Shape> Of<T> {
    pub fn ruled<'a>(
        &self,
        source: &mut Source<'a>,
        outline: &Outline,
        key: impl Fn(Of<T::Key>, &mut Source<'a>, &Outline) -> Result<T::Key>,
        item: impl Fn(Of<T::Item>, &mut Source<'a>, &Outline) -> Result<T::Item>,
        may_follow: fn(&[T::Item], &T::Item) -> bool,
    ) -> Result<T> {
        T::make(
            source,
            outline,
            &Parts {
                key: &key,
                item: &item,
                may_follow,
            },
        )
    }
}

impl<T: Leaf> Of<T> {
    pub fn any(&self, source: &mut Source<'_>) -> Result<T> {
        T::make(source, &Outline::default())
    }
}

impl<T> Drawn<T> {
    pub fn ruled<'a>(
        &self,
        source: &mut Source<'a>,
        _: &Outline,
        _: impl Fn(Of<()>, &mut Source<'a>, &Outline) -> Result<()>,
        _: impl Fn(Of<()>, &mut Source<'a>, &Outline) -> Result<()>,
        _: fn(&[()], &()) -> bool,
    ) -> Result<T>
    where
        T: Arbitrary<'a>,
    {
        self.any(source)
    }

    pub fn any<'a>(&self, source: &mut Source<'a>) -> Result<T>
    where
        T: Arbitrary<'a>,
    {
        source.input.arbitrary()
    }
}

/// A rule's own values, which serve a type of any kind if they are of that type and can be cloned.
pub struct Given<T, Values>(PhantomData<T>, Values);
pub struct Ends<R>(R);
pub struct Unusable;

impl<T: Clone> Given<T, &[T]> {
    pub fn or<'a>(
        &self,
        source: &mut Source<'a>,
        _: impl FnOnce(&mut Source<'a>) -> Result<T>,
    ) -> Result<T> {
        source.pick(self.1).cloned()
    }
}

impl<T: Clone + PartialOrd, R: RangeBounds<T>> Given<T, Ends<R>> {
    pub fn or<'a>(
        &self,
        source: &mut Source<'a>,
        make: impl FnOnce(&mut Source<'a>) -> Result<T>,
    ) -> Result<T> {
        let (range, value) = (&self.1.0, make(source)?);
        let ends = [range.start_bound(), range.end_bound()].map(|end| {
            if let Bound::Included(end) = end {
                Some(end)
            } else {
                None
            }
        });
        let end = source
            .end()
            .or_else(|| (!range.contains(&value)).then(|| source.random.random()));
        Ok(end
            .and_then(|is_upper| ends[usize::from(is_upper)].or(ends[usize::from(!is_upper)]))
            .cloned()
            .unwrap_or(value))
    }
}

impl<T, Values> Deref for Given<T, Values> {
    type Target = Unusable;

    fn deref(&self) -> &Unusable {
        &Unusable
    }
}

impl Unusable {
    pub fn or<'a, T>(
        &self,
        source: &mut Source<'a>,
        make: impl FnOnce(&mut Source<'a>) -> Result<T>,
    ) -> Result<T> {
        make(source)
    }
}

/// `Type: |source, outline| body`, for a `Leaf` and its `Shape`.
macro_rules! leaves {
    ($($(#[$cfg:meta])* $ty:ty: |$source:pat_param, $outline:pat_param| $body:expr;)*) => {$(
        $(#[$cfg])*
        const _: () = {
            use $crate::integrations::arbitrary::{Leaf, Parts, Result, Shape, Source};

            impl Leaf for $ty {
                fn make($source: &mut Source<'_>, $outline: &$crate::outline::Outline) -> Result<Self> {
                    $body
                }
            }

            impl Shape for $ty {
                type Key = ();
                type Item = ();

                fn make<'a>(source: &mut Source<'a>, outline: &$crate::outline::Outline, _: &Parts<'_, 'a, (), ()>) -> Result<Self> {
                    Leaf::make(source, outline)
                }
            }
        };
    )*};
}

use leaves;
