//! The path from a record to the value that failed.

use core::fmt;

use super::Invalid;

/// What the macro knows about a rule: `"Record.field"`, the field's serde key, and the `code = ..`.
///
/// Most rules are given only the first. They get a `Label` if serde has the field under another
/// key, or if they have a code.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Label(pub &'static str, pub Key, pub Option<&'static str>);

impl Label {
    #[inline]
    pub(crate) fn site(self) -> &'static str {
        self.0
    }

    pub(crate) fn key(self) -> Key {
        self.1
    }

    pub(crate) fn code(self) -> Option<&'static str> {
        self.2
    }
}

/// Where serde puts a field in a document.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key {
    /// Under its Rust name. The field of a newtype takes the place of the record.
    Usual,
    /// Under another name, because of `rename` or `rename_all`.
    Named(&'static str),
    /// At this position of a list, as in a tuple struct.
    Position(usize),
    /// It has no key of its own, as under `flatten` or `transparent`.
    Absent,
}

/// One segment of a path.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Step {
    /// A field, by its Rust name and its serde key.
    Field(&'static str, Key),
    /// An item of a sequence.
    Index(usize),
    /// A value of a map. The key is not kept, because it is user data and may be a secret.
    Entry,
}

impl Invalid {
    /// The path to the value that failed, with the fields' Rust names.
    ///
    /// For example `stars[1]`, or `lines[2].quantity` under `nested`. It is empty for a check on
    /// the struct that names no `field`.
    #[must_use]
    pub fn path(&self) -> impl fmt::Display + '_ {
        RustPath(self)
    }

    /// Calls `visit` with each step of the path, outermost first.
    pub(super) fn visit_steps(&self, visit: &mut dyn FnMut(Step) -> fmt::Result) -> fmt::Result {
        if let Some(step) = self.field_step() {
            visit(step)?;
        }
        if let Some(index) = self.index() {
            visit(Step::Index(index))?;
        }
        #[cfg(feature = "alloc")]
        if let Some(details) = self.details.get() {
            for step in details.inner_path.iter().rev() {
                visit(*step)?;
            }
        }
        Ok(())
    }

    fn field_step(&self) -> Option<Step> {
        Some(Step::Field(self.field()?, self.label().key()))
    }

    /// Turns the error of an inner record into an error of the outer record's field `label`.
    ///
    /// `steps` lead from that field to the inner record, and are listed innermost first.
    #[cfg(feature = "alloc")]
    pub(crate) fn nested_in(mut self, label: &'static Label, steps: &[Step]) -> Self {
        let code = self.code();
        let own_index = self.index().map(Step::Index);
        let own_field = self.field_step();
        let details = self.details.get_or_create();
        details.inner_code = Some(code);

        let path = &mut details.inner_path;
        if let Some(step) = own_index {
            path.push(step);
        }
        if let Some(step) = own_field {
            path.push(step);
        }
        path.extend_from_slice(steps);

        // An index directly below the outer field becomes the error's own `index()`.
        let mut index = None;
        if let Some(&Step::Index(outermost)) = path.last() {
            index = Some(outermost);
            path.pop();
        }
        match index {
            Some(index) => self.with_label(label).with_index(index),
            None => self.with_label(label).without_index(),
        }
    }
}

struct RustPath<'e>(&'e Invalid);

impl fmt::Display for RustPath<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        self.0.visit_steps(&mut |step| {
            match step {
                Step::Field(name, _) => write!(f, "{separator}{name}")?,
                Step::Index(index) => write!(f, "[{index}]")?,
                Step::Entry => {}
            }
            separator = ".";
            Ok(())
        })
    }
}
