//! `check`: a function or closure of the user's.

use super::{
    inner::Position,
    support::{
        const_assert::{assert_that, reason_or},
        outcome::labelled,
    },
};
use crate::invalid::{Invalid, Rule, path::Label};

/// The reason of a check that returns `false`.
const DEFAULT_REASON: &str = "failed its check";

#[inline]
fn default_error(site: &'static str) -> Invalid {
    Invalid::new(site, Rule::Check, DEFAULT_REASON)
}

/// Calls `f`. Unlike a direct call, this tells a closure the type of its argument. The result may
/// borrow from the value.
#[inline]
pub fn call<'v, T: ?Sized, R>(value: &'v T, f: impl FnOnce(&'v T) -> R) -> R {
    f(value)
}

/// What a check may return when the record's error is [`Invalid`].
#[diagnostic::on_unimplemented(
    message = "a check must return `bool` or `Result<(), E>`, but this one returns `{Self}`",
    label = "returns `{Self}`",
    note = "`E` is any `Display` type, or `&'static str` without the `alloc` feature of \
            `immutable-core`"
)]
pub trait Verdict {
    fn verdict(self, site: &'static str) -> Result<(), Invalid>;
}

#[diagnostic::do_not_recommend]
impl Verdict for bool {
    #[inline]
    fn verdict(self, site: &'static str) -> Result<(), Invalid> {
        if self {
            Ok(())
        } else {
            Err(default_error(site))
        }
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<E: core::fmt::Display> Verdict for Result<(), E> {
    #[inline]
    fn verdict(self, site: &'static str) -> Result<(), Invalid> {
        self.map_err(|reason| default_error(site).with_returned_reason(&reason))
    }
}

#[cfg(not(feature = "alloc"))]
#[diagnostic::do_not_recommend]
impl Verdict for Result<(), &'static str> {
    #[inline]
    fn verdict(self, site: &'static str) -> Result<(), Invalid> {
        self.map_err(|reason| default_error(site).with_custom_reason(reason))
    }
}

/// What a check with a `reason` may return. The error that it returns is not used.
#[diagnostic::on_unimplemented(
    message = "a check must return `bool` or `Result<(), E>`, but this one returns `{Self}`",
    label = "returns `{Self}`"
)]
pub trait Passes {
    fn passes(self) -> bool;
}

#[diagnostic::do_not_recommend]
impl Passes for bool {
    #[inline]
    fn passes(self) -> bool {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<E> Passes for Result<(), E> {
    #[inline]
    fn passes(self) -> bool {
        self.is_ok()
    }
}

/// Turns the result of a check with a `reason` into the rule's result.
#[inline]
pub fn check_because(
    outcome: impl Passes,
    site: &'static str,
    reason: &'static str,
) -> Result<(), Invalid> {
    if outcome.passes() {
        Ok(())
    } else {
        Err(default_error(site).with_custom_reason(reason))
    }
}

/// What a check may return when the record has `error = E`.
#[diagnostic::on_unimplemented(
    message = "this check returns `{Self}`, which does not convert to the record's error `{E}`",
    label = "returns `{Self}`",
    note = "a check returns `bool` or `Result<(), X>`, and `{E}` must implement `From<X>`",
    note = "a `bool` check fails with `Invalid`, so it needs `impl From<Invalid> for {E}`"
)]
pub trait VerdictInto<E> {
    fn verdict(self, label: &'static Label, position: Position) -> Result<(), E>;
}

#[diagnostic::do_not_recommend]
impl<E: From<Invalid>> VerdictInto<E> for bool {
    #[inline]
    fn verdict(self, label: &'static Label, position: Position) -> Result<(), E> {
        let outcome = Verdict::verdict(self, label.site());
        position.mark(labelled(outcome, label)).map_err(E::from)
    }
}

#[diagnostic::do_not_recommend]
impl<E: From<X>, X> VerdictInto<E> for Result<(), X> {
    #[inline]
    fn verdict(self, _: &'static Label, _: Position) -> Result<(), E> {
        self.map_err(E::from)
    }
}

/// What a check returned in `new_or_panic`.
///
/// A `const fn` cannot call a trait's method, so each return type has inherent methods instead.
/// `assert` prints the text that the check returned. `assert_passed` is for a record with its own
/// error type, which a `const fn` cannot print.
pub struct Outcome<T>(pub T);

impl Outcome<bool> {
    #[track_caller]
    pub const fn assert(&self, site: &str, custom_reason: Option<&str>) {
        assert_that(self.0, site, reason_or(custom_reason, DEFAULT_REASON));
    }

    #[track_caller]
    pub const fn assert_passed(&self, site: &str, custom_reason: Option<&str>) {
        self.assert(site, custom_reason);
    }
}

impl Outcome<Result<(), &str>> {
    #[track_caller]
    pub const fn assert(&self, site: &str, custom_reason: Option<&str>) {
        if let Err(reason) = self.0 {
            assert_that(false, site, reason_or(custom_reason, reason));
        }
    }
}

impl<E> Outcome<Result<(), E>> {
    #[track_caller]
    pub const fn assert_passed(&self, site: &str, custom_reason: Option<&str>) {
        Outcome(self.0.is_ok()).assert(site, custom_reason);
    }
}
