//! What we need to know about Rust, beyond what syn tells us. Nothing here knows about records.

pub mod attrs;
pub mod exprs;
pub mod names;
mod node;
pub mod params;
mod parts;
mod rename;
mod text;
pub mod trees;
mod types;
mod variables;
mod vis;

pub use self::{
    node::Node, parts::parts_mut, rename::Rename, text::text, types::Ty, variables::free_variables,
    vis::Vis,
};
