//! The record's trait impls, serde's aside.

pub mod comparison;
pub mod default;
pub mod marker;
pub mod newtype;
