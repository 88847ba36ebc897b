use core::{cmp::Ordering, fmt, hash};
use std::sync::OnceLock;

use crate::Immutable;

/// The cache behind a field with `#[immutable(lazy = ..)]`.
///
/// Only the field's getter reads it. All `Memo`s compare, hash and print alike, whether filled or
/// not, so filling one is not a visible change. A clone starts empty.
///
/// ```
/// use immutable_core::{Immutable, Memo};
///
/// #[derive(Immutable)]
/// struct Text {
///     body: String,
///     #[immutable(lazy = |text| text.body.split_whitespace().count())]
///     words: Memo<usize>,
/// }
///
/// let text = Text::new("one two".to_owned());
/// assert_eq!(text.words(), 2);
/// assert_eq!(text.with_body("three".to_owned()).words(), 1);
/// ```
pub struct Memo<T>(pub(crate) OnceLock<T>);

impl<T> Memo<T> {
    /// An empty cache. You need one to write a draft as a struct literal.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }
}

impl<T: Immutable> Immutable for Memo<T> {}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self::new()
    }
}

// A clone is empty. So `T` does not need `Clone`, and updating the clone leaves no stale value.
impl<T> Clone for Memo<T> {
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl<T> PartialEq for Memo<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Memo<T> {}

impl<T> PartialOrd for Memo<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> Ord for Memo<T> {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl<T> hash::Hash for Memo<T> {
    fn hash<H: hash::Hasher>(&self, _: &mut H) {}
}

impl<T> fmt::Debug for Memo<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Memo(..)")
    }
}

/// Gives a helpful compile error when a serde derive meets a `Memo` without `#[serde(skip)]`.
///
/// These impls never apply, because nothing implements `SkippedBySerde`. The bound is on
/// `PhantomData<T>`: if it were on `Memo<T>`, rustc would show serde's message instead of ours.
#[cfg(feature = "serde")]
mod under_serde {
    use core::marker::PhantomData;

    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::Memo;

    #[diagnostic::on_unimplemented(
        message = "a `Memo` is a cache, which serde neither writes nor reads: add \
                   `#[serde(skip)]` to its field",
        label = "needs `#[serde(skip)]` on the `Memo`"
    )]
    pub trait SkippedBySerde {
        const NEVER: core::convert::Infallible;
    }

    #[doc(hidden)]
    impl<T> Serialize for Memo<T>
    where
        PhantomData<T>: SkippedBySerde,
    {
        fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
            match PhantomData::<T>::NEVER {}
        }
    }

    #[doc(hidden)]
    impl<'de, T> Deserialize<'de> for Memo<T>
    where
        PhantomData<T>: SkippedBySerde,
    {
        fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
            match PhantomData::<T>::NEVER {}
        }
    }
}
