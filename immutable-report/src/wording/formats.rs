//! Recognises the crates of formats, and the messages of their parsers.

use std::any::type_name;

use serde::de::{Deserializer, Error, Unexpected};

use crate::document::{Format, TOO_DEEP};

/// The format that a deserializer reads. Only `explain` needs this: the other entry points know.
///
/// It goes by the names of types, so that it needs no dependency on the crate, and no feature.
pub fn format_of_deserializer<'de, D: Deserializer<'de>>() -> Format {
    // The name includes that of a wrapped deserializer, as a type argument.
    let name = type_name::<D>();
    let is_toml_parser = name.starts_with("toml::de::") || name.starts_with("toml_edit::de::");
    let is_serde_json = ["de", "value", "map", "raw"]
        .iter()
        .any(|module| name.contains(&format!("serde_json::{module}::")));
    match format_of_error::<D::Error>() {
        // Any deserializer can use serde_json's error type.
        Format::Json if !is_serde_json => Format::Other,
        Format::Toml if !is_toml_parser => Format::TomlValue,
        // This crate has no error type of its own.
        Format::Other if name.contains("serde_urlencoded::de::") => Format::UrlEncoded,
        // RON needs more caution than an unknown format does, so also look for a fork of it.
        Format::Other if is_worded_like_ron::<D::Error>() => Format::Ron,
        format => format,
    }
}

/// The format whose crate defines the error type `E`.
pub fn format_of_error<E>() -> Format {
    let crate_name = type_name::<E>().split("::").next().unwrap_or_default();
    match crate_name {
        "serde_json" => Format::Json,
        "toml" | "toml_edit" => Format::Toml,
        "serde_yaml" | "serde_yaml_ng" | "serde_yml" | "serde_norway" => Format::Yaml,
        "ron" => Format::Ron,
        _ => Format::Other,
    }
}

fn is_worded_like_ron<E: Error>() -> bool {
    let message = E::invalid_type(Unexpected::Unit, &"it").to_string();
    message.contains("Expected it but found")
}

/// Whether serde_json, toml or our own tree has reached its limit on nesting.
pub fn is_too_deep(message: &str) -> bool {
    let starts = [TOO_DEEP, "recursion limit", "cannot recurse further"];
    starts.iter().any(|start| message.starts_with(start))
}

/// Whether serde_json gives this error even in a value that the type ignores.
///
/// It skips such a value without decoding it, and so does not notice `1e999` or half of a surrogate
/// pair there.
pub fn is_json_grammar_error(message: &str) -> bool {
    let starts = [
        "EOF while parsing",
        "expected ",
        "invalid escape",
        "invalid number",
        "control character",
        "key must be a string",
        "trailing c",
    ];
    starts.iter().any(|start| message.starts_with(start))
}

#[cfg(feature = "serde_json1")]
pub fn is_json_trailing_comma(message: &str) -> bool {
    message == "trailing comma"
}

#[cfg(feature = "serde_json1")]
pub fn is_json_invalid_escape(message: &str) -> bool {
    message == "invalid escape"
}

/// serde_json's message, without the position at its end.
#[cfg(feature = "serde_json1")]
pub fn json_message(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let position = format!(" at line {} column {}", error.line(), error.column());
    message
        .strip_suffix(&position)
        .unwrap_or(&message)
        .to_owned()
}

/// Whether toml could not fit a number into any of Rust's types.
#[cfg(feature = "toml1")]
pub fn is_toml_overflow(message: &str) -> bool {
    message.ends_with("number overflowed")
}
