//! `each` on a field with `inner`, `keys` or `unique`: tests only the item that is added.
//!
//! The other items passed when they were stored. Testing them again would make n additions take
//! n² steps. This is sound only if adding an item leaves the others alone, which we know of the
//! collections that implement [`Growing`]. Any other collection is checked in full.

use core::{marker::PhantomData, ops::Deref};

use super::{
    inner::{Collection, Position},
    unique::Sequence,
    via::Here,
};
use crate::{__private::push, container_kind::ContainerKind};

/// A collection that keeps its items as they are when one is added.
pub trait Growing {
    /// What is added: an item, or a key and its value.
    type Entry;
    /// A map's key, and `()` for any other collection.
    type Key;
    /// The item, or a map's value.
    type Value;
    const IS_SEQUENCE: bool;

    fn split(entry: &Self::Entry) -> (&Self::Key, &Self::Value);

    /// The last item of a sequence, with its index.
    #[inline]
    fn last_entry(&self) -> Option<(usize, &Self::Entry)> {
        None
    }

    /// Whether `test` holds for an item of a sequence, other than the last.
    #[inline]
    fn any_before_last(&self, _test: impl FnMut(&Self::Entry) -> bool) -> bool {
        false
    }
}

/// What `inner`, `keys` and `unique` are given in place of the collection.
pub struct NewItem<'a, C: Growing> {
    collection: &'a C,
    /// `None` if it has been tested already.
    entry: Option<&'a C::Entry>,
}

#[diagnostic::do_not_recommend]
impl<C: Growing> Collection<Here> for NewItem<'_, C> {
    type Key = C::Key;
    type Item = C::Value;
    // The index comes from `Step::position`, so none is counted here.
    const KIND: ContainerKind = ContainerKind::Set;

    #[inline]
    fn each<E>(&self, mut test: impl FnMut(&C::Key, &C::Value) -> Result<(), E>) -> Result<(), E> {
        let Some(entry) = self.entry else {
            return Ok(());
        };
        let (key, value) = C::split(entry);
        test(key, value)
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<C: Growing> super::keys::Map<Here> for NewItem<'_, C> {
    type Key = C::Key;

    #[inline]
    fn each_key<E>(&self, mut test: impl FnMut(&C::Key) -> Result<(), E>) -> Result<(), E> {
        self.each(|key, _| test(key))
    }
}

#[diagnostic::do_not_recommend]
impl<C: Growing<Entry: PartialEq>> Sequence<Here> for NewItem<'_, C> {
    #[inline]
    fn first_repeat(&self) -> Option<usize> {
        let (index, new) = self.collection.last_entry()?;
        let is_repeat = self.collection.any_before_last(|earlier| earlier == new);
        is_repeat.then_some(index)
    }
}

/// How far the addition has come when the rules run.
#[derive(Clone, Copy)]
pub struct Step {
    /// Whether the collection has the new item. If not, the rules for the whole collection wait.
    pub is_stored: bool,
    /// Where the new item is.
    pub position: Position,
}

/// Its method applies if `C` implements [`Growing`].
pub struct ByNewItem<C>(PhantomData<C>);

/// The fallback of [`ByNewItem`].
pub struct ByWhole;

/// `adding(&items).add(items, entry, check_all, check_new)` adds the entry and runs the rules.
///
/// `check_all` is the field's usual check. `check_new` has the same rules, but those that test
/// items read its second argument.
///
/// This is [`Deref` specialisation](crate::__private::specialisation).
#[inline]
pub fn adding<C>(_: &C) -> ByNewItem<C> {
    ByNewItem(PhantomData)
}

impl<C: Growing + IntoIterator<Item = C::Entry> + Extend<C::Entry>> ByNewItem<C> {
    #[inline]
    pub fn add<E>(
        &self,
        items: &mut C,
        entry: C::Entry,
        check_all: fn(&C) -> Result<(), E>,
        check_new: impl Fn(&C, &NewItem<'_, C>, Step) -> Result<(), E>,
    ) -> Result<(), E> {
        let run = |collection: &C, entry: Option<&C::Entry>, is_stored, position| {
            let step = Step {
                is_stored,
                position,
            };
            check_new(collection, &NewItem { collection, entry }, step)
        };
        if C::IS_SEQUENCE {
            push(items, entry);
            return match items.last_entry() {
                Some((index, entry)) => run(items, Some(entry), true, Position::Item(index)),
                None => check_all(items),
            };
        }

        // In a set or a map we could not find the entry again, so it is tested before it goes in.
        let entry_passes = run(items, Some(&entry), false, Position::Unordered).is_ok();
        push(items, entry);
        if entry_passes {
            run(items, None, true, Position::Unordered)
        } else {
            // An earlier rule may fail first. Or the collection may have kept an equal key or item
            // in place of the new one, and so pass after all.
            check_all(items)
        }
    }
}

impl<C> Deref for ByNewItem<C> {
    type Target = ByWhole;

    #[inline]
    fn deref(&self) -> &ByWhole {
        &ByWhole
    }
}

impl ByWhole {
    #[inline]
    pub fn add<C: IntoIterator + Extend<C::Item>, E>(
        &self,
        items: &mut C,
        entry: C::Item,
        check_all: fn(&C) -> Result<(), E>,
        _check_new: impl Fn(&C, &C, Step) -> Result<(), E>,
    ) -> Result<(), E> {
        push(items, entry);
        check_all(items)
    }
}
