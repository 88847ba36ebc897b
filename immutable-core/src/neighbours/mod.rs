//! A file for each other crate: what the code that is generated for it calls. Each is behind its feature.

#[cfg(feature = "arbitrary1")]
pub mod arbitrary;
#[cfg(feature = "borsh1")]
pub mod borsh;
#[cfg(any(feature = "borsh1", feature = "sqlx09"))]
pub mod boxed;
#[cfg(feature = "clap4")]
pub mod clap;
#[cfg(any(feature = "schemars1", feature = "utoipa6"))]
pub mod json_schema;
#[cfg(feature = "report")]
pub mod report;
#[cfg(feature = "schemars1")]
pub mod schemars;
#[cfg(feature = "sqlx09")]
pub mod sqlx;
#[cfg(feature = "utoipa6")]
pub mod utoipa;
