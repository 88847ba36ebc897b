//! Compiles and runs the Rust examples of the README and `docs/`. `tests/crates/migrating` has those of `migrating.md`.
#![cfg(doctest)]

#[doc = include_str!("../../README.md")]
mod readme {}
#[doc = include_str!("../../docs/architecture.md")]
mod architecture {}
#[doc = include_str!("../../docs/checks.md")]
mod checks {}
#[doc = include_str!("../../docs/errors.md")]
mod errors {}
#[doc = include_str!("../../docs/performance.md")]
mod performance {}
#[doc = include_str!("../../docs/storage.md")]
mod storage {}
