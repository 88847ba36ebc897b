//! Tests options in combination, on records that are chosen at random.
//!
//! 1. [`choose`] describes a few records, in the types of [`shape`].
//! 2. [`source`] writes them as Rust. The `records` crate compiles that.
//! 3. [`compare`] makes random [`call`]s on each compiled record, and asks the `model` what each
//!    one should give.
//!
//! This crate does not depend on the library under test. Its model follows the manual.

pub mod call;
pub mod choose;
pub mod compare;
pub mod events;
mod inputs;
mod model;
pub mod shape;
pub mod source;
pub mod weight;
