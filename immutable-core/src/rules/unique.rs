//! `unique`: a sequence in which no two items are equal.

use core::ops::Deref;

use super::via::{InOption, ThroughDeref};
use crate::invalid::{Invalid, Rule};

#[diagnostic::on_unimplemented(
    message = "`unique` needs a sequence of items with `Ord`, but this is `{Self}`",
    label = "not for this type",
    note = "a set needs no `unique`; floats have no `Ord`, so put them in a record with \
            `finite` and `derive(Eq, Ord)`"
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

/// A sequence up to this length is searched without allocating, by comparing each pair of items.
#[cfg(feature = "alloc")]
const MAX_PAIRWISE_LENGTH: usize = 32;

/// The index of the first item that equals an earlier one. `items` starts a new iteration.
pub(crate) fn first_repeat<'s, T: Ord + 's, I: ExactSizeIterator<Item = &'s T>>(
    items: impl Fn() -> I,
) -> Option<usize> {
    #[cfg(feature = "alloc")]
    if items().len() > MAX_PAIRWISE_LENGTH {
        return first_repeat_by_sorting(items());
    }
    items()
        .enumerate()
        .position(|(index, item)| items().take(index).any(|earlier| earlier == item))
}

#[cfg(feature = "alloc")]
fn first_repeat_by_sorting<'s, T: Ord + 's>(items: impl Iterator<Item = &'s T>) -> Option<usize> {
    // Equal items end up next to each other, in the order of their indices.
    let mut sorted: alloc::vec::Vec<(&T, usize)> = items.zip(0..).collect();
    sorted.sort_unstable();

    let mut first = None;
    for pair in sorted.windows(2) {
        let (previous, _) = pair[0];
        let (item, index) = pair[1];
        if item == previous && first.is_none_or(|first| index < first) {
            first = Some(index);
        }
    }
    first
}

#[inline]
pub fn unique<T: Sequence<Via> + ?Sized, Via>(
    value: &T,
    site: &'static str,
) -> Result<(), Invalid> {
    let Some(index) = value.first_repeat() else {
        return Ok(());
    };
    Err(Invalid::new(site, Rule::Unique, "must not repeat an item").with_index(index))
}

if_outline! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn unique(&mut self) {
            self.outline.is_unique = true;
        }
    }
}
