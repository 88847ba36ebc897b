//! The parts of an error that are known only at run time, and so live on the heap.

use alloc::{
    boxed::Box,
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::fmt::Display;

use super::{Invalid, path::Step};

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Details {
    /// Replaces the error's static reason.
    pub reason: Option<String>,
    /// The text for an end user, if it differs from the reason.
    pub detail: Option<String>,
    /// The names and values of the rule's parameters.
    pub params: Vec<(&'static str, String)>,
    /// If the error comes from an inner record, the code of the rule that failed there.
    pub inner_code: Option<&'static str>,
    /// If the error comes from an inner record, the path below the outermost field and its index.
    ///
    /// The innermost step comes first, so that each outer record only has to push its own steps.
    pub inner_path: Vec<Step>,
}

/// An error's [`Details`], which are allocated when the first of them is set.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct BoxedDetails(Option<Box<Details>>);

impl BoxedDetails {
    pub const NONE: Self = Self(None);

    pub fn get(&self) -> Option<&Details> {
        self.0.as_deref()
    }

    pub fn get_or_create(&mut self) -> &mut Details {
        self.0.get_or_insert_default()
    }

    pub fn params(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let params = match self.get() {
            Some(details) => details.params.as_slice(),
            None => &[],
        };
        params.iter().map(|(name, value)| (*name, value.as_str()))
    }
}

// The compiler's own drop code would be too large to inline. It would take the error's address,
// which keeps every `Result` that may be dropped out of registers. This one is a single test.
impl Drop for BoxedDetails {
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn release(_: Box<Details>) {}

        if let Some(details) = self.0.take() {
            release(details);
        }
    }
}

impl Invalid {
    pub(crate) fn with_param(mut self, name: &'static str, value: &dyn Display) -> Self {
        let details = self.details.get_or_create();
        details.params.push((name, value.to_string()));
        self
    }

    pub(crate) fn with_reason(mut self, reason: String) -> Self {
        self.details.get_or_create().reason = Some(reason);
        self
    }

    pub(crate) fn with_detail(mut self, detail: String) -> Self {
        self.details.get_or_create().detail = Some(detail);
        self
    }

    /// Like `with_custom_reason`, for the error that a user's check returned.
    #[inline]
    pub(crate) fn with_returned_reason(mut self, reason: &dyn Display) -> Self {
        self.has_custom_reason = true;
        self.amended(|error| error.with_reason(reason.to_string()))
    }

    #[cold]
    pub(super) fn without_run_time_texts(mut self) -> Self {
        if let Some(details) = &mut self.details.0 {
            details.reason = None;
            details.detail = None;
        }
        self
    }

    /// Puts `prefix` in front of both the reason and the detail, unless the user wrote them.
    pub(crate) fn with_prefix(self, prefix: &str) -> Self {
        if self.has_custom_reason {
            return self;
        }
        let reason = format!("{prefix}{}", self.reason());
        let detail = format!("{prefix}{}", self.detail_text());
        self.with_reason(reason).with_detail(detail)
    }
}
