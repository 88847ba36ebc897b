//! What we need to know about Rust beyond syn's trees. Nothing here knows of records or options.

pub mod attrs;
pub mod exprs;
pub mod names;
mod node;
pub mod params;
mod rename;
mod spelling;
mod text;
mod variables;
mod vis;

pub use self::{
    node::Node, rename::Rename, spelling::Ty, text::text, variables::free_variables, vis::Vis,
};
