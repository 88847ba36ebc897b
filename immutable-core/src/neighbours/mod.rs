//! A file for each other crate: what the code that is generated for it calls. Each is behind its feature.

#[cfg(feature = "schemars1")]
pub mod schemars;
