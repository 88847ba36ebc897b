//! Runs the recipe for a web request.
#![cfg(doctest)]
#![doc = include_str!("../../../../docs/recipes/web-request.md")]
