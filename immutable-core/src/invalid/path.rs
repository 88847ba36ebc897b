//! The way from a record to the value that failed.

use core::fmt;

use super::Invalid;

/// `Record.field`, its key and the rule's code. The macro writes one where the first does not tell the others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Label(pub &'static str, pub Key, pub Option<&'static str>);

/// Where serde has a field.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key {
    /// Under its name; or, for a newtype's, in the record's place.
    Usual,
    Named(&'static str),
    Position(usize),
    /// In the record's place, as under `flatten`.
    Absent,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Step {
    Field(&'static str, Key),
    Index(usize),
    /// Into a map, whose key is a value and so is not kept.
    Entry,
}

impl Invalid {
    /// The way to the value that failed, in Rust's names: `stars[1]`, or under `nested`, `lines[2].quantity`. Empty for
    /// a record check that names no `field`.
    #[must_use]
    pub fn path(&self) -> impl fmt::Display + '_ {
        Path(self)
    }

    fn steps(&self) -> impl Iterator<Item = Step> {
        let field = self.field().map(|name| Step::Field(name, self.label().1));
        let steps = field.into_iter().chain(self.index().map(Step::Index));
        #[cfg(feature = "alloc")]
        let steps = steps.chain(
            self.more
                .0
                .iter()
                .flat_map(|more| more.below.iter().copied()),
        );
        steps
    }

    /// The steps in a document. Each field is under its key there.
    #[cfg(feature = "serde")]
    pub(crate) fn document_steps(&self) -> impl Iterator<Item = Step> {
        self.steps().filter_map(|step| match step {
            Step::Field(name, Key::Usual)
                if name.starts_with(|first: char| first.is_ascii_digit()) =>
            {
                None
            }
            Step::Field(_, Key::Absent) => None,
            Step::Field(_, Key::Named(key)) => Some(Step::Field(key, Key::Usual)),
            Step::Field(_, Key::Position(index)) => Some(Step::Index(index)),
            step => Some(step),
        })
    }

    /// Makes an inner record's error that of the field `label`, in which `steps` lead to that record.
    #[cfg(feature = "alloc")]
    pub(crate) fn inside(
        mut self,
        label: &'static Label,
        mut steps: alloc::vec::Vec<Step>,
    ) -> Self {
        let code = self.code();
        steps.extend(self.steps());
        self = self.unplaced();
        if let Some(&Step::Index(index)) = steps.first() {
            self = self.at(index);
            steps.remove(0);
        }
        let more = self.more();
        (more.code, more.below) = (Some(code), steps);
        self.labelled(label)
    }
}

struct Path<'e>(&'e Invalid);

impl fmt::Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .steps()
            .enumerate()
            .try_for_each(|(position, step)| match step {
                Step::Field(name, _) => write!(f, "{}{name}", if position == 0 { "" } else { "." }),
                Step::Index(index) => write!(f, "[{index}]"),
                Step::Entry => Ok(()),
            })
    }
}
