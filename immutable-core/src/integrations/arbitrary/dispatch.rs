//! Chooses how to generate a value of a type: with our own generator if the type has one, and with
//! its `Arbitrary` impl if not.
//!
//! Both [`Of`] and [`FromRule`] use [`Deref` specialisation](crate::__private::specialisation).

use core::{
    marker::PhantomData,
    ops::{Bound, Deref, RangeBounds},
};

use super::{
    Arbitrary, Result,
    source::{End, Source},
};
use crate::outline::Outline;

/// A type without items that we can generate, such as a number or text.
pub trait Leaf: Sized {
    fn generate(source: &mut Source<'_>, outline: &Outline) -> Result<Self>;
}

/// A type that we can generate, given generators for its keys and items.
pub trait Generate: Sized {
    /// `()` if it has no keys.
    type Key;
    /// `()` if it has no items.
    type Item;

    fn generate<'a>(
        source: &mut Source<'a>,
        outline: &Outline,
        parts: &Parts<'_, 'a, Self::Key, Self::Item>,
    ) -> Result<Self>;
}

/// Implements [`Leaf`] and [`Generate`] with a `fn(&mut Source, &Outline) -> Result<Type>`.
macro_rules! impl_leaf {
    ($ty:ty, $generate:expr) => {
        const _: () = {
            use $crate::{
                integrations::arbitrary::dispatch::{Generate, Leaf, Parts},
                outline::Outline,
            };

            impl Leaf for $ty {
                fn generate(source: &mut Source<'_>, outline: &Outline) -> Result<Self> {
                    let generate: fn(&mut Source<'_>, &Outline) -> Result<Self> = $generate;
                    generate(source, outline)
                }
            }

            impl Generate for $ty {
                type Key = ();
                type Item = ();

                fn generate<'a>(
                    source: &mut Source<'a>,
                    outline: &Outline,
                    _: &Parts<'_, 'a, (), ()>,
                ) -> Result<Self> {
                    Leaf::generate(source, outline)
                }
            }
        };
    };
}

pub(super) use impl_leaf;

type MakePart<'f, 'a, T> = &'f dyn Fn(Of<T>, &mut Source<'a>, &Outline) -> Result<T>;

/// The generators for a collection's keys and items. They are closures from generated code,
/// because only there can rustc choose a method for the concrete type.
pub struct Parts<'f, 'a, K, I> {
    pub(super) make_key: MakePart<'f, 'a, K>,
    pub(super) make_item: MakePart<'f, 'a, I>,
    /// Whether an item may be added after the earlier ones. This is how `unique` is met.
    pub(super) may_follow: fn(&[I], &I) -> bool,
}

/// Stands for the type `T`. Its methods apply if we have a generator for `T`.
pub struct Of<T>(ByArbitrary<T>);

/// The fallback of [`Of`], which uses the type's own `Arbitrary`.
pub struct ByArbitrary<T>(PhantomData<T>);

impl<T> Of<T> {
    pub(super) fn new() -> Self {
        Self(ByArbitrary(PhantomData))
    }

    /// For a `one_of` whose choices are not literals.
    pub fn among<'c, C>(&self, list: &'c [C]) -> FromRule<T, &'c [C]> {
        FromRule(PhantomData, list)
    }

    /// For a `range` whose bounds are not literals.
    pub fn within<R>(&self, range: R) -> FromRule<T, Range<R>> {
        FromRule(PhantomData, Range(range))
    }
}

impl<T> Deref for Of<T> {
    type Target = ByArbitrary<T>;

    fn deref(&self) -> &ByArbitrary<T> {
        &self.0
    }
}

impl<T: Generate> Of<T> {
    /// A value that meets the outline.
    pub fn ruled<'a>(
        &self,
        source: &mut Source<'a>,
        outline: &Outline,
        make_key: impl Fn(Of<T::Key>, &mut Source<'a>, &Outline) -> Result<T::Key>,
        make_item: impl Fn(Of<T::Item>, &mut Source<'a>, &Outline) -> Result<T::Item>,
        may_follow: fn(&[T::Item], &T::Item) -> bool,
    ) -> Result<T> {
        let parts = Parts {
            make_key: &make_key,
            make_item: &make_item,
            may_follow,
        };
        T::generate(source, outline, &parts)
    }
}

impl<T: Leaf> Of<T> {
    /// A value that has no rules to meet.
    pub fn any(&self, source: &mut Source<'_>) -> Result<T> {
        T::generate(source, &Outline::default())
    }
}

impl<T> ByArbitrary<T> {
    /// Ignores the outline. The value can pass its rules only by chance.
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

impl Source<'_> {
    /// Generates an `Option` that the macro could see in the field's type.
    pub fn option<T>(
        &mut self,
        _: Of<Option<T>>,
        make: impl FnOnce(Of<T>, &mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        self.maybe(|source| make(Of::new(), source))
    }
}

/// The values that a rule names: its choices, or its bounds.
///
/// Its method `or` applies if they have the type `T` and can be cloned. That gives valid values
/// even for a type that we know nothing about.
pub struct FromRule<T, Values>(PhantomData<T>, Values);

/// Marks the values of a [`FromRule`] as the bounds of a range.
pub struct Range<R>(R);

/// The fallback of [`FromRule`], which ignores the rule's values.
pub struct IgnoreRule;

impl<T: Clone> FromRule<T, &[T]> {
    /// One of the choices.
    pub fn or<'a>(
        &self,
        source: &mut Source<'a>,
        _: impl FnOnce(&mut Source<'a>) -> Result<T>,
    ) -> Result<T> {
        source.pick(self.1).cloned()
    }
}

impl<T: Clone + PartialOrd, R: RangeBounds<T>> FromRule<T, Range<R>> {
    /// A value from `make`. Sometimes, and whenever that is out of range, a bound replaces it.
    pub fn or<'a>(
        &self,
        source: &mut Source<'a>,
        make: impl FnOnce(&mut Source<'a>) -> Result<T>,
    ) -> Result<T> {
        let Range(range) = &self.1;
        let value = make(source)?;
        let end = match source.maybe_end() {
            Some(end) => end,
            None if range.contains(&value) => return Ok(value),
            None => source.either_end(),
        };
        let (preferred, other) = match end {
            End::Lower => (range.start_bound(), range.end_bound()),
            End::Upper => (range.end_bound(), range.start_bound()),
        };
        match (preferred, other) {
            (Bound::Included(bound), _) | (_, Bound::Included(bound)) => Ok(bound.clone()),
            _ => Ok(value),
        }
    }
}

impl<T, Values> Deref for FromRule<T, Values> {
    type Target = IgnoreRule;

    fn deref(&self) -> &IgnoreRule {
        &IgnoreRule
    }
}

impl IgnoreRule {
    pub fn or<'a, T>(
        &self,
        source: &mut Source<'a>,
        make: impl FnOnce(&mut Source<'a>) -> Result<T>,
    ) -> Result<T> {
        make(source)
    }
}
