//! What we need to know about Rust beyond syn's trees. Nothing here knows of records or options.

pub mod attrs;
pub mod exprs;
pub mod names;
mod node;
pub mod params;
mod rename;
mod text;
mod types;
mod variables;
mod vis;

pub use self::{
    node::Node, rename::Rename, text::text, types::Ty, variables::free_variables, vis::Vis,
};
