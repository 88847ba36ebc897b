//! The calls that can be made on a record, as data.
//!
//! Every value is a [`Value`]. A record is an object with its Rust field names as keys, and `None`
//! is `null`. A *document* is different: it is JSON as serde sees it, with renamed keys.

use std::any::Any;

use serde_json::Value;

pub type Object = serde_json::Map<String, Value>;

#[derive(Debug)]
pub enum Constructor {
    New(Value),
    /// `new` or `new_or_panic`, from inside a `const fn`.
    NewInConst(Value),
    Default,
    /// Calls the setters for `set`, and then the `each` methods for `added`.
    Builder {
        set: Value,
        added: Value,
    },
    /// Writes a draft as a struct literal, and freezes it.
    Freeze(Value),
    FreezeDefaultDraft,
    Deserialize(Value),
    /// Reads a draft from the document, and freezes it.
    DeserializeDraft(Value),
    /// Parses these flags, each with its value if it takes one.
    Parse(Vec<(String, Option<String>)>),
}

#[derive(Debug)]
pub enum Update {
    /// Under `strip_option`, `null` calls the `without_` method.
    With { field: String, value: Value },
    /// The closure asserts that it is given `old`.
    Map {
        field: String,
        old: Value,
        new: Value,
    },
    /// `items` is a collection with one item.
    Each { field: String, items: Value },
    /// Assigns to these fields of the draft.
    Edit(Value),
    /// Reads a patch from the document, and applies it.
    Apply(Value),
}

#[derive(Debug, Clone, Copy)]
pub enum Reading {
    Getters,
    Serialize,
    SerializeDraft,
}

#[derive(Debug, PartialEq)]
pub enum Failure {
    /// serde or clap returned an error.
    Unreadable,
    /// A method returned the record's error, which has this code.
    Check(String),
    /// The same under `recover`, with the record that came back.
    Recovered(String, Value),
    Panic(String),
}

pub type Outcome = Result<Box<dyn Subject>, Failure>;

/// Makes a compiled record.
pub type Construct = fn(&Constructor) -> Outcome;

/// A compiled record.
pub trait Subject: Any {
    fn duplicate(&self) -> Box<dyn Subject>;
    fn read(&self, reading: Reading) -> Value;
    fn update(self: Box<Self>, update: &Update) -> Outcome;
}
