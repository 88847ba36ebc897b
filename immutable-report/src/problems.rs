//! The answer.

use alloc::{
    boxed::Box,
    string::{String, ToString},
    vec::{self, Vec},
};
use core::{error::Error, fmt, fmt::Write, slice};

use serde::{Serialize, Serializer, ser::SerializeStruct};

/// All that is wrong with a document. It is never empty.
///
/// It prints a line for each problem, and serializes as a list of `{path, pointer, rule, message}`.
pub struct Problems {
    found: Vec<Problem>,
    is_truncated: bool,
    source: Option<Box<dyn Error + Send + Sync>>,
}

impl Problems {
    pub(super) fn new(found: Vec<Problem>, is_truncated: bool, source: Option<Box<dyn Error + Send + Sync>>) -> Self {
        Self { found, is_truncated, source }
    }

    /// The problems, in the order that the format gave the document in.
    pub fn iter(&self) -> slice::Iter<'_, Problem> {
        self.found.iter()
    }

    /// Whether the search stopped at 100 problems, and there are more.
    #[must_use]
    pub fn is_truncated(&self) -> bool {
        self.is_truncated
    }
}

impl IntoIterator for Problems {
    type Item = Problem;
    type IntoIter = vec::IntoIter<Problem>;

    fn into_iter(self) -> Self::IntoIter {
        self.found.into_iter()
    }
}

impl<'a> IntoIterator for &'a Problems {
    type Item = &'a Problem;
    type IntoIter = slice::Iter<'a, Problem>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Problems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, problem) in self.iter().enumerate() {
            write!(f, "{}{problem}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

/// Without the source, which may quote the document.
impl fmt::Debug for Problems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Problems")
            .field("found", &self.found)
            .field("is_truncated", &self.is_truncated)
            .finish_non_exhaustive()
    }
}

impl Error for Problems {
    /// The format's own error, where there is only one `syntax` or `other` problem to say. It may quote the document.
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.source.as_deref().map(|source| source as _)
    }
}

impl Serialize for Problems {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

/// One thing that is wrong, and where. It prints as `path: message`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Problem {
    path: String,
    pointer: String,
    rule: &'static str,
    message: String,
}

/// One step from the root towards a value.
#[derive(Clone)]
pub(super) enum Step {
    Key(String),
    Index(usize),
}

impl Problem {
    pub(super) fn new(steps: &[Step], rule: &'static str, message: String) -> Self {
        let mut path = String::new();
        let mut pointer = String::new();
        for step in steps {
            let (in_path, in_pointer) = match step {
                Step::Index(index) => (alloc::format!("[{index}]"), index.to_string()),
                Step::Key(key) => {
                    let dot = if path.is_empty() { "" } else { "." };
                    let shown = if is_plain(key) { alloc::format!("{dot}{key}") } else { alloc::format!("[{key:?}]") };
                    (shown, key.replace('~', "~0").replace('/', "~1"))
                }
            };
            path.push_str(&in_path);
            pointer.extend(["/", &in_pointer]);
        }
        Self { path, pointer, rule, message }
    }

    /// Where it is, by the document's own keys: `items[2].unitPrice` or `servers["b.c"]`. Empty at the root.
    #[must_use]
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The same place as a JSON Pointer (RFC 6901): `/items/2/unitPrice`.
    #[must_use]
    pub fn pointer(&self) -> &str {
        &self.pointer
    }

    /// That of [`Invalid::rule`](crate::Invalid::rule); `check` for an error type of your own; or `type`, `missing`,
    /// `unknown`, `syntax` or `other`.
    #[must_use]
    pub fn rule(&self) -> &'static str {
        self.rule
    }

    /// The reason alone.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }
}

fn is_plain(key: &str) -> bool {
    !key.is_empty() && key.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-')
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "{}: ", self.path)?;
        }
        // A message of the user's may hold a part of the document, and must stay on its line.
        let breaks_out = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
        self.message
            .chars()
            .try_for_each(|c| if breaks_out(c) { write!(f, "{}", c.escape_default()) } else { f.write_char(c) })
    }
}

impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Problem", 4)?;
        fields.serialize_field("path", &self.path)?;
        fields.serialize_field("pointer", &self.pointer)?;
        fields.serialize_field("rule", self.rule)?;
        fields.serialize_field("message", &self.message)?;
        fields.end()
    }
}

#[diagnostic::do_not_recommend]
impl crate::Immutable for Problem {}
