//! `inner`.

use core::ops::Deref;

use super::via::{InOption, ThroughDeref};
use crate::Invalid;

/// Where the value under test is, for `Invalid::index`.
#[derive(Clone, Copy)]
pub enum Position {
    /// It is the field, or the `Some` of it.
    Field,
    /// In the item of this index, in the outermost collection.
    Item(usize),
    /// In a set or a map, which is the outermost collection.
    Unordered,
}

impl Position {
    #[inline]
    pub fn mark(self, outcome: Result<(), Invalid>) -> Result<(), Invalid> {
        match self {
            Self::Item(index) => outcome.map_err(|error| error.at(index)),
            Self::Field => outcome,
            Self::Unordered => outcome.map_err(Invalid::unplaced),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Sequence,
    Set,
    Map,
    Option,
}

#[diagnostic::on_unimplemented(
    message = "`inner` with a named rule needs a collection, and this is `{Self}`",
    label = "not for this type",
    note = "to test the value itself, also inside an `Option`, write the rule without `inner`",
    note = "for the items of a collection in an `Option`, write `inner(inner(..))`"
)]
pub trait Collection<Via> {
    /// Of all but a map, `()`.
    type Key;
    /// Of a map, the value.
    type Item;
    const KIND: Kind;

    fn each<E>(&self, test: impl FnMut(&Self::Key, &Self::Item) -> Result<(), E>) -> Result<(), E>;
}

#[diagnostic::do_not_recommend]
impl<T: Deref<Target: Collection<Via>> + ?Sized, Via> Collection<ThroughDeref<Via>> for T {
    type Key = <T::Target as Collection<Via>>::Key;
    type Item = <T::Target as Collection<Via>>::Item;
    const KIND: Kind = <T::Target as Collection<Via>>::KIND;

    #[inline]
    fn each<E>(&self, test: impl FnMut(&Self::Key, &Self::Item) -> Result<(), E>) -> Result<(), E> {
        Collection::each(&**self, test)
    }
}

/// A collection or an `Option`.
#[diagnostic::on_unimplemented(
    message = "`inner` needs a collection or an `Option`, and this is `{Self}`",
    label = "not for this type",
    note = "to test the value itself, write the rule without `inner`"
)]
pub trait Layer<Via> {
    type Key;
    type Item;
    const KIND: Kind;

    fn each<E>(&self, test: impl FnMut(&Self::Key, &Self::Item) -> Result<(), E>) -> Result<(), E>;
}

#[diagnostic::do_not_recommend]
impl<T: Collection<Via> + ?Sized, Via> Layer<(Via,)> for T {
    type Key = T::Key;
    type Item = T::Item;
    const KIND: Kind = T::KIND;

    #[inline]
    fn each<E>(&self, test: impl FnMut(&T::Key, &T::Item) -> Result<(), E>) -> Result<(), E> {
        Collection::each(self, test)
    }
}

#[diagnostic::do_not_recommend]
impl<T> Layer<InOption<()>> for Option<T> {
    type Key = ();
    type Item = T;
    const KIND: Kind = Kind::Option;

    #[inline]
    fn each<E>(&self, mut test: impl FnMut(&(), &T) -> Result<(), E>) -> Result<(), E> {
        self.iter().try_for_each(|item| test(&(), item))
    }
}

#[inline]
pub fn inner<T: Layer<Via> + ?Sized, Via, E>(
    value: &T,
    outer: Position,
    mut test: impl FnMut(&T::Item, Position) -> Result<(), E>,
) -> Result<(), E> {
    let mut count = 0;
    value.each(|_, item| {
        let position = match (outer, T::KIND) {
            (Position::Field, Kind::Sequence) => Position::Item(count),
            (Position::Field, Kind::Set | Kind::Map) => Position::Unordered,
            _ => outer,
        };
        count += 1;
        test(item, position)
    })
}

/// [`inner`], for a list with a named rule, which an `Option` does not take.
#[inline]
pub fn inner_items<T: Collection<Via> + ?Sized, Via, E>(
    value: &T,
    outer: Position,
    test: impl FnMut(&T::Item, Position) -> Result<(), E>,
) -> Result<(), E> {
    inner::<T, (Via,), E>(value, outer, test)
}

outlined! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn inner<Via>(&mut self, describe: impl FnOnce(crate::outline::Node<'_, T::Item>)) where T: Layer<Via> {
            describe(crate::outline::Node::of(match T::KIND {
                Kind::Option => self.outline,
                kind => &mut self.outline.items.get_or_insert_with(|| (kind, Default::default())).1,
            }));
        }
    }
}
