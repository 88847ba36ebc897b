//! The private functions that hold the user's defaults, normalizers and rules, and the calls to
//! them.
//!
//! Each of the user's expressions is written once, so that a mistake in it is reported once. It
//! gets a function of its own, so that a `return` or a `?` in it cannot leave a constructor.

pub mod calls;
pub mod constant;
pub mod functions;
pub mod new_item;
#[cfg(any(test, feature = "outline"))]
pub mod outline;
pub mod rules;
