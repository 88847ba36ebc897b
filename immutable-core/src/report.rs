#![doc = include_str!("reference/report.md")]

use alloc::{string::ToString, vec::Vec};

#[cfg(feature = "serde_json1")]
pub use immutable_report::from_json;
#[cfg(feature = "urlencoded07")]
pub use immutable_report::from_query;
#[cfg(feature = "toml1")]
pub use immutable_report::from_toml;
use immutable_report::hooks::{self, Fault};
pub use immutable_report::{Document, Location, Problem, Problems, explain};
#[cfg(any(feature = "actix4", feature = "axum08"))]
pub use immutable_report::{Form, Json, JsonRejection, Query, Rejection};

use crate::{
    __private::{Apply, Screen, Trail},
    Invalid, Rejected,
};

/// Applies a patch as `try_apply` does, but reports every key that fails a rule, not only the
/// first.
///
/// The record's error type must be [`Invalid`]. The rules of the patch's keys run twice.
///
/// ```
/// use immutable_core::{Immutable, report};
///
/// #[derive(Immutable, Debug)]
/// #[immutable(patch)]
/// struct Line {
///     #[immutable(len = 1..)]
///     sku: String,
///     #[immutable(range = 1..)]
///     quantity: u8,
/// }
///
/// let patch = LinePatch { sku: Some(String::new()), quantity: Some(0) };
/// let problems = report::apply(Line::try_new("tea".to_owned(), 1)?, patch).unwrap_err();
/// let paths: Vec<&str> = problems.iter().map(|problem| problem.path()).collect();
/// assert_eq!(paths, ["sku", "quantity"]);
/// # Ok::<(), immutable_core::Invalid>(())
/// ```
///
/// # Errors
///
/// The first failed rule of each key. If no key fails, the error is whatever fails once the patch
/// is merged, such as a check of the whole record. The rules of a map that is merged by key run on
/// a merged copy. If its entries have no `Clone`, they wait until the patch is merged.
pub fn apply<T: Apply<Invalid>>(record: T, patch: T::Patch) -> Result<T, Problems> {
    let mut screen = Screen(Vec::new());
    let patch = T::__screen(Some(&record), patch, &mut screen);
    if screen.0.is_empty() {
        Ok(record.__apply(patch, Trail::Unmarked)?)
    } else {
        Err(problems(screen.0))
    }
}

fn problems(errors: impl IntoIterator<Item = Invalid>) -> Problems {
    let parts = |error: Invalid| {
        (
            error.document_path().to_string(),
            error.pointer().to_string(),
            error.finding(),
        )
    };
    hooks::problems(errors.into_iter().map(parts))
}

/// Gives one problem, with serde's names for the fields. So a handler can return a failed update
/// in the same form as a bad request.
impl From<Invalid> for Problems {
    fn from(error: Invalid) -> Self {
        problems([error])
    }
}

impl<T> From<Rejected<T>> for Problems {
    fn from(rejected: Rejected<T>) -> Self {
        rejected.error.into()
    }
}

/// Gives a 422 response with one problem, so that `?` works on a failed update in a handler.
#[cfg(any(feature = "actix4", feature = "axum08"))]
impl From<Invalid> for Rejection {
    fn from(error: Invalid) -> Self {
        Problems::from(error).into()
    }
}

#[cfg(any(feature = "actix4", feature = "axum08"))]
impl<T> From<Rejected<T>> for Rejection {
    fn from(rejected: Rejected<T>) -> Self {
        rejected.error.into()
    }
}

#[diagnostic::do_not_recommend]
impl crate::Immutable for Problem {}

#[diagnostic::do_not_recommend]
impl crate::Immutable for Location {}
