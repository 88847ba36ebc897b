//! `Deserialize`, and a frozen record's `Serialize`.

pub mod bounds;
pub mod conversion;
pub mod deserialize;
pub mod entries;
pub mod fields;
pub mod readable;
pub mod reader;
#[cfg(any(test, feature = "report"))]
pub mod survey;
pub mod variants;
