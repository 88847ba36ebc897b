//! Compiles and runs the Rust examples of the README and `docs/`.
//!
//! Pages that need heavy dependencies are run by the crates in `tests/crates` that have them:
//! `database`, `ecosystem` and `migrating`.
#![cfg(doctest)]

#[doc = include_str!("../../README.md")]
mod readme {}
#[doc = include_str!("../../docs/guide.md")]
mod guide {}
#[doc = include_str!("../../docs/errors.md")]
mod errors {}
#[doc = include_str!("../../docs/performance.md")]
mod performance {}
#[doc = include_str!("../../docs/architecture.md")]
mod architecture {}
#[doc = include_str!("../../docs/recipes/newtype.md")]
mod newtype {}
#[doc = include_str!("../../docs/recipes/configuration.md")]
mod configuration {}
#[doc = include_str!("../../docs/recipes/undo.md")]
mod undo {}
#[doc = include_str!("../../docs/recipes/state-machine.md")]
mod state_machine {}
