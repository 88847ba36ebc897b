//! Other crates' traits. Each is that crate's own derive on a twin of the struct, and then the one checked path.

mod schemars;
pub mod serde;
