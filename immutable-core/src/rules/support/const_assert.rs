//! How a rule fails in `new_or_panic`.
//!
//! That constructor is a `const fn`, which cannot call a trait's method or drop an `Invalid`. So
//! each rule that it supports has a separate `assert_` function. This panics with the text that
//! the rule's `Invalid` would print. Its parameter `custom_reason` is the user's `reason = ".."`.

use super::const_string::ConstString;

/// Panics with ``invalid `Record.field`: reason`` unless `is_valid`.
#[inline]
#[track_caller]
pub const fn assert_that(is_valid: bool, site: &str, reason: &str) {
    if !is_valid {
        let mut message = ConstString::new();
        message.push_str("invalid `");
        message.push_str(site);
        message.push_str("`: ");
        message.push_str(reason);
        panic!("{}", message.as_str());
    }
}

/// `Option::unwrap_or`, which is not a `const fn`.
pub(crate) const fn reason_or<'a>(custom_reason: Option<&'a str>, default: &'a str) -> &'a str {
    match custom_reason {
        Some(reason) => reason,
        None => default,
    }
}
