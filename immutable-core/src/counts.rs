//! The range of lengths that `len` or `len_bytes` allows.

use core::ops::{
    Bound, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive,
};

/// The lengths `min..=max`. A range with no upper bound has a `max` of `usize::MAX`.
#[derive(Clone, Copy)]
pub struct Counts {
    pub(crate) min: usize,
    pub(crate) max: usize,
}

impl Counts {
    /// `min..=max`.
    #[inline]
    pub const fn through(min: usize, max: usize) -> Self {
        Self { min, max }
    }

    /// `min..end`.
    #[inline]
    pub const fn before(min: usize, end: usize) -> Self {
        if end == 0 {
            // An empty range.
            Self::through(1, 0)
        } else {
            Self::through(min, end - 1)
        }
    }

    #[inline]
    pub(crate) const fn contains(self, count: usize) -> bool {
        self.min <= count && count <= self.max
    }

    #[inline]
    fn from_range(range: &impl RangeBounds<usize>) -> Self {
        let min = match range.start_bound() {
            Bound::Included(min) => *min,
            // None of std's range types excludes its start.
            Bound::Excluded(_) | Bound::Unbounded => 0,
        };
        match range.end_bound() {
            Bound::Included(max) => Self::through(min, *max),
            Bound::Excluded(end) => Self::before(min, *end),
            Bound::Unbounded => Self::through(min, usize::MAX),
        }
    }
}

/// What the user may write after `len =` or `len_bytes =`.
#[diagnostic::on_unimplemented(
    message = "a length must be a `usize` or a range of them, but this is `{Self}`",
    label = "not a length",
    note = "write it as in `len = 2` or `len = 1..=20`; a constant of another type needs `as usize`"
)]
pub trait Lengths {
    fn counts(self) -> Counts;
}

#[diagnostic::do_not_recommend]
impl Lengths for usize {
    #[inline]
    fn counts(self) -> Counts {
        Counts::through(self, self)
    }
}

macro_rules! impl_lengths {
    ($($range:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Lengths for $range {
            #[inline]
            fn counts(self) -> Counts {
                Counts::from_range(&self)
            }
        }
    )*};
}

impl_lengths!(
    Range<usize>,
    RangeFrom<usize>,
    RangeFull,
    RangeInclusive<usize>,
    RangeTo<usize>,
    RangeToInclusive<usize>
);
