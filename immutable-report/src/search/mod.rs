//! The search: deserializes a type from a tree, and records every failure.
//!
//! [`Reader`] is the deserializer. `scalar`, `seq`, `map` and `variant` handle each kind of node,
//! and [`State`] holds what has been found so far.
//!
//! # How it gets past the first error
//!
//! A visitor that is given an error usually returns it at once, and we cannot make it go on. Nor
//! can we hide the error from it: some visitors recover, and then the document has no problem
//! there. So each error goes to the visitor, just as it would from the format.
//!
//! - If the visitor recovers, the state is rolled back to a [`Checkpoint`] from before the error.
//! - If it gives up, the container saves where it stopped and asks for a *replay*. The type is
//!   deserialized once more, and this time the container starts at its next key or item. A replay
//!   only finds problems. It never returns a value, since it has skipped part of the container.
//!
//! A record does not need replays. It lists its fields instead: see the `hooks` module.
//!
//! # Silent failures
//!
//! Sometimes a value fails here although the real format might accept it (see
//! [`Format`](crate::document::Format)). Such a failure is *silent*. It is not reported, but it
//! still counts as a failure, so no check runs on the values that enclose it.

mod error;
mod map;
mod outcome;
mod reader;
mod redact;
mod reword;
mod scalar;
mod seq;
mod state;
mod variant;

use std::rc::Rc;

use serde::Deserialize;

#[cfg(any(feature = "serde_json1", feature = "toml1", feature = "urlencoded07"))]
pub use self::outcome::Spans;
pub use self::{
    error::{Error, FindingCell, StateHandle},
    outcome::Outcome,
    reader::{Context, Reader},
    state::{Checkpoint, Cursor, MapView, RecordProgress, State},
};
use crate::document::Tree;

/// Searches `tree` for everything that stops it from being a `T`.
///
/// `source` is the text that was given to `Tree::read`. `T` may borrow from it.
pub fn search<'de, T: Deserialize<'de>>(tree: Tree, source: &'de str) -> Outcome {
    let context = Context {
        state: Rc::new(State::new(tree)),
        source,
    };
    // Even a value that is read successfully is dropped, because the format has rejected it.
    let _ = Reader::root(&context).read::<T>();
    Outcome::new(context.state)
}
