//! The state of a builder, whose type records which required fields are set.
//!
//! The state is a balanced tree of tuples with up to four items each. It has a leaf for each
//! required field, which is [`Unset`] or [`Set<T>`]. With two fields, a setter turns
//! `(Unset, Unset)` into `(Set<A>, Unset)`. A tree keeps each setter's signature short, however
//! many fields there are. The leaves hold the values, so `build` has nothing to unwrap.
//!
//! The traits here are implemented for every state, even a wrong one. A mistake such as a missing
//! field then fails just one bound: a generated one, whose message names the field.

use core::{
    fmt::{Debug, DebugStruct},
    iter,
    marker::PhantomData,
    mem,
};

/// A required field with no value yet.
#[derive(Clone)]
pub struct Unset;
/// A required field and its value.
#[derive(Clone)]
pub struct Set<T>(T);

// The path to a leaf. `At1<At0>` is the first item of the second item. Types compile faster here
// than const arguments, each of which is an expression that rustc has to check.
pub struct At0<Rest = ()>(PhantomData<Rest>);
pub struct At1<Rest = ()>(PhantomData<Rest>);
pub struct At2<Rest = ()>(PhantomData<Rest>);
pub struct At3<Rest = ()>(PhantomData<Rest>);

/// Sets the leaf at `Path`. `Leaf` is what was there before, and `Next` is the new state.
///
/// These two are parameters because that compiles faster than associated types.
pub trait Fill<Path, T, Leaf, Next> {
    fn fill(self, value: T) -> Next;
}

/// The value at `Path`, if it is set.
pub trait Peek<Path, T> {
    fn peek(&mut self) -> Option<&mut T>;
}

/// Turns a state in which every field is set into the same tree of plain values.
pub trait Unpack<Values> {
    fn unpack(self) -> Values;
}

impl<T, Leaf> Fill<(), T, Leaf, Set<T>> for Leaf {
    #[inline]
    fn fill(self, value: T) -> Set<T> {
        Set(value)
    }
}

impl<T> Peek<(), T> for Unset {
    #[inline]
    fn peek(&mut self) -> Option<&mut T> {
        None
    }
}

impl<T> Peek<(), T> for Set<T> {
    #[inline]
    fn peek(&mut self) -> Option<&mut T> {
        Some(&mut self.0)
    }
}

impl<T> Unpack<T> for Set<T> {
    #[inline]
    fn unpack(self) -> T {
        self.0
    }
}

impl<T> Unpack<T> for Unset {
    fn unpack(self) -> T {
        unreachable!("no program that calls `build` with a field unset compiles")
    }
}

/// Implements `Fill` and `Peek` for one position of a tuple, by passing the rest of the path on to
/// the item at that position.
///
/// A row is `[items before] step index Type [items after];`, where an item is `index Type`.
macro_rules! branches {
    ($([$($b:tt $B:ident)*] $At:ident $index:tt $Branch:ident [$($a:tt $A:ident)*];)*) => {$(
        impl<Path, T, Leaf, Next, $($B,)* $Branch: Fill<Path, T, Leaf, Next>, $($A),*>
            Fill<$At<Path>, T, Leaf, ($($B,)* Next, $($A),*)> for ($($B,)* $Branch, $($A),*)
        {
            #[inline]
            fn fill(self, value: T) -> ($($B,)* Next, $($A),*) {
                ($(self.$b,)* self.$index.fill(value), $(self.$a),*)
            }
        }

        impl<Path, T, $($B,)* $Branch: Peek<Path, T>, $($A),*> Peek<$At<Path>, T>
            for ($($B,)* $Branch, $($A),*)
        {
            #[inline]
            fn peek(&mut self) -> Option<&mut T> {
                self.$index.peek()
            }
        }
    )*};
}

branches! {
    [] At0 0 A [1 B];
    [0 A] At1 1 B [];
    [] At0 0 A [1 B 2 C];
    [0 A] At1 1 B [2 C];
    [0 A 1 B] At2 2 C [];
    [] At0 0 A [1 B 2 C 3 D];
    [0 A] At1 1 B [2 C 3 D];
    [0 A 1 B] At2 2 C [3 D];
    [0 A 1 B 2 C] At3 3 D [];
}

/// Implements `Unpack` for tuples. An item is `index State Values`.
macro_rules! tuples {
    ($(($($index:tt $Branch:ident $Values:ident),*))*) => {$(
        impl<$($Branch: Unpack<$Values>, $Values),*> Unpack<($($Values),*)> for ($($Branch),*) {
            #[inline]
            fn unpack(self) -> ($($Values),*) {
                ($(self.$index.unpack()),*)
            }
        }
    )*};
}

tuples! {
    (0 A W, 1 B X)
    (0 A W, 1 B X, 2 C Y)
    (0 A W, 1 B X, 2 C Y, 3 D Z)
}

/// A type that `each` can add an item to.
#[diagnostic::on_unimplemented(
    message = "`each` needs a collection such as `Vec<T>`, but this field is `{Self}`: \
               remove `each`",
    label = "needs `IntoIterator` and `Extend`"
)]
pub trait Collection {}

#[diagnostic::do_not_recommend]
impl<C: IntoIterator + Extend<C::Item>> Collection for C {}

/// Adds one item to the collection of an `each` field.
#[inline]
pub fn push<C: IntoIterator + Extend<C::Item>>(collection: &mut C, item: C::Item) {
    collection.extend(iter::once(item));
}

/// Items of an `each` field that wait for their collection. The collection may not exist yet,
/// because its `default = expr` runs only in `build`.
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

#[cfg(feature = "alloc")]
impl<C: IntoIterator<Item: Clone>> Clone for Pending<C> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

#[cfg(not(feature = "alloc"))]
impl<C: IntoIterator + Clone> Clone for Pending<C> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// A field of a builder. The builder's `Debug` shows it only if it holds something.
pub trait Show {
    fn show(&self, name: &str, out: &mut DebugStruct<'_, '_>);
}

impl Show for Unset {
    fn show(&self, _: &str, _: &mut DebugStruct<'_, '_>) {}
}

impl<T: Debug> Show for Set<T> {
    fn show(&self, name: &str, out: &mut DebugStruct<'_, '_>) {
        out.field(name, &self.0);
    }
}

impl<T: Debug> Show for Option<T> {
    fn show(&self, name: &str, out: &mut DebugStruct<'_, '_>) {
        if let Some(value) = self {
            out.field(name, value);
        }
    }
}

#[cfg(feature = "alloc")]
impl<C: IntoIterator<Item: Debug>> Show for Pending<C> {
    fn show(&self, name: &str, out: &mut DebugStruct<'_, '_>) {
        if !self.0.is_empty() {
            out.field(name, &self.0);
        }
    }
}

#[cfg(not(feature = "alloc"))]
impl<C: IntoIterator + Debug> Show for Pending<C>
where
    for<'a> &'a C: IntoIterator,
{
    fn show(&self, name: &str, out: &mut DebugStruct<'_, '_>) {
        if (&self.0).into_iter().next().is_some() {
            out.field(name, &self.0);
        }
    }
}
