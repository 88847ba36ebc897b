//! The record's impls of std's traits, and of `Immutable`.

pub mod borrow_warning;
pub mod comparison;
pub mod default;
pub mod marker;
pub mod newtype;
