//! The types and functions that the records' fields and attributes name.

use std::fmt;

use generator::weight::{BAD_FIELD, weight};
use immutable_core::{Immutable, Invalid};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::ToValue;

/// The type in `error = ..`. It keeps only the code.
#[derive(Debug)]
pub struct OwnError(pub String);

impl From<Invalid> for OwnError {
    fn from(error: Invalid) -> Self {
        Self(error.code().to_owned())
    }
}

impl fmt::Display for OwnError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for OwnError {}

/// The type of a computed field, which should not need `Deserialize`.
#[derive(Immutable, Debug, Clone, Serialize)]
#[immutable(const)]
pub struct Label(u8);

impl ToValue for Label {
    fn to_value(&self) -> Value {
        self.0.into()
    }
}

/// The type of a flattened computed field.
#[derive(Immutable, Debug, Clone, Serialize, Deserialize)]
#[immutable(const)]
pub struct Total {
    total: u8,
}

impl ToValue for Total {
    fn to_value(&self) -> Value {
        self.total.into()
    }
}

pub const fn digit_text(digit: u8) -> &'static str {
    ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"][digit as usize]
}

pub fn weigh(value: &dyn ToValue) -> u8 {
    weight(&value.to_value())
}

pub const fn is_good_number(number: &u8) -> bool {
    *number != BAD_FIELD
}

pub fn is_good(value: &dyn ToValue) -> bool {
    weigh(value) != BAD_FIELD
}

pub fn require_good(value: &dyn ToValue) -> Result<(), OwnError> {
    if is_good(value) {
        Ok(())
    } else {
        Err(OwnError("own".to_owned()))
    }
}

pub fn sorted(mut numbers: Vec<u8>) -> Vec<u8> {
    numbers.sort_unstable();
    numbers
}

/// For `#[serde(with = "..")]`: 5 is written as `"5"`.
pub mod as_text {
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub fn serialize<S: Serializer>(number: &u8, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(number)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u8, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(D::Error::custom)
    }
}

/// The same for an `Option`, where `None` is `null`.
pub mod as_optional_text {
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

    pub fn serialize<S: Serializer>(number: &Option<u8>, serializer: S) -> Result<S::Ok, S::Error> {
        number
            .map(|number| number.to_string())
            .serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u8>, D::Error> {
        let text = Option::<String>::deserialize(deserializer)?;
        text.map(|text| text.parse().map_err(D::Error::custom))
            .transpose()
    }
}
