//! An error as a client sees it: with serde's names for the fields, in the same form as a problem
//! of a report.

use core::fmt::{self, Write};

use serde::{
    Serialize, Serializer,
    ser::{SerializeMap, SerializeStruct},
};

use super::{
    Invalid,
    path::{Key, Step},
};

/// One segment of a path in a serialized document.
pub(crate) enum DocumentStep {
    Key(&'static str),
    Index(usize),
    /// A value of a map, whose key is not known.
    Entry,
}

impl DocumentStep {
    /// `None` for a field that adds no level to the document.
    fn of(step: Step) -> Option<Self> {
        match step {
            Step::Field(name, Key::Usual) => {
                // The fields of other tuple structs have a `Key::Position`.
                let is_newtype = name.as_bytes().first().is_some_and(u8::is_ascii_digit);
                if is_newtype {
                    None
                } else {
                    Some(Self::Key(name))
                }
            }
            Step::Field(_, Key::Absent) => None,
            Step::Field(_, Key::Named(key)) => Some(Self::Key(key)),
            Step::Field(_, Key::Position(index)) | Step::Index(index) => Some(Self::Index(index)),
            Step::Entry => Some(Self::Entry),
        }
    }
}

impl Invalid {
    /// Calls `visit` with each step of the path in a document, outermost first.
    fn visit_document_steps(
        &self,
        visit: &mut dyn FnMut(DocumentStep) -> fmt::Result,
    ) -> fmt::Result {
        self.visit_steps(&mut |step| match DocumentStep::of(step) {
            Some(step) => visit(step),
            None => Ok(()),
        })
    }

    #[cfg(feature = "report")]
    pub(crate) fn first_document_step(&self) -> Option<DocumentStep> {
        let mut first = None;
        let _ = self.visit_document_steps(&mut |step| {
            first.get_or_insert(step);
            Ok(())
        });
        first
    }

    /// The path with serde's keys, such as `allStars[1]`.
    pub(crate) fn document_path(&self) -> impl fmt::Display {
        DocumentPath(self)
    }

    /// The path as a JSON Pointer (RFC 6901), such as `/allStars/1`.
    pub(crate) fn pointer(&self) -> impl fmt::Display {
        Pointer(self)
    }
}

impl Serialize for Invalid {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Invalid", 6)?;
        fields.serialize_field("path", &format_args!("{}", self.document_path()))?;
        fields.serialize_field("pointer", &format_args!("{}", self.pointer()))?;
        fields.serialize_field("rule", self.rule())?;
        fields.serialize_field("code", self.code())?;
        fields.serialize_field("detail", self.detail_text())?;
        fields.serialize_field("params", &Params(self))?;
        fields.end()
    }
}

struct Params<'e>(&'e Invalid);

impl Serialize for Params<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Some formats need the length first.
        let mut map = serializer.serialize_map(Some(self.0.params().count()))?;
        for (name, value) in self.0.params() {
            map.serialize_entry(name, value)?;
        }
        map.end()
    }
}

struct DocumentPath<'e>(&'e Invalid);

impl fmt::Display for DocumentPath<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        self.0.visit_document_steps(&mut |step| {
            match step {
                DocumentStep::Key(key) if needs_quotes(key) => write!(f, "[{key:?}]")?,
                DocumentStep::Key(key) => write!(f, "{separator}{key}")?,
                DocumentStep::Index(index) => write!(f, "[{index}]")?,
                DocumentStep::Entry => return Ok(()),
            }
            separator = ".";
            Ok(())
        })
    }
}

fn needs_quotes(key: &str) -> bool {
    for c in key.chars() {
        let is_plain = c.is_alphanumeric() || c == '_' || c == '-';
        if !is_plain {
            return true;
        }
    }
    key.is_empty()
}

struct Pointer<'e>(&'e Invalid);

impl fmt::Display for Pointer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The pointer stops at a map. Without the entry's key, the rest would point at nothing.
        let mut has_reached_map = false;
        self.0.visit_document_steps(&mut |step| {
            match step {
                _ if has_reached_map => {}
                DocumentStep::Entry => has_reached_map = true,
                DocumentStep::Index(index) => write!(f, "/{index}")?,
                DocumentStep::Key(key) => write_pointer_key(key, f)?,
            }
            Ok(())
        })
    }
}

fn write_pointer_key(key: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_char('/')?;
    for c in key.chars() {
        match c {
            '~' => f.write_str("~0")?,
            '/' => f.write_str("~1")?,
            _ => f.write_char(c)?,
        }
    }
    Ok(())
}
