//! The arithmetic of the records' own checks, defaults and computed fields.

use serde_json::Value;

/// The weight that a field's `check` rejects.
pub const BAD_FIELD: u8 = 5;

/// The mix of two fields that a record's `check` rejects.
pub const BAD_RECORD: u8 = 7;

/// A digit that depends on every part of a value. A digit is its own weight.
pub fn weight(value: &Value) -> u8 {
    let total = match value {
        Value::Null => 0,
        Value::Bool(flag) => u64::from(*flag),
        Value::Number(number) => number.as_u64().unwrap(),
        Value::String(text) => text.len() as u64,
        Value::Array(items) => items.iter().map(|item| u64::from(weight(item)) + 1).sum(),
        Value::Object(parts) => parts.values().map(|part| u64::from(weight(part))).sum(),
    };
    (total % 10) as u8
}

/// A digit that depends on two weights.
pub const fn mix(first: u8, second: u8) -> u8 {
    (first + second * 3) % 10
}
