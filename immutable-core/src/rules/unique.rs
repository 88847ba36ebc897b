//! `unique`.

use core::ops::Deref;

use super::via::{InOption, ThroughDeref};
use crate::invalid::{Invalid, Rule};

#[diagnostic::on_unimplemented(
    message = "`unique` needs a sequence of items with `Ord`, and this is `{Self}`",
    label = "not for this type",
    note = "a set needs no `unique`; floats have no `Ord`, so put them in a record with `finite` and `derive(Eq, Ord)`"
)]
pub trait Sequence<Via> {
    /// The index of the first item that equals an earlier one.
    fn first_repeat(&self) -> Option<usize>;
}

#[diagnostic::do_not_recommend]
impl<T: Deref<Target: Sequence<Via>> + ?Sized, Via> Sequence<ThroughDeref<Via>> for T {
    #[inline]
    fn first_repeat(&self) -> Option<usize> {
        (**self).first_repeat()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Sequence<Via>, Via> Sequence<InOption<Via>> for Option<T> {
    #[inline]
    fn first_repeat(&self) -> Option<usize> {
        self.as_ref()?.first_repeat()
    }
}

/// Up to 32 items, or with no allocator, it compares each pair. `items` gives the same each time.
pub(crate) fn first_repeat<'s, T: Ord + 's, I: ExactSizeIterator<Item = &'s T>>(
    items: impl Fn() -> I,
) -> Option<usize> {
    #[cfg(feature = "alloc")]
    if items().len() > 32 {
        let mut sorted: alloc::vec::Vec<(&T, usize)> = items().zip(0..).collect();
        sorted.sort_unstable();
        return sorted
            .windows(2)
            .filter(|pair| pair[0].0 == pair[1].0)
            .map(|pair| pair[1].1)
            .min();
    }
    items()
        .enumerate()
        .position(|(index, item)| items().take(index).any(|earlier| earlier == item))
}

#[inline]
pub fn unique<T: Sequence<Via> + ?Sized, Via>(
    value: &T,
    site: &'static str,
) -> Result<(), Invalid> {
    value.first_repeat().map_or(Ok(()), |index| {
        Err(Invalid::new(site, Rule::Unique, "must not repeat an item").at(index))
    })
}

outlined! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn unique(&mut self) {
            self.outline.is_unique = true;
        }
    }
}
