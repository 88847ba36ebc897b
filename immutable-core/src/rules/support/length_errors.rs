//! How `len` and `len_bytes` fail. A `unit` is `"character"`, `"item"` or `"byte"`.

use super::{
    const_assert::{assert_that, reason_or},
    const_string::ConstString,
};
use crate::{
    counts::Counts,
    invalid::{Invalid, Rule},
};

/// A reason such as `must have 1 to 20 characters`.
const fn describe(counts: Counts, unit: &str) -> ConstString {
    let Counts { min, max } = counts;
    let mut text = ConstString::new();
    text.push_str("must have ");
    let last_number = if min == max {
        text.push_str("exactly ");
        max
    } else if max == usize::MAX {
        text.push_str("at least ");
        min
    } else if min == 0 {
        text.push_str("at most ");
        max
    } else {
        text.push_number(min);
        text.push_str(" to ");
        max
    };
    text.push_number(last_number);
    text.push_str(" ");
    text.push_str(unit);
    if last_number != 1 {
        text.push_str("s");
    }
    text
}

/// `reason_as_written` has the bounds as they are in the source, such as `1 to MAX characters`.
/// With an allocator, their values replace them.
#[inline]
#[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
pub(crate) fn length_error(
    site: &'static str,
    rule: Rule,
    counts: Counts,
    unit: &str,
    reason_as_written: &'static str,
) -> Invalid {
    let error = Invalid::new(site, rule, reason_as_written);
    #[cfg(feature = "alloc")]
    let error = error.amended(|error| with_counts(error, counts, unit));
    error
}

#[cfg(feature = "alloc")]
#[cold]
fn with_counts(mut error: Invalid, counts: Counts, unit: &str) -> Invalid {
    if counts.min > 0 {
        error = error.with_param("min", &counts.min);
    }
    if counts.max < usize::MAX {
        error = error.with_param("max", &counts.max);
    }
    error.with_reason(describe(counts, unit).as_str().into())
}

#[track_caller]
pub(crate) const fn assert_length(
    is_valid: bool,
    counts: Counts,
    unit: &str,
    site: &str,
    custom_reason: Option<&str>,
) {
    if !is_valid {
        let default = describe(counts, unit);
        assert_that(false, site, reason_or(custom_reason, default.as_str()));
    }
}
