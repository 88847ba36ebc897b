//! Each kind of schema accepts and rejects the same documents as the record's rules. An independent
//! validator decides what a schema accepts.
#![allow(dead_code)]

use std::collections::{BTreeMap, BTreeSet};

use immutable_core::frozen;
use jsonschema::Validator;
use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use schemars::{JsonSchema, generate::SchemaSettings};
use secrecy::SecretString;
use serde::Deserialize;
use serde_json::{Value, json};
use utoipa::{OpenApi, ToSchema};

const SIZES: [&str; 2] = ["a", "bb"];

#[frozen]
#[derive(PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema, ToSchema)]
struct Code(#[immutable(len = 1..=2, pattern = "^[ab]+$")] String);

#[frozen]
#[derive(PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema, ToSchema)]
struct Floor(#[immutable(range = -1..3)] i8);

#[frozen]
#[derive(Deserialize, JsonSchema, ToSchema)]
struct All {
    #[immutable(range = 1..3)]
    half_open: Option<u8>,
    #[immutable(range = 0.5..2.0)]
    share: Option<f64>,
    #[immutable(len = 1..=2)]
    text: Option<String>,
    #[immutable(len_bytes = 5..=6)]
    bytes: Option<String>,
    #[immutable(len = 2..)]
    #[schemars(with = "Option<String>")]
    #[schema(value_type = Option<String>)]
    secret: Option<SecretString>,
    #[immutable(one_of = SIZES)]
    size: Option<String>,
    #[immutable(one_of = [1, 3])]
    odd: Option<i32>,
    #[immutable(unique, len = ..3, inner(range = 1..=2))]
    #[serde(default)]
    list: Vec<u8>,
    #[immutable(len = ..2, keys(len = 2), inner(range = ..2))]
    #[serde(default)]
    named: BTreeMap<String, u8>,
    #[immutable(keys(range = 1..=2))]
    numbered: Option<BTreeMap<u8, u8>>,
    coded: Option<BTreeMap<Code, u8>>,
    floors: Option<BTreeMap<Floor, u8>>,
    code: Option<Code>,
    set: Option<BTreeSet<u8>>,
}

#[derive(OpenApi)]
#[openapi(components(schemas(All)))]
struct Api;

/// What a schema should say about a document, which is usually what `Deserialize` says.
///
/// `None` where it may say either. The manual lists these differences.
fn expected_verdict(kind: &str, key: &str, value: &Value, is_valid: bool) -> Option<bool> {
    match (key, value) {
        // A schema counts characters, and 5 to 6 bytes can hold 2 to 6 of them.
        ("bytes", Value::String(text)) => Some(is_valid || (2..=6).contains(&text.chars().count())),
        // serde drops a repeated item, where a schema rejects it.
        ("set", Value::Array(items)) if has_repeat(items) => Some(false),
        // OpenAPI 3.0 cannot describe keys, so it may accept an invalid one.
        ("named" | "numbered" | "coded" | "floors", Value::Object(map))
            if kind == "OpenAPI 3.0" && !map.is_empty() && !is_valid =>
        {
            None
        }
        _ => Some(is_valid),
    }
}

fn has_repeat(items: &[Value]) -> bool {
    (1..items.len()).any(|index| items[..index].contains(&items[index]))
}

/// Converts OpenAPI 3.0 to JSON Schema draft 4. They differ only in how they allow `null`.
fn as_draft_4(schema: &mut Value) {
    match schema {
        Value::Array(items) => items.iter_mut().for_each(as_draft_4),
        Value::Object(keywords) => {
            keywords.values_mut().for_each(as_draft_4);
            if keywords.remove("nullable").is_some()
                && let Some(ty) = keywords.get_mut("type")
            {
                *ty = json!([ty.take(), "null"]);
            }
        }
        _ => {}
    }
}

fn validators() -> [(&'static str, Validator); 3] {
    let mut old = json!(
        SchemaSettings::openapi3()
            .into_generator()
            .into_root_schema_for::<All>()
    );
    old.as_object_mut().unwrap().remove("$schema");
    as_draft_4(&mut old);
    let mut api = json!(Api::openapi());
    api["$ref"] = json!("#/components/schemas/All");
    [
        (
            "2020-12",
            jsonschema::validator_for(&json!(schemars::schema_for!(All))).unwrap(),
        ),
        ("OpenAPI 3.0", jsonschema::draft4::new(&old).unwrap()),
        ("utoipa", jsonschema::validator_for(&api).unwrap()),
    ]
}

fn entry() -> impl Strategy<Value = (&'static str, Value)> {
    let text = || {
        select(vec![
            "", "a", "ab", "bb", "é", "éé", "abb", "c", "abcd", "😀é", "abcdef", "abcdefg",
        ])
    };
    let number = || (0..5).prop_map(Value::from);
    let map = |keys: BoxedStrategy<&'static str>| {
        prop::collection::vec((keys, number()), 0..3).prop_map(Value::from_iter)
    };
    prop_oneof![
        (select(vec!["half_open", "odd"]), number()),
        (
            Just("share"),
            select(vec![0.25, 0.5, 1.999, 2.0]).prop_map(Value::from)
        ),
        (
            select(vec!["text", "bytes", "secret", "size", "code"]),
            text().prop_map(Value::from)
        ),
        (
            select(vec!["list", "set"]),
            prop::collection::vec(number(), 0..4).prop_map(Value::from)
        ),
        (select(vec!["named", "coded"]), map(text().boxed())),
        (
            select(vec!["numbered", "floors"]),
            map(select(vec!["-2", "-1", "0", "1", "2", "3", "12", "a"]).boxed())
        ),
        (
            select(vec!["half_open", "size", "odd", "list", "code", "coded"]),
            Just(Value::Null)
        ),
    ]
}

#[test]
fn each_schema_accepts_what_deserialize_does() {
    let validators = validators();
    let config = ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    proptest!(config, |((key, value) in entry())| {
        let document = json!({ key: value });
        let is_valid = serde_json::from_str::<All>(&document.to_string()).is_ok();
        for (kind, validator) in &validators {
            if let Some(expected) = expected_verdict(kind, key, &value, is_valid) {
                let verdict = validator.is_valid(&document);
                prop_assert_eq!(verdict, expected, "{} in {}", document, kind);
            }
        }
    });
}

/// Random documents may miss the exact bounds, so this tries every length.
#[test]
fn len_bytes_bounds_the_characters_in_each_schema() {
    for (kind, validator) in validators() {
        let accepted: Vec<usize> = (0..10)
            .filter(|length| validator.is_valid(&json!({ "bytes": "a".repeat(*length) })))
            .collect();
        assert_eq!(accepted, [2, 3, 4, 5, 6], "{kind}");
    }
}
