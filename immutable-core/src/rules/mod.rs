//! A file for each rule: its test and its reason. Generated code only calls them, through `__private`.
//!
//! The type decides what a rule does, not its spelling. So the traits here have a parameter `Via`, which
//! rustc infers: the way from the field's type, through `Deref`s and `Option`s, to what the rule tests.

mod check;
mod collections;
mod constant;
mod counts;
mod email;
mod finite;
mod inner;
mod len;
#[cfg(feature = "alloc")]
mod normalize;
mod parse;
#[cfg(feature = "regex1")]
mod pattern;
mod range;
mod step;
mod text;
mod via;
mod words;

#[cfg(feature = "alloc")]
pub use self::normalize::*;
#[cfg(feature = "regex1")]
pub use self::pattern::*;
pub use self::{check::*, constant::*, counts::*, email::*, finite::*, inner::*, len::*, parse::*, range::*, step::*};
