//! `Deserialize`, `JsonSchema` and a frozen record's `Serialize`. The first two are the other crate's own derive,
//! on a twin of the struct.

mod bounds;
mod conversion;
mod deserialize;
pub mod entries;
mod reader;
mod schema;
mod scope;
mod slots;
mod twin;
