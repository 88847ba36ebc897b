//! `keys`.

use core::ops::Deref;

use super::via::{InOption, ThroughDeref};
use crate::Invalid;

#[diagnostic::on_unimplemented(
    message = "`keys` needs a map, and this is `{Self}`",
    label = "not for this type",
    note = "for the items of a sequence or a set, write `inner(..)`"
)]
pub trait Map<Via> {
    type Key;

    fn each_key<E>(&self, test: impl FnMut(&Self::Key) -> Result<(), E>) -> Result<(), E>;
}

#[diagnostic::do_not_recommend]
impl<T: Deref<Target: Map<Via>> + ?Sized, Via> Map<ThroughDeref<Via>> for T {
    type Key = <T::Target as Map<Via>>::Key;

    #[inline]
    fn each_key<E>(&self, test: impl FnMut(&Self::Key) -> Result<(), E>) -> Result<(), E> {
        (**self).each_key(test)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Map<Via>, Via> Map<InOption<Via>> for Option<T> {
    type Key = T::Key;

    #[inline]
    fn each_key<E>(&self, test: impl FnMut(&T::Key) -> Result<(), E>) -> Result<(), E> {
        self.as_ref().map_or(Ok(()), |map| map.each_key(test))
    }
}

#[inline]
pub fn keys<T: Map<Via> + ?Sized, Via, E>(
    value: &T,
    test: impl FnMut(&T::Key) -> Result<(), E>,
) -> Result<(), E> {
    value.each_key(test)
}

/// The outcome of a rule inside `keys`. An index would be of a part of the key.
#[inline]
pub fn of_key(outcome: Result<(), Invalid>) -> Result<(), Invalid> {
    outcome.map_err(|error| error.amended(|error| error.unplaced().prefixed("a key ")))
}

outlined! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn keys<Via>(&mut self, describe: impl FnOnce(crate::outline::Node<'_, T::Key>)) where T: Map<Via> {
            describe(crate::outline::Node::of(self.outline.keys.get_or_insert_default()));
        }
    }
}
