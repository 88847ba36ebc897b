//! A checked record and a plain struct with the same `#[serde(..)]` attributes accept the same
//! input,
//! yield the same value and give the same error text, in every storage and format.

#[macro_use]
mod harness;

mod containers;
mod differences;
mod enums;
mod fields;
mod generics;
