//! An error as data, in the form of a report's detailed problem.

use core::fmt::{self, Write};

use serde::{
    Serialize, Serializer,
    ser::{SerializeMap, SerializeStruct},
};

use super::{Invalid, path::Step};

impl Invalid {
    pub(crate) fn document_path(&self) -> impl fmt::Display {
        Shown(self, write_path)
    }

    pub(crate) fn pointer(&self) -> impl fmt::Display {
        Shown(self, write_pointer)
    }
}

impl Serialize for Invalid {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Invalid", 6)?;
        fields.serialize_field("path", &format_args!("{}", self.document_path()))?;
        fields.serialize_field("pointer", &format_args!("{}", self.pointer()))?;
        fields.serialize_field("rule", self.rule())?;
        fields.serialize_field("code", self.code())?;
        fields.serialize_field("detail", &format_args!("{}", self.detail()))?;
        fields.serialize_field("params", &Params(self))?;
        fields.end()
    }
}

struct Params<'e>(&'e Invalid);

impl Serialize for Params<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Some formats need the length first.
        let mut map = serializer.serialize_map(Some(self.0.params().count()))?;
        self.0
            .params()
            .try_for_each(|(name, value)| map.serialize_entry(name, value))?;
        map.end()
    }
}

struct Shown<'e>(
    &'e Invalid,
    fn(&Invalid, &mut fmt::Formatter<'_>) -> fmt::Result,
);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1(self.0, f)
    }
}

fn write_path(error: &Invalid, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let is_plain = |key: &str| {
        !key.is_empty()
            && key
                .chars()
                .all(|c| c.is_alphanumeric() || c == '_' || c == '-')
    };
    error
        .document_steps()
        .filter(|step| *step != Step::Entry)
        .enumerate()
        .try_for_each(|(position, step)| match step {
            Step::Field(key, _) if is_plain(key) => {
                write!(f, "{}{key}", if position == 0 { "" } else { "." })
            }
            Step::Field(key, _) => write!(f, "[{key:?}]"),
            Step::Index(index) => write!(f, "[{index}]"),
            Step::Entry => Ok(()),
        })
}

/// It stops at a map, since without the key the rest would point at nothing.
fn write_pointer(error: &Invalid, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    for step in error.document_steps() {
        match step {
            Step::Entry => break,
            Step::Index(index) => write!(f, "/{index}")?,
            Step::Field(key, _) => {
                f.write_char('/')?;
                key.chars().try_for_each(|c| match c {
                    '~' => f.write_str("~0"),
                    '/' => f.write_str("~1"),
                    c => f.write_char(c),
                })?;
            }
        }
    }
    Ok(())
}
