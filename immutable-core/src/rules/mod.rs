//! A file for each rule: its test, its words, its parameters and its part of an `Outline`, from which the schemas take
//! their keywords and `Arbitrary` its values. Generated code only calls them, through `__private`.
//!
//! The type decides what a rule does, not its spelling. So the traits here have a parameter `Via`, which
//! rustc infers: the way from the field's type, through `Deref`s and `Option`s, to what the rule tests.

/// Items that only the consumers of an `Outline` need.
macro_rules! outlined {
    ($($item:item)*) => {
        $(#[cfg(any(feature = "arbitrary1", feature = "schemars1", feature = "utoipa6"))] $item)*
    };
}

pub mod check;
#[macro_use]
mod collections;
pub mod constant;
pub mod counts;
pub mod email;
pub mod finite;
pub mod inner;
#[cfg(feature = "alloc")]
pub mod keys;
pub mod len;
#[cfg(feature = "alloc")]
pub mod normalize;
pub mod one_of;
pub mod parse;
#[cfg(feature = "regex1")]
pub mod pattern;
pub mod range;
pub mod step;
mod text;
pub mod unique;
pub mod via;
pub mod words;
