//! Where the generators get their randomness.

use rand::{RngExt, rngs::Xoshiro256PlusPlus};

use super::{Error, Result, Unstructured};
use crate::counts::Counts;

/// How far above its minimum a length usually is, at most.
const USUAL_EXTRA_LENGTH: usize = 16;

pub struct Source<'a> {
    /// The fuzzer's bytes, for the types that use their own `Arbitrary`.
    pub(super) input: Unstructured<'a>,
    /// For the values that we generate. It is seeded from `input`.
    pub(super) random: Xoshiro256PlusPlus,
    /// Whether collections get as few items as their rules allow, and `Option`s are `None`.
    ///
    /// This ends a recursive record. It also helps after failures, as fewer items fail less often.
    pub(super) prefers_small: bool,
}

/// One end of a range.
#[derive(Clone, Copy)]
pub(super) enum End {
    Lower,
    Upper,
}

impl Source<'_> {
    pub(super) fn either_end(&mut self) -> End {
        if self.random.random() {
            End::Upper
        } else {
            End::Lower
        }
    }

    /// Picks an end of a range one time in four, because that is where bugs tend to be.
    pub(super) fn maybe_end(&mut self) -> Option<End> {
        if self.random.random_ratio(1, 4) {
            Some(self.either_end())
        } else {
            None
        }
    }

    /// A random item. It fails if the list is empty.
    pub(super) fn pick<'c, C>(&mut self, list: &'c [C]) -> Result<&'c C> {
        let index = self.random.random_range(0..list.len().max(1));
        list.get(index).ok_or(Error::IncorrectFormat)
    }

    /// A length within `counts`, usually near the minimum.
    ///
    /// The whole range is used only if it is no wider than `max_span`, so that `len = 1..` does not
    /// give huge values.
    pub(super) fn length(&mut self, counts: Counts, max_span: usize) -> Result<usize> {
        let Counts { min, max } = counts;
        let span = max.checked_sub(min).ok_or(Error::IncorrectFormat)?;
        let is_narrow = span <= max_span;
        Ok(match self.maybe_end() {
            Some(End::Lower) => min,
            Some(End::Upper) if is_narrow => max,
            _ if is_narrow && self.random.random_ratio(1, 8) => self.random.random_range(min..=max),
            _ => min + self.random.random_range(0..=span.min(USUAL_EXTRA_LENGTH)),
        })
    }

    /// `None`, or three times in four a value from `make`.
    pub(super) fn maybe<T>(
        &mut self,
        make: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        if !self.prefers_small && self.random.random_ratio(3, 4) {
            make(self).map(Some)
        } else {
            Ok(None)
        }
    }
}
