//! Runs the recipe for a database row.
#![cfg(doctest)]
#![doc = include_str!("../../../../docs/recipes/database-row.md")]
