//! Other crates' traits. Each is that crate's own derive on a twin of the struct, and then the one checked path.

#[cfg(any(test, feature = "schemars1", feature = "utoipa6"))]
mod schema;
#[cfg(any(test, feature = "schemars1"))]
mod schemars;
pub mod serde;
