//! Where an inner record is, for its error.

use crate::{
    Invalid,
    invalid::path::{Label, Step},
};

/// It lives on the stack, so nothing is built unless a check fails.
#[derive(Clone, Copy)]
pub enum Trail<'t> {
    /// The outer record has an error type of its own, which gets the inner error as it is.
    Unmarked,
    Field(&'static Label),
    Inside(&'t Self, Step),
}

impl Trail<'_> {
    #[cfg(feature = "alloc")]
    #[cold]
    pub(crate) fn locate(mut self, error: Invalid) -> Invalid {
        let mut steps = alloc::vec::Vec::new();
        while let Self::Inside(outer, step) = self {
            steps.insert(0, step);
            self = *outer;
        }
        if let Self::Field(label) = self {
            error.inside(label, steps)
        } else {
            error
        }
    }

    #[cfg(not(feature = "alloc"))]
    pub(crate) fn locate(self, error: Invalid) -> Invalid {
        error
    }

    /// An inner record's outcome, as the outer one's.
    #[inline]
    pub fn mark<T, E: From<Invalid>>(self, outcome: Result<T, Invalid>) -> Result<T, E> {
        outcome.map_err(|error| self.locate(error).into())
    }
}
