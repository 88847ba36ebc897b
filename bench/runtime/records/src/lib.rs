//! The same records twice: from the macros, and as a person would write them.

pub mod hand;
pub mod ours;
