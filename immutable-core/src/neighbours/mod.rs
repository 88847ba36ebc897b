//! A file for each other crate: what the code that is generated for it calls. Each is behind its feature.

#[cfg(any(feature = "schemars1", feature = "utoipa6"))]
pub mod json_schema;
#[cfg(feature = "schemars1")]
pub mod schemars;
