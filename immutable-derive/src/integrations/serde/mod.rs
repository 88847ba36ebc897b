//! `Deserialize`, and a frozen record's `Serialize`.

pub mod bounds;
mod conversion;
mod deserialize;
pub mod entries;
pub mod fields;
mod readable;
mod reader;
#[cfg(any(test, feature = "report"))]
mod survey;
mod variants;
