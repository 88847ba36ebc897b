//! The rules: the options that test a value, such as `range = 1..=10`. Each has a file here.
//!
//! A rule's file holds its row of the grammar (`SPEC`), and its answers to the questions of
//! [`Definition`]. That trait has no default methods, so a new rule does not compile until it has
//! answered them all. The test itself is a function in `immutable-core`, which the rule calls.

mod broken;
pub mod check;
mod definition;
pub mod email;
pub mod finite;
mod grammar;
pub mod inner;
pub mod keys;
pub mod len;
pub mod len_bytes;
pub mod one_of;
pub mod pattern;
pub mod range;
pub mod shared;
pub mod unique;

pub use self::{
    definition::{ConstRule, Definition, Facts, Outcome, Values},
    grammar::Read,
};

/// Which rule this is, with its argument.
#[derive(Clone, Copy)]
pub enum Test<'a> {
    Range(range::Range<'a>),
    Len(len::Len<'a>),
    LenBytes(len_bytes::LenBytes<'a>),
    Pattern(pattern::Pattern<'a>),
    Email,
    Finite,
    OneOf(one_of::OneOf<'a>),
    Unique,
    Inner,
    Keys,
    Check(check::Check<'a>),
    /// A rule with a mistake, which has been reported.
    Broken,
}

impl Test<'_> {
    pub fn definition(&self) -> &dyn Definition {
        match self {
            Self::Range(range) => range,
            Self::Len(len) => len,
            Self::LenBytes(len_bytes) => len_bytes,
            Self::Pattern(pattern) => pattern,
            Self::Email => &email::Email,
            Self::Finite => &finite::Finite,
            Self::OneOf(one_of) => one_of,
            Self::Unique => &unique::Unique,
            Self::Inner => &inner::Inner,
            Self::Keys => &keys::Keys,
            Self::Check(check) => check,
            Self::Broken => &broken::Broken,
        }
    }
}
