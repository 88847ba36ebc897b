//! A record, with every decision made: names, argument and return types, and what can fail.
//!
//! Generators ask the model, and decide nothing themselves. So two of them cannot disagree about,
//! say, what an absent field gets.
//!
//! The model is built from any input, however wrong. The methods are then generated together with
//! the errors, and the code that calls them adds no errors of its own.

mod bounds;
mod builder;
mod computed;
mod deep;
mod default;
mod derives;
mod draft;
mod failing_default;
mod field;
mod field_methods;
mod method;
mod patch;
mod record;
mod rule;
mod serde;
mod storage;
pub mod unchecked;
mod variant;
mod view;

#[cfg(any(test, feature = "utoipa"))]
pub use self::serde::renamed;
pub use self::{
    builder::Builder,
    deep::DeepCheck,
    default::DefaultValue,
    derives::Trait,
    draft::{Draft, DraftMethods},
    field::{Argument, Field, Read, Role},
    method::Method,
    patch::Patch,
    record::Record,
    rule::{Normalizer, Rule},
    serde::{ContainerDefault, Conversion, MissingKey, Placement},
    storage::Storage,
    variant::Variant,
    view::{Borrowed, Pointer, VIEW_KEYS, View, can_deref},
};
pub use crate::parse::{Direction, SerdeAttrs, SerdeEntry};
