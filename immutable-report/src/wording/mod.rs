//! Everything that depends on another crate's wording: its messages, and the names of its types.
//!
//! No crate promises to keep these. So each function here recognises only what it knows, and
//! anything else gets the most cautious answer. If a wording changes, the report says less, but
//! nothing false. The tests in `tests/report/causes.rs` and `tests/crates/ecosystem/` run each
//! function against the real crate, so we notice.

mod formats;
mod serde;

pub use self::{formats::*, serde::*};
