//! The lengths that `len` and `len_bytes` allow.

use core::ops::{
    Bound, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive,
};

use super::words::Words;

/// Both ends are in it.
#[derive(Clone, Copy, Debug)]
pub struct Counts {
    pub(crate) least: usize,
    pub(crate) most: usize,
}

impl Counts {
    #[inline]
    pub const fn through(least: usize, most: usize) -> Self {
        Self { least, most }
    }

    #[inline]
    pub const fn before(least: usize, end: usize) -> Self {
        if end == 0 {
            Self::through(1, 0)
        } else {
            Self::through(least, end - 1)
        }
    }

    #[inline]
    pub(crate) const fn has(self, count: usize) -> bool {
        self.least <= count && count <= self.most
    }

    /// A `char` takes 1 to 4 bytes, so the size alone decides unless a bound lies between those two counts.
    #[inline]
    pub(super) const fn has_by_size(self, text: &str) -> Option<bool> {
        let fewest = text.len().div_ceil(4);
        if self.least <= fewest && text.len() <= self.most {
            Some(true)
        } else if text.len() < self.least || self.most < fewest {
            Some(false)
        } else {
            None
        }
    }

    /// `must have 1 to 20 characters`, after `words`.
    pub(super) const fn describe(self, words: Words, unit: &str) -> Words {
        let words = words.text("must have ");
        let (words, last) = match (self.least, self.most) {
            (least, most) if least == most => (words.text("exactly "), most),
            (least, usize::MAX) => (words.text("at least "), least),
            (0, most) => (words.text("at most "), most),
            (least, most) => (words.number(least).text(" to "), most),
        };
        words
            .number(last)
            .text(" ")
            .text(unit)
            .text(if last == 1 { "" } else { "s" })
    }
}

#[diagnostic::on_unimplemented(
    message = "a length is a `usize` or a range of them, and this is `{Self}`",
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

macro_rules! ranges {
    ($($range:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Lengths for $range {
            #[inline]
            fn counts(self) -> Counts {
                counts_of(&self)
            }
        }
    )*};
}

ranges!(
    Range<usize>,
    RangeFrom<usize>,
    RangeFull,
    RangeInclusive<usize>,
    RangeTo<usize>,
    RangeToInclusive<usize>
);

#[inline]
fn counts_of(range: &impl RangeBounds<usize>) -> Counts {
    let least = if let Bound::Included(least) = range.start_bound() {
        *least
    } else {
        0
    };
    match range.end_bound() {
        Bound::Included(most) => Counts::through(least, *most),
        Bound::Excluded(end) => Counts::before(least, *end),
        Bound::Unbounded => Counts::through(least, usize::MAX),
    }
}
