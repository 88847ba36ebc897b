//! `Deserialize`, and a frozen record's `Serialize`.

mod bounds;
mod conversion;
mod deserialize;
pub mod entries;
mod reader;
mod slots;
pub mod twin;
