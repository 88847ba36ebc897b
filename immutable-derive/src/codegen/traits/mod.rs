//! The record's trait impls, serde's aside.

mod comparison;
mod default;
mod marker;
mod newtype;
