//! Limits how deeply records nest and how often values are generated again.
//!
//! An inner record is generated through its `Arbitrary` impl, whose signature has no room for our
//! state. So the budget is in a thread-local. It is reset for each outermost record, so the result
//! still depends only on the input.

use core::cell::Cell;

use super::{Error, Result};

/// Records from this depth on get as few items as their rules allow, which ends most recursion.
const SMALL_FROM_DEPTH: usize = 16;

/// Generating a record that is nested more deeply fails, instead of overflowing the stack.
const MAX_DEPTH: usize = 128;

/// How many retries may happen inside other retries, for one outermost record.
///
/// Only these multiply from level to level. Any other retry is free, so a long list of records
/// that each need a second try does not run out.
const NESTED_RETRIES: usize = 1024;

std::thread_local! {
    /// The number of records that are being generated.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    static IS_RETRYING: Cell<bool> = const { Cell::new(false) };
    static NESTED_RETRIES_LEFT: Cell<usize> = const { Cell::new(0) };
}

/// One level of depth. It is given back on drop, and so even if a check panics.
pub(super) struct Level(());

impl Level {
    pub(super) fn enter() -> Result<Self> {
        let depth = DEPTH.get();
        if depth == MAX_DEPTH {
            return Err(Error::IncorrectFormat);
        }
        if depth == 0 {
            NESTED_RETRIES_LEFT.set(NESTED_RETRIES);
        }
        DEPTH.set(depth + 1);
        Ok(Self(()))
    }
}

impl Drop for Level {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
    }
}

pub(super) fn is_deep() -> bool {
    DEPTH.get() >= SMALL_FROM_DEPTH
}

/// The attempts to generate one record or field.
pub(super) struct Attempts {
    made: usize,
    max: usize,
    is_inside_retry: bool,
}

impl Attempts {
    pub(super) fn new(max: usize) -> Self {
        Self {
            made: 0,
            max,
            is_inside_retry: IS_RETRYING.get(),
        }
    }

    pub(super) fn made(&self) -> usize {
        self.made
    }

    /// Starts an attempt, or returns `false` if no more are allowed. The first always is.
    pub(super) fn start(&mut self) -> bool {
        if self.made == self.max {
            return false;
        }
        let is_retry = self.made > 0;
        if is_retry {
            if self.is_inside_retry {
                let Some(left) = NESTED_RETRIES_LEFT.get().checked_sub(1) else {
                    return false;
                };
                NESTED_RETRIES_LEFT.set(left);
            }
            IS_RETRYING.set(true);
        }
        self.made += 1;
        true
    }
}

impl Drop for Attempts {
    fn drop(&mut self) {
        IS_RETRYING.set(self.is_inside_retry);
    }
}
