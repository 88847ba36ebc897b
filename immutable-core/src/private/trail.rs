//! Tracks where an inner record is, so that its error can have a path like `lines[2].quantity`.

use crate::{
    Invalid,
    invalid::path::{Label, Step},
};

/// The path from an outer record's field to one of the inner records in it.
///
/// It is a linked list on the stack, so nothing is allocated unless a check fails.
#[derive(Clone, Copy)]
pub enum Trail<'t> {
    /// The error is passed on unchanged, because the outer record has its own error type.
    Unmarked,
    /// The field of the outer record.
    Field(&'static Label),
    /// One step further than another trail.
    Inside(&'t Self, Step),
}

impl Trail<'_> {
    /// Puts this trail in front of the path of an inner record's error.
    #[cfg(feature = "alloc")]
    #[cold]
    pub(crate) fn locate(mut self, error: Invalid) -> Invalid {
        let mut steps = alloc::vec::Vec::new();
        loop {
            match self {
                Self::Unmarked => return error,
                Self::Field(label) => return error.nested_in(label, &steps),
                Self::Inside(outer, step) => {
                    steps.push(step);
                    self = *outer;
                }
            }
        }
    }

    /// Without an allocator, an error has no room for a longer path.
    #[cfg(not(feature = "alloc"))]
    pub(crate) fn locate(self, error: Invalid) -> Invalid {
        error
    }

    /// Converts the result of an inner record to a result of the outer record.
    #[inline]
    pub fn mark<T, E: From<Invalid>>(self, outcome: Result<T, Invalid>) -> Result<T, E> {
        outcome.map_err(|error| self.locate(error).into())
    }
}
