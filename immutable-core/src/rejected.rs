use core::{error::Error, fmt};

use crate::{Immutable, Invalid};

/// A failed update of a record with `#[immutable(recover)]`: the record as it was, and the error.
///
/// Neither `Display` nor `Debug` prints the record. `?` turns it into [`Invalid`]; with an error
/// type of your own, take `.error`.
///
/// ```
/// use immutable_core::{Immutable, Rejected};
///
/// #[derive(Immutable, Debug)]
/// #[immutable(recover)]
/// struct Pool {
///     #[immutable(range = 1..)]
///     size: u8,
/// }
///
/// let Rejected { value: pool, error } = Pool::try_new(4)?.try_with_size(0).unwrap_err();
/// assert_eq!((pool.size(), error.field()), (4, Some("size")));
/// # Ok::<(), immutable_core::Invalid>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Rejected<T, E = Invalid> {
    /// The record as it was before the update.
    pub value: T,
    /// The error of the check that failed.
    pub error: E,
}

impl<T, E: fmt::Display> fmt::Display for Rejected<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl<T, E: fmt::Debug> fmt::Debug for Rejected<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rejected")
            .field("error", &self.error)
            .finish_non_exhaustive()
    }
}

impl<T, E: Error> Error for Rejected<T, E> {
    // `Display` prints the error itself, so the chain of sources continues with its source.
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.error.source()
    }
}

impl<T> From<Rejected<T>> for Invalid {
    fn from(rejected: Rejected<T>) -> Self {
        rejected.error
    }
}

impl<T: Immutable, E: Immutable> Immutable for Rejected<T, E> {}
