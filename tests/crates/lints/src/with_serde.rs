//! Records that serde reads and writes.

use std::borrow::Cow;

use immutable_core::{Immutable, frozen};
use serde::{Deserialize, Deserializer, Serialize};

/// Derived.
#[derive(Immutable, Debug, Serialize)]
#[immutable(derive(Default, Deserialize), draft(derive(Debug, Deserialize)))]
#[serde(default)]
pub struct Listener<'a, T> {
    #[immutable(default = 80, range = 1..)]
    port: u16,
    host: &'a str,
    #[serde(skip)]
    #[immutable(default = host.len())]
    length: usize,
    extra: T,
}

/// Frozen.
#[frozen]
#[derive(Debug, Serialize, Deserialize)]
pub struct Port(#[immutable(range = 1..)] u16);

/// Converted.
#[frozen]
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(from = "u8", into = "u8")]
pub struct Byte(u8);

impl From<u8> for Byte {
    fn from(value: u8) -> Self {
        Self::new(value)
    }
}

impl From<Byte> for u8 {
    fn from(byte: Byte) -> Self {
        byte.0
    }
}

fn halved<'de, D: Deserializer<'de>>(input: D) -> Result<u8, D::Error> {
    u8::deserialize(input).map(|number| number / 2)
}

/// Borrowed, and read by a function.
#[derive(Immutable, Debug)]
#[immutable(derive(Deserialize))]
pub struct Note<'a> {
    #[serde(borrow)]
    #[immutable(len = 1..)]
    body: Cow<'a, str>,
    #[serde(deserialize_with = "halved")]
    half: u8,
    #[immutable(default = body.len())]
    length: usize,
}

/// Described.
#[frozen]
#[derive(Debug, Deserialize, schemars::JsonSchema)]
pub struct Line<T> {
    #[immutable(range = 1..)]
    count: u8,
    #[immutable(len = ..3, inner(email))]
    mails: Vec<String>,
    extra: T,
}
