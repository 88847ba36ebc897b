//! Runs a check, and turns its outcome into the record's error.

use core::ops::RangeBounds;

use crate::Invalid;

const NO_REASON: &str = "failed its check";

/// Gives a closure its argument type, which a direct call would not.
#[inline]
pub fn call<T: ?Sized, R>(value: &T, f: impl FnOnce(&T) -> R) -> R {
    f(value)
}

/// [`call`], for `normalize`.
#[inline]
pub fn apply<T>(value: T, f: impl FnOnce(T) -> T) -> T {
    f(value)
}

/// Gives the `return`s in `body` a function to return from.
#[inline]
pub fn attempt<T, E>(body: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    body()
}

#[diagnostic::on_unimplemented(
    message = "`range` needs a range of `{T}`, and this is `{Self}`",
    label = "not a range of `{T}`",
    note = "write both ends in the field's own type, as in `1..=10` or `0.0..1.0`; for any other test, use `check`"
)]
pub trait RangeOf<T>: RangeBounds<T> {}

#[diagnostic::do_not_recommend]
impl<T, R: RangeBounds<T>> RangeOf<T> for R {}

#[inline]
pub fn in_range<T: PartialOrd>(
    value: &T,
    range: impl RangeOf<T>,
    site: &'static str,
    reason: &'static str,
) -> Result<(), Invalid> {
    // `..` contains NaN, so ask first whether the value is ordered at all.
    if value.partial_cmp(value).is_some() && range.contains(value) { Ok(()) } else { Err(Invalid::new(site, reason)) }
}

/// What a check may return when the record's error is [`Invalid`].
#[diagnostic::on_unimplemented(
    message = "a check must return `bool` or `Result<(), E>`, and this one returns `{Self}`",
    label = "returns `{Self}`",
    note = "`E` is any `Display` type, or `&'static str` without the `alloc` feature of `immutable-core`"
)]
pub trait Verdict {
    fn verdict(self, site: &'static str) -> Result<(), Invalid>;
}

#[diagnostic::do_not_recommend]
impl Verdict for bool {
    #[inline]
    fn verdict(self, site: &'static str) -> Result<(), Invalid> {
        if self { Ok(()) } else { Err(Invalid::new(site, NO_REASON)) }
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<E: core::fmt::Display> Verdict for Result<(), E> {
    #[inline]
    fn verdict(self, site: &'static str) -> Result<(), Invalid> {
        self.map_err(|reason| describe(site, &reason))
    }
}

#[cfg(feature = "alloc")]
#[cold]
fn describe(site: &'static str, reason: &dyn core::fmt::Display) -> Invalid {
    Invalid::new(site, alloc::string::ToString::to_string(reason))
}

#[cfg(not(feature = "alloc"))]
#[diagnostic::do_not_recommend]
impl Verdict for Result<(), &'static str> {
    #[inline]
    fn verdict(self, site: &'static str) -> Result<(), Invalid> {
        self.map_err(|reason| Invalid::new(site, reason))
    }
}

/// What a check may return when the record has `error = E`.
#[diagnostic::on_unimplemented(
    message = "this check gives `{Self}`, which does not convert to the record's error `{E}`",
    label = "gives `{Self}`",
    note = "a check returns `bool` or `Result<(), X>`, and `{E}` must implement `From<X>`",
    note = "a `range` or a `bool` check fails with `Invalid`, so it needs `impl From<Invalid> for {E}`"
)]
pub trait VerdictInto<E> {
    fn verdict(self, site: &'static str) -> Result<(), E>;
}

#[diagnostic::do_not_recommend]
impl<E: From<Invalid>> VerdictInto<E> for bool {
    #[inline]
    fn verdict(self, site: &'static str) -> Result<(), E> {
        Verdict::verdict(self, site).map_err(E::from)
    }
}

#[diagnostic::do_not_recommend]
impl<E: From<X>, X> VerdictInto<E> for Result<(), X> {
    #[inline]
    fn verdict(self, _: &'static str) -> Result<(), E> {
        self.map_err(E::from)
    }
}
