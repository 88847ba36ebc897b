//! A builder's state: a balanced tree of pairs, with a leaf for each required field.
//!
//! The leaves hold the values, so a finished builder unwraps nothing.

use core::{iter, marker::PhantomData, mem};

/// A required field with no value yet.
pub struct Unset;
/// A required field and its value.
pub struct Set<T>(T);

/// The path to a leaf, as in `Left<Right<Here>>`.
pub struct Here;
pub struct Left<P>(PhantomData<P>);
pub struct Right<P>(PhantomData<P>);

/// The leaf at path `P`, for a field of type `T`.
///
/// A leaf that is already set has an impl too. A second setter then fails on one bound alone, the
/// one whose message names the field.
pub trait Slot<P, T> {
    /// The leaf as it is.
    type Leaf;
    /// The tree, once the leaf is set.
    type Filled;

    fn fill(self, value: T) -> Self::Filled;
    fn value(&mut self) -> Option<&mut T>;
}

impl<T> Slot<Here, T> for Unset {
    type Leaf = Self;
    type Filled = Set<T>;

    #[inline]
    fn fill(self, value: T) -> Set<T> {
        Set(value)
    }

    #[inline]
    fn value(&mut self) -> Option<&mut T> {
        None
    }
}

impl<T> Slot<Here, T> for Set<T> {
    type Leaf = Self;
    type Filled = Self;

    #[inline]
    fn fill(self, value: T) -> Self {
        Self(value)
    }

    #[inline]
    fn value(&mut self) -> Option<&mut T> {
        Some(&mut self.0)
    }
}

impl<L: Slot<P, T>, R, P, T> Slot<Left<P>, T> for (L, R) {
    type Leaf = L::Leaf;
    type Filled = (L::Filled, R);

    #[inline]
    fn fill(self, value: T) -> Self::Filled {
        (self.0.fill(value), self.1)
    }

    #[inline]
    fn value(&mut self) -> Option<&mut T> {
        self.0.value()
    }
}

impl<L, R: Slot<P, T>, P, T> Slot<Right<P>, T> for (L, R) {
    type Leaf = R::Leaf;
    type Filled = (L, R::Filled);

    #[inline]
    fn fill(self, value: T) -> Self::Filled {
        (self.0, self.1.fill(value))
    }

    #[inline]
    fn value(&mut self) -> Option<&mut T> {
        self.1.value()
    }
}

/// A leaf that has its value.
pub trait Take<T> {
    fn take(self) -> T;
}

impl<T> Take<T> for Set<T> {
    #[inline]
    fn take(self) -> T {
        self.0
    }
}

/// Adds one item to the collection of an `each` field.
#[inline]
pub fn push<C: IntoIterator + Extend<C::Item>>(collection: &mut C, item: C::Item) {
    collection.extend(iter::once(item));
}

/// Items that a builder was given before their collection exists, as its default runs in `build`.
#[cfg(feature = "alloc")]
pub struct Pending<C: IntoIterator>(alloc::vec::Vec<C::Item>);

#[cfg(feature = "alloc")]
impl<C: IntoIterator + Extend<C::Item>> Pending<C> {
    #[inline]
    pub fn none() -> Self {
        Self(alloc::vec::Vec::new())
    }

    #[inline]
    pub fn push(&mut self, item: C::Item) {
        self.0.push(item);
    }

    #[inline]
    pub fn add_to(&mut self, mut collection: C) -> C {
        collection.extend(mem::take(&mut self.0));
        collection
    }
}

/// With no allocator, the items wait in an empty collection of the field's own type.
#[cfg(not(feature = "alloc"))]
pub struct Pending<C: IntoIterator>(C);

#[cfg(not(feature = "alloc"))]
impl<C: IntoIterator + Extend<C::Item> + Default> Pending<C> {
    #[inline]
    pub fn none() -> Self {
        Self(C::default())
    }

    #[inline]
    pub fn push(&mut self, item: C::Item) {
        push(&mut self.0, item);
    }

    #[inline]
    pub fn add_to(&mut self, mut collection: C) -> C {
        collection.extend(mem::take(&mut self.0));
        collection
    }
}
