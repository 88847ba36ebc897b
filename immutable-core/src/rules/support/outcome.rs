//! What generated code does with the result of any rule: it adds the user's `reason` and `code`,
//! and converts the error to the record's own error type.

use crate::invalid::{Invalid, path::Label};

/// Applies the rule's `reason = ".."`.
#[inline]
pub fn because(outcome: Result<(), Invalid>, reason: &'static str) -> Result<(), Invalid> {
    outcome.map_err(|error| error.with_custom_reason(reason))
}

/// Applies the rule's `code`, and the key that serde uses for the field.
#[inline]
pub fn labelled(outcome: Result<(), Invalid>, label: &'static Label) -> Result<(), Invalid> {
    outcome.map_err(|error| error.with_label(label))
}

/// Converts a rule's result for a record with `error = E`.
///
/// A plain `?` would do the same, but with a compile error that does not say what to add.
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
