//! `check`, a reason of the user's own, and the way from a failure to the record's error type.

use super::inner::Position;
use crate::invalid::{Invalid, Rule, path::Label};

pub(super) const NO_REASON: &str = "failed its check";

/// Gives a closure its argument type, which a direct call would not. What it returns may borrow from the value.
#[inline]
pub fn call<'v, T: ?Sized, R>(value: &'v T, f: impl FnOnce(&'v T) -> R) -> R {
    f(value)
}

#[inline]
pub fn because(outcome: Result<(), Invalid>, reason: &'static str) -> Result<(), Invalid> {
    outcome.map_err(|error| error.amended(|error| error.because(reason)))
}

/// For a rule with a `code`, or a field that serde has under another key.
#[inline]
pub fn labelled(outcome: Result<(), Invalid>, label: &'static Label) -> Result<(), Invalid> {
    outcome.map_err(|error| error.labelled(label))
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
        check_because(self, site, NO_REASON)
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
    Invalid::new(site, Rule::Check, NO_REASON)
        .reworded(alloc::string::ToString::to_string(reason).into())
}

#[cfg(not(feature = "alloc"))]
#[diagnostic::do_not_recommend]
impl Verdict for Result<(), &'static str> {
    #[inline]
    fn verdict(self, site: &'static str) -> Result<(), Invalid> {
        self.map_err(|reason| Invalid::new(site, Rule::Check, reason))
    }
}

/// What a check with a `reason` may return. Its own error goes unused.
#[diagnostic::on_unimplemented(
    message = "a check must return `bool` or `Result<(), E>`, and this one returns `{Self}`",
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

#[inline]
pub fn check_because(
    outcome: impl Passes,
    site: &'static str,
    reason: &'static str,
) -> Result<(), Invalid> {
    if outcome.passes() {
        Ok(())
    } else {
        Err(Invalid::new(site, Rule::Check, reason))
    }
}

/// What a check may return when the record has `error = E`.
#[diagnostic::on_unimplemented(
    message = "this check gives `{Self}`, which does not convert to the record's error `{E}`",
    label = "gives `{Self}`",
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
        position
            .mark(labelled(Verdict::verdict(self, label.0), label))
            .map_err(E::from)
    }
}

#[diagnostic::do_not_recommend]
impl<E: From<X>, X> VerdictInto<E> for Result<(), X> {
    #[inline]
    fn verdict(self, _: &'static Label, _: Position) -> Result<(), E> {
        self.map_err(E::from)
    }
}

/// A rule's outcome, when the record has `error = E`.
#[diagnostic::on_unimplemented(
    message = "this rule fails with `Invalid`, which does not convert to the record's error `{E}`",
    label = "fails with `Invalid`",
    note = "add `impl From<Invalid> for {E}`"
)]
pub trait RuleInto<E> {
    fn convert(self) -> Result<(), E>;
}

#[diagnostic::do_not_recommend]
impl<E: From<Invalid>> RuleInto<E> for Result<(), Invalid> {
    #[inline]
    fn convert(self) -> Result<(), E> {
        self.map_err(E::from)
    }
}
