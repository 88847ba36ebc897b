//! Everything that the generated code names.

mod calls;
mod in_records;
mod values;

pub use std::collections::BTreeMap;

pub use clap::Parser;
pub use generator::{
    call::{Construct, Constructor, Outcome, Reading, Subject, Update},
    events::{Event, note},
    weight::{BAD_RECORD, mix},
};
pub use immutable_core::{Edit, Immutable, Memo, frozen};
pub use serde::{Deserialize, Serialize};
pub use serde_json::Value;

pub use self::{calls::*, in_records::*, values::*};
