//! The reference, in chapters.
//!
//! [`#[derive(Immutable)]`](derive@crate::Immutable) has the glossary, and the index of every
//! option and feature.

#[doc = include_str!("reference/methods.md")]
pub mod methods {}
#[doc = include_str!("reference/updating.md")]
pub mod updating {}
#[doc = include_str!("reference/builders.md")]
pub mod builders {}
#[doc = include_str!("reference/rules.md")]
pub mod rules {}
#[doc = include_str!("reference/failures.md")]
pub mod failures {}
#[doc = include_str!("reference/traits.md")]
pub mod traits {}
#[doc = include_str!("reference/schemas.md")]
pub mod schemas {}
#[doc = include_str!("reference/other_crates.md")]
pub mod other_crates {}
#[doc = include_str!("reference/bypasses.md")]
pub mod bypasses {}
#[doc = include_str!("reference/deep_check.md")]
pub mod deep_check {}
