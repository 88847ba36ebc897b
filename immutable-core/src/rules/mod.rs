//! The rules, one to a file. Generated code calls them through `__private`.
//!
//! A rule's file has everything that happens at run time for that rule:
//!
//! - a trait for the types that it accepts, whose `on_unimplemented` message is the error for
//!   any other type. A trait with a `Via` parameter looks through pointers and `Option`s, as
//!   [`via`] explains;
//! - the function that tests a value and builds the `Invalid`. Its parameter `site` is
//!   `"Record.field"`;
//! - an `assert_` function, if the rule can run in the `const fn` `new_or_panic`;
//! - a method that adds the rule to an `Outline`, which the schemas and `Arbitrary` read.

/// Compiles the items only if an integration that reads an `Outline` is enabled.
macro_rules! if_outline {
    ($($item:item)*) => {$(
        #[cfg(any(feature = "arbitrary1", feature = "schemars1", feature = "__utoipa"))]
        $item
    )*};
}

#[macro_use]
pub mod support;
pub mod via;

pub mod check;
pub mod email;
pub mod finite;
pub mod inner;
#[cfg(feature = "alloc")]
pub mod keys;
pub mod len;
pub mod len_bytes;
pub mod new_item;
pub mod normalize;
pub mod one_of;
pub mod parse;
#[cfg(feature = "regex1")]
pub mod pattern;
pub mod range;
pub mod unique;
