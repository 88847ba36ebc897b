//! The grammar of options. `rows.rs` lists every option as a [`Spec`], and that one table drives
//! parsing, the errors for a misplaced option, and the suggestions for a mistyped one.

mod rows;

pub use self::rows::{FROZEN, OPTIONS, RULES};
use crate::rules;

/// How the rest of the macro asks for an option.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Attr,
    Bound,
    Builder,
    ByRef,
    Check,
    Clone,
    Code,
    Computed,
    Const,
    Copy,
    Crate,
    Default,
    Deref,
    Derive,
    Draft,
    Each,
    Error,
    Fallible,
    Field,
    Get,
    Into,
    IntoField,
    IntoParts,
    Lazy,
    Lowercase,
    Map,
    Marker,
    Name,
    Nested,
    New,
    Normalize,
    Patch,
    Prefix,
    Reason,
    Recover,
    Required,
    /// Any rule other than `check`.
    Rule,
    Shallow,
    Shared,
    Skip,
    StripOption,
    Trait,
    Trim,
    Trust,
    Unchecked,
    Uppercase,
    Vis,
    With,
}

impl Key {
    /// Whether it tests a field's value.
    pub fn is_rule(self) -> bool {
        matches!(self, Self::Rule | Self::Check)
    }
}

/// What an `#[immutable(..)]` is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Record,
    Field,
}

/// What a value, or an item of a list, must be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Attribute,
    /// A list of values, or a constant that is one.
    Choices,
    Expr,
    /// A field's name or index.
    Member,
    Function,
    /// A number or a range.
    Lengths,
    Name,
    Path,
    Predicate,
    /// The start of a name.
    Prefix,
    Range,
    String,
    /// A string literal or a constant.
    Text,
    Type,
    Vis,
}

/// What may stand in an option's parentheses.
#[derive(Clone, Copy)]
pub enum List {
    /// Values, as in `trust(A, B)`.
    Items(Kind),
    /// Further options, as in `get(prefix = get_)`.
    Options(&'static [Spec]),
    /// As `Options`, for a list that includes the integrations' traits. It is a function
    /// because Rust 1.88 does not let a `const` refer to a `LazyLock`.
    Traits(fn() -> &'static [Spec]),
    /// The option's value, if it takes one, and then these.
    Settings(&'static [Spec]),
    /// More [`RULES`].
    Rules,
}

/// One row of the table: an option, and the forms that it may have.
#[derive(Clone, Copy)]
pub struct Spec {
    pub name: &'static str,
    pub key: Key,
    /// `None` if it may be on the struct or on a field.
    pub only_on: Option<Place>,
    /// Whether `name` may stand alone.
    pub bare: bool,
    /// For `name = value`.
    pub value: Option<Kind>,
    /// For `name(..)`.
    pub list: Option<List>,
    /// A correct use, for errors.
    pub example: &'static str,
    /// The fix for the option in the wrong place. If empty, the fix is to move it.
    pub instead: &'static str,
    /// For a rule, whose row is in its own file in `rules/`.
    pub read_rule: Option<rules::Read>,
}

/// An option that is written `name`.
pub const fn flag(name: &'static str, key: Key) -> Spec {
    Spec {
        name,
        key,
        only_on: None,
        bare: true,
        value: None,
        list: None,
        example: name,
        instead: "",
        read_rule: None,
    }
}

/// An option that is written `name = value`.
pub const fn value(name: &'static str, key: Key, kind: Kind, example: &'static str) -> Spec {
    Spec {
        bare: false,
        value: Some(kind),
        example,
        ..flag(name, key)
    }
}

/// An option that is written `name(..)`.
pub const fn list(name: &'static str, key: Key, list: List, example: &'static str) -> Spec {
    Spec {
        bare: false,
        example,
        ..flag(name, key)
    }
    .or_list(list)
}

/// A trait in a list such as `derive(..)`.
const fn derivable(name: &'static str) -> Spec {
    flag(name, Key::Trait)
}

impl Spec {
    /// Allows it only on the struct.
    pub const fn record(self) -> Self {
        Self {
            only_on: Some(Place::Record),
            ..self
        }
    }

    /// Allows it only on a field.
    pub const fn field(self) -> Self {
        Self {
            only_on: Some(Place::Field),
            ..self
        }
    }

    /// Also allows the name alone.
    const fn or_bare(self) -> Self {
        Self { bare: true, ..self }
    }

    /// Also allows `name(..)`.
    const fn or_list(self, list: List) -> Self {
        Self {
            list: Some(list),
            ..self
        }
    }

    const fn instead(self, instead: &'static str) -> Self {
        Self { instead, ..self }
    }

    pub fn fits(&self, place: Place) -> bool {
        self.only_on.is_none_or(|only| only == place)
    }
}

/// Which options a list may hold, and where that list is.
#[derive(Clone, Copy)]
pub struct ListContext {
    pub specs: &'static [Spec],
    pub place: Place,
    /// The option whose brackets hold the list.
    pub within: Option<&'static str>,
}

impl ListContext {
    /// The option of this name, if it is allowed here.
    pub fn find(self, name: &str) -> Option<&'static Spec> {
        self.specs
            .iter()
            .find(|spec| spec.name == name && spec.fits(self.place))
    }
}
