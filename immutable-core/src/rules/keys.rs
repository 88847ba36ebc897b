//! `keys`: rules for each key of a map.

use core::ops::Deref;

use super::via::{InOption, ThroughDeref};
use crate::Invalid;

#[diagnostic::on_unimplemented(
    message = "`keys` needs a map, but this is `{Self}`",
    label = "not for this type",
    note = "for the items of a sequence or a set, write `inner(..)`"
)]
pub trait Map<Via> {
    type Key;

    /// Calls `test` with each key, until it fails.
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
        match self {
            Some(map) => map.each_key(test),
            None => Ok(()),
        }
    }
}

#[inline]
pub fn keys<T: Map<Via> + ?Sized, Via, E>(
    value: &T,
    test: impl FnMut(&T::Key) -> Result<(), E>,
) -> Result<(), E> {
    value.each_key(test)
}

/// Makes the error of a rule inside `keys` say that it is about a key. A reason that the user wrote
/// stays as it is.
///
/// It also drops the index that `unique` sets, which is a position in the key and not in the map.
#[inline]
pub fn of_key(outcome: Result<(), Invalid>) -> Result<(), Invalid> {
    outcome.map_err(|error| error.amended(|error| error.without_index().with_prefix("a key ")))
}

if_outline! {
    use crate::outline::Node;

    impl<T: ?Sized> Node<'_, T> {
        pub fn keys<Via>(&mut self, describe: impl FnOnce(Node<'_, T::Key>))
        where
            T: Map<Via>,
        {
            describe(Node::new(self.outline.keys.get_or_insert_default()));
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::{collections::BTreeMap, vec};

    use crate::__private::{Position, inner, keys, range_of_scalars};

    /// The index in the error of `keys(inner(range = 1..))`, for a map at `position`.
    fn index_of_error(position: Position) -> Option<usize> {
        let map = BTreeMap::from([(vec![1_u8, 1, 0], ())]);
        let outcome = keys(&map, |key| {
            inner(key, position.inside_key(), |part, position| {
                position.mark(range_of_scalars(part, 1.., "Routes.table", ""))
            })
        });
        outcome.unwrap_err().index()
    }

    #[test]
    fn a_part_of_a_key_does_not_set_the_index() {
        assert_eq!(index_of_error(Position::Field), None);
        assert_eq!(index_of_error(Position::Item(7)), Some(7));
    }
}
