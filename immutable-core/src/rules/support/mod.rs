//! Code that several rules share.

#[macro_use]
mod collections;
pub mod const_assert;
pub mod const_string;
pub mod length_errors;
pub mod outcome;
pub mod text;
