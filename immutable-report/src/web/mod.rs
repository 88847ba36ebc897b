//! Extractors and responses for web frameworks.

mod axum;
#[cfg(feature = "utoipa6")]
mod openapi;

pub use self::axum::{Json, JsonRejection};
