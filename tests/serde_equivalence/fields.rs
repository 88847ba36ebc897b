//! The attributes of fields.

pub use std::{fmt::Display, str::FromStr};

use serde::{Deserialize, Deserializer, de::Error};

pub fn parse<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(input: D) -> Result<T, D::Error> {
    String::deserialize(input)?
        .parse()
        .map_err(D::Error::custom)
}

pub mod as_text {
    pub use super::parse as deserialize;

    pub fn serialize<S: serde::Serializer>(
        value: &impl ToString,
        output: S,
    ) -> Result<S::Ok, S::Error> {
        output.serialize_str(&value.to_string())
    }
}

#[test]
fn rename_and_alias() {
    in_every_storage!({
        pub struct User {
            #[serde(rename = "Self", alias = "User", alias = "n")]
            name: String,
        }
    });
    agree!(User,
        accepts [r#"{"Self": "a"}"#, r#"{"User": "a"}"#, r#"{"n": "a"}"#],
        rejects [r#"{"name": "a"}"#, r#"{"n": "a", "User": "b"}"#]);
}

#[test]
fn default() {
    in_every_storage!({
        pub struct Port { #[serde(default)] a: u8, #[serde(default = "Port::usual")] b: u8 }
    }
    impl Port {
        fn usual() -> u8 { 80 }
    });
    agree!(Port,
        accepts ["{}", r#"{"b": 1}"#, "[]"],
        rejects [r#"{"a": null}"#]);
}

#[test]
fn skips() {
    in_every_storage!({
        pub struct Skips {
            #[serde(skip)] a: u8,
            #[serde(skip_deserializing, default = "std::process::id")] b: u32,
            #[serde(skip_serializing)] c: u8,
            #[serde(default, skip_serializing_if = "Self::is_zero")] d: u8,
        }
    }
    impl Skips {
        fn is_zero(n: &u8) -> bool { *n == 0 }
    });
    agree!(Skips,
        accepts [r#"{"a": 1, "b": 2, "c": 3}"#, r#"{"c": 3, "d": 4}"#],
        rejects [r#"{"d": 4}"#]);
}

#[test]
fn flatten() {
    in_every_storage!({
        pub struct Open {
            id: u8,
            #[serde(flatten)]
            rest: std::collections::BTreeMap<String, u8>,
        }
    });
    agree!(Open,
        accepts [r#"{"id": 1, "a": 2}"#],
        rejects [r#"{"a": 2}"#, r#"{"id": 1, "a": "b"}"#]);
}

#[test]
fn with_and_its_halves() {
    in_every_storage!({
        pub struct Texts {
            #[serde(with = "as_text")]
            a: u8,
            #[serde(deserialize_with = "parse", serialize_with = "as_text::serialize")]
            b: bool,
        }
    });
    agree!(Texts,
        accepts [r#"{"a": "1", "b": "true"}"#],
        rejects [r#"{"a": 1, "b": "true"}"#, r#"{"a": "1", "b": "no"}"#]);
}

#[test]
fn borrow() {
    in_every_storage!({
        pub struct View<'a, 'b> {
            text: &'a str,
            #[serde(borrow = "'b")]
            note: std::borrow::Cow<'b, str>,
        }
    });
    agree!(
        View,
        accepts[r#"{"text": "a", "note": "b\n"}"#],
        rejects[r#"{"text": "a\n", "note": "b"}"#]
    );
}

#[test]
fn bound() {
    in_every_storage!({
        pub struct Parsed<T> {
            #[serde(with = "as_text", bound = "T: Display + FromStr<Err: Display>")]
            value: T,
        }
    });
    agree!(
        Parsed<u8>,
        accepts[r#"{"value": "1"}"#],
        rejects[r#"{"value": "-1"}"#]
    );
}
