//! The record's impls of std's traits, and of `Immutable`.

pub mod comparison;
pub mod default;
pub mod marker;
pub mod newtype;
