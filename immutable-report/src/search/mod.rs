//! Reads a tree as a type, and notes each failure.
//!
//! `reader` is the deserializer, with `scalar`, `seq`, `map` and `variant` for each kind of node. A failure goes to the
//! visitor as it would from the format, since the visitor may forgive it. If it does not, the value is read again from the
//! next key or item. The `ledger` keeps the findings, and how far each container has got.

mod error;
mod finding;
mod ledger;
mod map;
mod outcome;
mod reader;
mod scalar;
mod seq;
mod variant;
pub mod words;

use std::rc::Rc;

use serde::Deserialize;

pub use self::{
    error::{Error, Handle, Parcel},
    finding::{Finding, Kind},
    ledger::{Ledger, MAX_PROBLEMS, Mark, Stop},
    outcome::Outcome,
    reader::{Context, Position, Reader, View},
};
use crate::document::Tree;

/// `source` is what the tree was read from, if it lends text.
pub fn search<'de, T: Deserialize<'de>>(tree: Tree, source: &'de str) -> Outcome {
    let context = Context {
        ledger: Rc::new(Ledger::new(tree)),
        source,
    };
    // Whatever it gives is dropped: the format has refused the document.
    let _ = Reader::root(&context).read::<T>();
    Outcome(context.ledger)
}
