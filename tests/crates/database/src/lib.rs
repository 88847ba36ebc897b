//! Runs the manual's example of sqlx, which is empty without the feature `sqlite`.
#![cfg(doctest)]
#![doc = include_str!("../../../../immutable-core/src/reference/other_crates.md")]
