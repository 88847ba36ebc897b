//! `inner`: rules for each item of a collection, or for the value in an `Option`.

use core::ops::Deref;

use super::via::{InOption, ThroughDeref};
use crate::{Invalid, container_kind::ContainerKind};

/// Where in the field the value under test is. It decides `Invalid::index`.
///
/// With collections inside collections, only the outermost one counts.
#[derive(Clone, Copy)]
pub enum Position {
    /// The value is the field itself, or what its `Option` holds.
    Field,
    /// The value is in the item with this index.
    Item(usize),
    /// The value is in a set or a map, whose items have no index.
    Unordered,
}

impl Position {
    /// The position of a key, or of any part of a key, in the map that is at `self`.
    #[inline]
    pub fn inside_key(self) -> Self {
        match self {
            Self::Field => Self::Unordered,
            Self::Item(_) | Self::Unordered => self,
        }
    }

    /// Sets the index of a rule's error.
    #[inline]
    pub fn mark(self, outcome: Result<(), Invalid>) -> Result<(), Invalid> {
        match self {
            Self::Field => outcome,
            Self::Item(index) => outcome.map_err(|error| error.with_index(index)),
            Self::Unordered => outcome.map_err(Invalid::without_index),
        }
    }
}

/// A sequence, a set or a map, also behind a pointer.
#[diagnostic::on_unimplemented(
    message = "`inner` with a named rule needs a collection, but this is `{Self}`",
    label = "not for this type",
    note = "to test the value itself, also inside an `Option`, write the rule without `inner`",
    note = "for the items of a collection in an `Option`, write `inner(inner(..))`"
)]
pub trait Collection<Via> {
    /// A map's key, and `()` for any other collection.
    type Key;
    /// The item, or a map's value.
    type Item;
    const KIND: ContainerKind;

    /// Calls `test` with each key and item, until it fails.
    fn each<E>(&self, test: impl FnMut(&Self::Key, &Self::Item) -> Result<(), E>) -> Result<(), E>;
}

#[diagnostic::do_not_recommend]
impl<T: Deref<Target: Collection<Via>> + ?Sized, Via> Collection<ThroughDeref<Via>> for T {
    type Key = <T::Target as Collection<Via>>::Key;
    type Item = <T::Target as Collection<Via>>::Item;
    const KIND: ContainerKind = <T::Target as Collection<Via>>::KIND;

    #[inline]
    fn each<E>(&self, test: impl FnMut(&Self::Key, &Self::Item) -> Result<(), E>) -> Result<(), E> {
        Collection::each(&**self, test)
    }
}

/// A [`Collection`] or an `Option`.
#[diagnostic::on_unimplemented(
    message = "`inner` needs a collection or an `Option`, but this is `{Self}`",
    label = "not for this type",
    note = "to test the value itself, write the rule without `inner`"
)]
pub trait Container<Via> {
    type Key;
    type Item;
    const KIND: ContainerKind;

    /// Calls `test` with each key and item, until it fails.
    fn each<E>(&self, test: impl FnMut(&Self::Key, &Self::Item) -> Result<(), E>) -> Result<(), E>;
}

// `(Via,)` keeps this impl apart from the one for `Option`.
#[diagnostic::do_not_recommend]
impl<T: Collection<Via> + ?Sized, Via> Container<(Via,)> for T {
    type Key = T::Key;
    type Item = T::Item;
    const KIND: ContainerKind = T::KIND;

    #[inline]
    fn each<E>(&self, test: impl FnMut(&T::Key, &T::Item) -> Result<(), E>) -> Result<(), E> {
        Collection::each(self, test)
    }
}

#[diagnostic::do_not_recommend]
impl<T> Container<InOption<()>> for Option<T> {
    type Key = ();
    type Item = T;
    const KIND: ContainerKind = ContainerKind::Option;

    #[inline]
    fn each<E>(&self, mut test: impl FnMut(&(), &T) -> Result<(), E>) -> Result<(), E> {
        match self {
            Some(item) => test(&(), item),
            None => Ok(()),
        }
    }
}

/// Runs `test` on each item. `outer` is the position of `value` itself.
#[inline]
pub fn inner<T: Container<Via> + ?Sized, Via, E>(
    value: &T,
    outer: Position,
    mut test: impl FnMut(&T::Item, Position) -> Result<(), E>,
) -> Result<(), E> {
    let mut index = 0;
    value.each(|_, item| {
        let position = match (outer, T::KIND) {
            (Position::Field, ContainerKind::Sequence) => Position::Item(index),
            (Position::Field, ContainerKind::Set | ContainerKind::Map) => Position::Unordered,
            _ => outer,
        };
        index += 1;
        test(item, position)
    })
}

/// Like [`inner`], but it rejects an `Option`.
///
/// The macro calls this if the list has a built-in rule, such as `inner(len = 1..)`. Such rules
/// already look inside an `Option`, so the user most likely meant the items of a collection.
#[inline]
pub fn inner_items<T: Collection<Via> + ?Sized, Via, E>(
    value: &T,
    outer: Position,
    test: impl FnMut(&T::Item, Position) -> Result<(), E>,
) -> Result<(), E> {
    inner::<T, (Via,), E>(value, outer, test)
}

if_outline! {
    use crate::outline::Node;

    impl<T: ?Sized> Node<'_, T> {
        pub fn inner<Via>(&mut self, describe: impl FnOnce(Node<'_, T::Item>))
        where
            T: Container<Via>,
        {
            // An `Option` shares the outline of the value in it.
            if T::KIND == ContainerKind::Option {
                describe(Node::new(self.outline));
            } else {
                let (_, items) = self.outline.items.get_or_insert((T::KIND, Default::default()));
                describe(Node::new(items));
            }
        }
    }
}
