//! The private functions that hold the user's defaults, normalizers and rules, and the calls to them.
//!
//! Each expression is emitted once, so that a mistake in it is reported once, and in a function of
//! its own, so that its `return` or `?` cannot leave a constructor.

pub mod calls;
pub mod constant;
pub mod functions;
#[cfg(any(test, feature = "outline"))]
pub mod outline;
pub mod rules;
pub mod wording;
