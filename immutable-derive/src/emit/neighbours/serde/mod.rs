//! `Deserialize`, and a frozen record's `Serialize`.

pub mod bounds;
mod conversion;
mod deserialize;
pub mod entries;
pub mod fields;
mod reader;
mod slots;
