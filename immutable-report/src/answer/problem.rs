//! One problem.

use std::fmt::{self, Write};

use serde::{Serialize, Serializer, ser::SerializeStruct};

use super::{Location, Path, cut};
use crate::search::Finding;

/// With the limits on paths and on problems, it keeps any answer under 1 MB.
const MAX_MESSAGE_BYTES: usize = 900;

/// One thing that is wrong, and where. It prints as `path: message`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Problem {
    path: Path,
    rule: &'static str,
    code: &'static str,
    message: String,
    detail: Option<String>,
    params: Vec<(&'static str, String)>,
    help: Option<String>,
    location: Option<Location>,
}

impl Problem {
    pub(crate) fn new(path: Path, finding: Finding, location: Option<Location>) -> Self {
        let Finding {
            rule,
            code,
            message,
            detail,
            params,
            help,
            ..
        } = finding;
        let (message, detail) = (
            cut(message, MAX_MESSAGE_BYTES),
            detail.map(|detail| cut(detail, MAX_MESSAGE_BYTES)),
        );
        Self {
            path,
            rule,
            code,
            message,
            detail,
            params,
            help,
            location,
        }
    }

    /// Where it is, by the document's own keys: `items[2].unitPrice` or `servers["b.c"]`. Empty at the root. Past 1,000
    /// bytes it is cut, with `…`.
    #[must_use]
    pub fn path(&self) -> &str {
        &self.path.shown
    }

    /// The same place as a JSON Pointer (RFC 6901): `/items/2/unitPrice`. Where the path is cut, it stops at the last whole step.
    #[must_use]
    pub fn pointer(&self) -> &str {
        &self.path.pointer
    }

    /// The rule that failed, such as `len`; `check` for an error type of your own; or `type`, `missing`, `unknown`, `syntax`
    /// or `other`.
    #[must_use]
    pub fn rule(&self) -> &'static str {
        self.rule
    }

    /// The rule's `code = ..`, or else [`rule`](Self::rule): the key of a translation.
    #[must_use]
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// The reason alone.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The reason in words for an end user: a `range` has its bounds by value, as in `must be from 1 to 100`.
    #[must_use]
    pub fn detail(&self) -> impl fmt::Display + '_ {
        OneLine(self.raw_detail())
    }

    fn raw_detail(&self) -> &str {
        self.detail.as_ref().unwrap_or(&self.message)
    }

    /// The failed rule's bounds, by name, and never the rejected value.
    pub fn params(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.params
            .iter()
            .map(|(name, value)| (*name, value.as_str()))
    }

    /// One of the [`params`](Self::params).
    #[must_use]
    pub fn param(&self, name: &str) -> Option<&str> {
        self.params()
            .find(|(known, _)| *known == name)
            .map(|(_, value)| value)
    }

    /// For a missing or unknown key with a near miss: ``did you mean `hostName`?``
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Under `from_json` and `from_toml`, where the value stands, or an unknown key, or the map that lacks a key.
    #[must_use]
    pub fn location(&self) -> Option<Location> {
        self.location
    }
}

/// Whether it would leave its line, turn the text round, or speak to a terminal.
pub(super) fn breaks_out(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A message of the user's may hold a part of the document.
pub(super) struct OneLine<'t>(pub &'t str);

impl fmt::Display for OneLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if breaks_out(c) {
                write!(f, "{}", c.escape_default())
            } else {
                f.write_char(c)
            }
        })
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path().is_empty() {
            write!(f, "{}: ", self.path())?;
        }
        OneLine(&self.message).fmt(f)
    }
}

impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Problem", 4)?;
        fields.serialize_field("path", self.path())?;
        fields.serialize_field("pointer", self.pointer())?;
        fields.serialize_field("rule", self.rule)?;
        fields.serialize_field("message", &self.message)?;
        fields.end()
    }
}

pub(super) struct Detailed<'p>(pub &'p Problem);

impl Serialize for Detailed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(problem) = self;
        let count =
            6 + usize::from(problem.help.is_some()) + 2 * usize::from(problem.location.is_some());
        let mut fields = serializer.serialize_struct("Problem", count)?;
        fields.serialize_field("path", problem.path())?;
        fields.serialize_field("pointer", problem.pointer())?;
        fields.serialize_field("rule", problem.rule)?;
        fields.serialize_field("code", problem.code)?;
        fields.serialize_field("detail", problem.raw_detail())?;
        fields.serialize_field("params", &Params(&problem.params))?;
        if let Some(help) = &problem.help {
            fields.serialize_field("help", help)?;
        }
        if let Some(location) = problem.location {
            fields.serialize_field("line", &location.line())?;
            fields.serialize_field("column", &location.column())?;
        }
        fields.end()
    }
}

struct Params<'p>(&'p [(&'static str, String)]);

impl Serialize for Params<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}
