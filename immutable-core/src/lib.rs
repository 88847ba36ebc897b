#![doc = include_str!("reference/crate.md")]
#![no_std]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
#[macro_use]
mod rules;

#[doc(hidden)]
mod container_kind;
#[doc(hidden)]
mod counts;
#[cfg(feature = "alloc")]
mod edit;
mod frozen;
mod immutable;
mod impls;
#[cfg(feature = "__integrations")]
#[doc(hidden)]
mod integrations;
mod invalid;
mod length;
#[cfg(any(doc, doctest))]
pub mod manual;
#[cfg(feature = "std")]
mod memo;
#[cfg(any(feature = "arbitrary1", feature = "schemars1", feature = "__utoipa"))]
#[doc(hidden)]
mod outline;
mod pass_through;
mod rejected;
#[cfg(feature = "report")]
pub mod report;
mod var;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

#[doc = include_str!("reference/derive.md")]
#[doc(inline)]
pub use immutable_derive::Immutable;
#[doc = include_str!("reference/frozen.md")]
#[doc(inline)]
pub use immutable_derive::frozen;

#[cfg(feature = "alloc")]
pub use crate::edit::Edit;
#[cfg(feature = "std")]
pub use crate::memo::Memo;
pub use crate::{
    frozen::Frozen, immutable::Immutable, invalid::Invalid, length::Length, rejected::Rejected,
    var::Var,
};
