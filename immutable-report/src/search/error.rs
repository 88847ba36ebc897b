//! The error of our deserializer. Unlike a format's, it keeps what kind of failure it is.
//!
//! Code that is generic over the error reaches what is inside through `Error::source`.

use std::{cell::RefCell, error, fmt, rc::Rc};

use serde::de::{self, Expected, Unexpected};

use super::{Finding, Kind, Ledger, words};
use crate::answer::Step;

#[derive(Debug)]
pub enum Error {
    /// Not yet in the ledger.
    Fresh(Box<Parcel>),
    /// The value is no good, or cannot be judged, and all that can be said of it is in the ledger.
    Noted,
    /// The same, to a type that has asked to take part.
    Handed(Handle),
}

#[derive(Debug)]
pub struct Parcel(pub RefCell<Finding>);

pub struct Handle(pub Rc<Ledger>);

impl From<Finding> for Error {
    fn from(finding: Finding) -> Self {
        Self::Fresh(Box::new(Parcel(RefCell::new(finding))))
    }
}

impl Error {
    pub fn finding(self) -> Option<Finding> {
        if let Self::Fresh(parcel) = self {
            Some(parcel.0.into_inner())
        } else {
            None
        }
    }

    pub fn wrong_type(expected: &dyn Expected, found: Option<String>) -> Self {
        Finding::new(
            "type",
            format!("must be {}", words::expectation(&expected.to_string())),
        )
        .of_kind(Kind::WrongType(found))
        .into()
    }
}

fn spelling(found: Unexpected<'_>) -> Option<String> {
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
        // serde words this one itself, for a key that no flattened field has taken.
        let unknown = message
            .strip_prefix("unknown field `")
            .and_then(|rest| rest.strip_suffix('`'));
        match (words::of_serde(&message), unknown) {
            (Some(words), _) => Finding::new("other", words),
            (_, Some(key)) => Finding {
                steps: vec![Step::key(key)],
                ..Finding::new("unknown", "is not a known key")
            },
            _ => Finding::new("other", message).of_kind(Kind::Custom),
        }
        .into()
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        // A `Document` lends no text, where the format may have.
        let wants_loan =
            matches!(found, Unexpected::Str(_)) && expected.to_string().starts_with("a borrowed ");
        if wants_loan {
            Self::Noted
        } else {
            Self::wrong_type(expected, spelling(found))
        }
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::wrong_type(expected, spelling(found))
    }

    fn invalid_length(_: usize, expected: &dyn Expected) -> Self {
        Self::wrong_type(expected, None)
    }

    fn unknown_variant(name: &str, expected: &'static [&'static str]) -> Self {
        Finding::one_of(expected)
            .of_kind(Kind::WrongType(Some(name.to_owned())))
            .into()
    }

    fn unknown_field(key: &str, expected: &'static [&'static str]) -> Self {
        Finding {
            steps: vec![Step::key(key)],
            ..Finding::unknown(key, expected).of_kind(Kind::Unknown)
        }
        .into()
    }

    fn missing_field(key: &'static str) -> Self {
        Finding::new("missing", format!("must have the key `{key}`"))
            .of_kind(Kind::Missing(key))
            .into()
    }

    fn duplicate_field(key: &'static str) -> Self {
        Finding::new("other", format!("must have the key `{key}` only once"))
            .of_kind(Kind::Duplicate(key))
            .into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::Fresh(parcel) = self {
            parcel.fmt(f)
        } else {
            f.write_str("is not valid")
        }
    }
}

impl error::Error for Error {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        match self {
            Self::Fresh(parcel) => Some(&**parcel),
            Self::Noted => None,
            Self::Handed(handle) => Some(handle),
        }
    }
}

impl fmt::Display for Parcel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.borrow().message)
    }
}

impl error::Error for Parcel {}

impl fmt::Debug for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a search")
    }
}

impl fmt::Display for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl error::Error for Handle {}
