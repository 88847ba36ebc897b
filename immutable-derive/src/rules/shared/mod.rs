//! What several rules have in common.

pub mod constants;
pub mod lengths;
pub mod literals;
