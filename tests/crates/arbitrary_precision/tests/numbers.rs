//! With `arbitrary_precision`, serde_json passes most numbers to serde as maps. Any crate in a build
//! can turn it on, so it must not change our results.
#![allow(dead_code)]

use std::collections::BTreeMap;

use immutable_core::{Immutable, frozen, report};
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};

#[frozen]
#[derive(Deserialize)]
struct Server {
    port: Option<u16>,
    id: Option<u128>,
    #[immutable(range = 0.0..=1.0)]
    load: Option<f64>,
    name: Option<String>,
    on: Option<bool>,
    tags: Option<Vec<String>>,
    labels: Option<BTreeMap<String, String>>,
    backup: Option<Box<Server>>,
    any: Option<Value>,
}

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
#[serde(tag = "t", content = "c")]
enum Shape {
    Square { side: u8 },
}

/// Each problem as `path rule`. `from_json` and `explain` must agree.
fn problems<T: DeserializeOwned>(text: &str) -> Vec<String> {
    let found = report::from_json::<T>(text).err().unwrap();
    let error = serde_json::from_str::<T>(text).err().unwrap();
    let explained = report::explain::<T>(error, serde_json::from_str(text));
    assert_eq!(found.to_string(), explained.to_string());
    let line = |problem: report::Problem| format!("{} {}", problem.path(), problem.rule());
    found.into_iter().map(line).collect()
}

#[test]
fn a_float_is_the_wrong_type_for_everything_else() {
    for key in ["port", "id", "name", "on", "tags", "labels", "backup"] {
        let text = format!(r#"{{"{key}": 1.5, "any": 1.5, "load": 1.5}}"#);
        assert_eq!(
            problems::<Server>(&text),
            [&format!("{key} type"), "load range"]
        );
    }
    assert_eq!(
        problems::<Vec<Shape>>(r#"[{"t": 1.5}, {"t": "Square", "c": 1.5}]"#),
        ["[0].t type", "[1].c type"]
    );
}

#[test]
fn a_large_integer_is_wrong_only_where_it_does_not_fit() {
    let large = "99999999999999999999999";
    let text = format!(r#"{{"id": {large}, "any": 1e999, "port": {large}}}"#);
    assert_eq!(problems::<Server>(&text), ["port type"]);
}

#[test]
fn schemas_keep_their_bounds() {
    #[frozen]
    #[derive(Deserialize, schemars::JsonSchema, utoipa::ToSchema)]
    struct Limits {
        #[immutable(range = -5..100)]
        count: i32,
        #[immutable(range = 0.25..=1.5)]
        share: f64,
        #[immutable(one_of = [0.5, 2.5])]
        zoom: f64,
        #[immutable(len = 1..=3, inner(range = 0.5..))]
        weights: Vec<f64>,
        #[immutable(range = 1e-7..=1e20)]
        mass: f64,
        #[immutable(range = ..=1 << 100)]
        id: u128,
    }
    let schemas = [
        json!(schemars::schema_for!(Limits)),
        json!(<Limits as utoipa::PartialSchema>::schema()),
    ];
    for schema in schemas {
        for (pointer, expected) in [
            ("count/minimum", -5.0),
            ("count/exclusiveMaximum", 100.0),
            ("share/minimum", 0.25),
            ("share/maximum", 1.5),
            ("mass/minimum", 1e-7),
            ("mass/maximum", 1e20),
            ("id/maximum", 2_f64.powi(100)),
            ("zoom/enum/1", 2.5),
            ("weights/maxItems", 3.0),
            ("weights/items/minimum", 0.5),
        ] {
            let found = schema.pointer(&format!("/properties/{pointer}"));
            assert_eq!(
                found.and_then(Value::as_f64),
                Some(expected),
                "{pointer} in {schema}"
            );
        }
    }
}
