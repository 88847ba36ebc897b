//! One problem.

use std::fmt;

use serde::{Serialize, Serializer, ser::SerializeStruct};

use super::{
    Finding, Location, Path,
    text::{OneLine, truncate},
};

/// Together with the limits on a path and on the number of problems, this keeps any response
/// under 1 MB.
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
        let shorten = |text| truncate(text, MAX_MESSAGE_BYTES);
        Self {
            path,
            rule: finding.rule,
            code: finding.code,
            message: shorten(finding.message),
            detail: finding.detail.map(shorten),
            params: finding.params,
            help: finding.help,
            location,
        }
    }

    /// Where the problem is, by the document's own keys: `items[2].unitPrice` or
    /// `servers["b.c"]`. It is empty at the root. After 1,000 bytes it is cut off with `…`.
    #[must_use]
    pub fn path(&self) -> &str {
        &self.path.dotted
    }

    /// The same place as a JSON Pointer (RFC 6901): `/items/2/unitPrice`. If the path is cut off,
    /// this stops at the last whole step.
    #[must_use]
    pub fn pointer(&self) -> &str {
        &self.path.pointer
    }

    /// The rule that failed, such as `len`, or `check` for an error type of your own. A problem
    /// that comes from no rule has `type`, `missing`, `unknown`, `syntax` or `other`.
    #[must_use]
    pub fn rule(&self) -> &'static str {
        self.rule
    }

    /// The rule's `code = ..`, or else [`rule`](Self::rule). Use it to look up a translation.
    #[must_use]
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// The reason, without the path.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The reason, worded for an end user. For example, a `range` gives the values of its bounds:
    /// `must be from 1 to 100`.
    #[must_use]
    pub fn detail(&self) -> impl fmt::Display + '_ {
        OneLine(self.raw_detail())
    }

    fn raw_detail(&self) -> &str {
        self.detail.as_ref().unwrap_or(&self.message)
    }

    /// The failed rule's bounds, by name. They never include the rejected value.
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

    /// A hint at the fix, such as ``did you mean `hostName`?`` for a key that looks like a typo.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Where in the text the problem is: at the value, at an unknown key, or at the map that lacks
    /// a key. `explain` does not know it, because it does not have the text.
    #[must_use]
    pub fn location(&self) -> Option<Location> {
        self.location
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

/// A problem as `Problems::detailed` serializes it.
pub(super) struct Detailed<'p>(pub &'p Problem);

impl Serialize for Detailed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(problem) = self;
        let mut count = 6;
        if problem.help.is_some() {
            count += 1;
        }
        if problem.location.is_some() {
            count += 2;
        }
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

/// Serializes as a map.
struct Params<'p>(&'p [(&'static str, String)]);

impl Serialize for Params<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}
