//! What a named rule rejects, each kind of schema rejects too, and the reverse. A validator is the
//! judge.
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
    #[immutable(len_bytes = 2..=3)]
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

/// The rows of the reference's table that these documents meet.
fn is_excused(kind: &str, key: &str, value: &Value) -> bool {
    let repeats = value
        .as_array()
        .is_some_and(|items| (1..items.len()).any(|last| items[..last].contains(&items[last])));
    let has_keys = ["named", "numbered", "coded", "floors"].contains(&key)
        && value.as_object().is_some_and(|map| !map.is_empty());
    key == "bytes" && value.is_string()
        || key == "set" && repeats
        || kind == "OpenAPI 3.0" && has_keys
}

/// OpenAPI 3.0 is draft 4, but for its way to allow `null`.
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
    let text = || select(vec!["", "a", "ab", "bb", "é", "éé", "abb", "c", "abcd"]);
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
        for (kind, validator) in validators.iter().filter(|(kind, _)| !is_excused(kind, key, &value)) {
            prop_assert_eq!(validator.is_valid(&document), is_valid, "{} in {}", document, kind);
        }
    });
}
