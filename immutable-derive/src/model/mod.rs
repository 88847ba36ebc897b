//! A record, with every decision made: names, argument and return types, and what can fail.
//!
//! It is built from any input, however wrong, so that the methods can be emitted beside the errors.

mod builder;
mod computed;
mod deep;
mod derives;
mod draft;
mod failing_default;
mod field;
mod method;
mod patch;
mod record;
mod rule;
mod serde;
mod view;

#[cfg(any(test, feature = "report", feature = "schema"))]
pub use self::serde::renamed;
#[cfg(any(test, feature = "report"))]
pub use self::serde::renamed_variant;
pub use self::{
    builder::Builder,
    deep::DeepCheck,
    derives::Trait,
    draft::Draft,
    field::{Argument, DefaultValue, Field, Role},
    method::Method,
    patch::Patch,
    record::{Record, Storage},
    rule::{Normalizer, Rule},
    serde::{Conversion, Filling, Placement},
    view::{Borrowed, Pointer, VIEW_KEYS, View, can_deref},
};
pub use crate::parse::{Direction, SerdeAttrs, SerdeEntry};
