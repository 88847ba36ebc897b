//! What we know of single formats.

#[cfg(feature = "serde_json1")]
pub mod json;
#[cfg(feature = "toml1")]
pub mod toml;

use std::error::Error;

use serde::de::{self, Unexpected};

use crate::{Problems, document::TOO_DEEP};

/// How far the tree can stand in for the format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// In these two, a value has the type that it is written in.
    Json,
    Toml,
    /// The format may read a value as the type that is asked for, as YAML takes `123` for a string.
    Loose,
    /// It is loose, and a tree loses its variants' names and cannot tell a newtype from a list.
    Ron,
}

impl Dialect {
    /// A format is known by how it words an error, which needs no dependency on it, and so no feature. One that we do not
    /// know is loose: we then say less.
    pub fn of<E: de::Error>() -> Self {
        match E::invalid_type(Unexpected::Unit, &"it")
            .to_string()
            .as_str()
        {
            "invalid type: null, expected it" => Self::Json,
            "invalid type: unit value, expected it\n" => Self::Toml,
            words if words.contains("Expected it but found") => Self::Ron,
            _ => Self::Loose,
        }
    }
}

/// The one problem of a document that does not parse. The format's error may quote the document, so it is only the source.
pub fn unreadable(error: impl Error + Send + Sync + 'static) -> Problems {
    let error: Box<dyn Error + Send + Sync> = Box::new(error);
    #[cfg(feature = "serde_json1")]
    let error = match error.downcast::<serde_json::Error>() {
        Ok(error) => return json::unreadable(*error, None),
        Err(error) => error,
    };
    let is_too_deep = error.to_string().contains(TOO_DEEP);
    Problems::whole(
        "syntax",
        if is_too_deep {
            "is nested too deep"
        } else {
            "is malformed or nested too deep"
        },
        None,
        error,
    )
}
