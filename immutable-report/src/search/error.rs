//! The error type of the search's deserializer.
//!
//! A format's error is usually just a message. This one keeps a whole [`Finding`]. Code that is
//! generic over the error type cannot match on it, so the contents are also available through
//! `std::error::Error::source`, which can be downcast.

use std::{cell::RefCell, error, fmt, rc::Rc};

use serde::de::{self, Expected, Unexpected};

use super::State;
use crate::{
    problems::{Finding, Kind, Step},
    wording,
};

#[derive(Debug)]
pub enum Error {
    /// A failure that has not been recorded in the [`State`] yet.
    Unrecorded(Box<FindingCell>),
    /// A failure with nothing more to say: it is already recorded, or it is silent.
    Handled,
    /// Passes the state to a type that has asked for it. The `hooks` module explains how.
    Handover(StateHandle),
}

/// A finding that can be changed through the shared reference that `source` returns.
#[derive(Debug)]
pub struct FindingCell(pub RefCell<Finding>);

/// The state, as something that `source` can return.
pub struct StateHandle(pub Rc<State>);

impl From<Finding> for Error {
    fn from(finding: Finding) -> Self {
        Self::Unrecorded(Box::new(FindingCell(RefCell::new(finding))))
    }
}

impl Error {
    pub fn into_finding(self) -> Option<Finding> {
        match self {
            Self::Unrecorded(cell) => Some(cell.0.into_inner()),
            Self::Handled | Self::Handover(_) => None,
        }
    }

    /// Adds a hint to the finding, if there is one.
    pub fn with_help(mut self, help: &str) -> Self {
        if let Self::Unrecorded(cell) = &mut self {
            cell.0.get_mut().help = Some(help.to_owned());
        }
        self
    }

    /// `found` is the rejected scalar as text, if it is known.
    pub fn wrong_type(expected: &dyn Expected, found: Option<String>) -> Self {
        let expected = wording::plain_expectation(&expected.to_string());
        Finding::new("type", format!("must be {expected}"))
            .with_kind(Kind::WrongType(found))
            .into()
    }
}

/// The same text as `Tree::scalar_text` gives for this value.
fn scalar_text(found: Unexpected<'_>) -> Option<String> {
    Some(match found {
        Unexpected::Unit => "null".to_owned(),
        Unexpected::Bool(value) => value.to_string(),
        Unexpected::Unsigned(value) => value.to_string(),
        Unexpected::Signed(value) => value.to_string(),
        Unexpected::Float(value) => format!("{value:?}"),
        Unexpected::Str(text) => text.to_owned(),
        _ => return None,
    })
}

impl de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        let message = message.to_string();
        if let Some(plain) = wording::plain_derive_message(&message) {
            return Finding::new("other", plain).into();
        }
        if let Some(key) = wording::unknown_flattened_key(&message) {
            let mut finding = Finding::new("unknown", "is not a known key");
            finding.steps.push(Step::key(key));
            return finding.into();
        }
        Finding::new("other", message)
            .with_kind(Kind::Custom)
            .into()
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let is_text = matches!(found, Unexpected::Str(_));
        // A `&str` cannot borrow from a `Document`, but it may have borrowed from the real input.
        if is_text && wording::expects_borrowed(&expected.to_string()) {
            return Self::Handled;
        }
        let mut error = Self::wrong_type(expected, scalar_text(found));
        if let Self::Unrecorded(cell) = &mut error {
            cell.0.get_mut().rejects_text = is_text;
        }
        error
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::wrong_type(expected, scalar_text(found))
    }

    fn invalid_length(_: usize, expected: &dyn Expected) -> Self {
        Self::wrong_type(expected, None)
    }

    fn unknown_variant(name: &str, expected: &'static [&'static str]) -> Self {
        Finding::unknown_variant(expected)
            .with_kind(Kind::WrongType(Some(name.to_owned())))
            .into()
    }

    fn unknown_field(key: &str, expected: &'static [&'static str]) -> Self {
        let mut finding = Finding::unknown_key(key, expected).with_kind(Kind::UnknownKey);
        finding.steps.push(Step::key(key));
        finding.into()
    }

    fn missing_field(key: &'static str) -> Self {
        Finding::new("missing", format!("must have the key `{key}`"))
            .with_kind(Kind::MissingKey(key))
            .into()
    }

    fn duplicate_field(key: &'static str) -> Self {
        Finding::new("other", format!("must have the key `{key}` only once"))
            .with_kind(Kind::DuplicateKey(key))
            .into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unrecorded(cell) => cell.fmt(f),
            Self::Handled | Self::Handover(_) => f.write_str("is not valid"),
        }
    }
}

impl error::Error for Error {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        match self {
            Self::Unrecorded(cell) => Some(&**cell),
            Self::Handled => None,
            Self::Handover(handle) => Some(handle),
        }
    }
}

impl fmt::Display for FindingCell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.borrow().message)
    }
}

impl error::Error for FindingCell {}

impl fmt::Debug for StateHandle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a search")
    }
}

impl fmt::Display for StateHandle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl error::Error for StateHandle {}
