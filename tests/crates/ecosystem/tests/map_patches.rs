//! `patch` on a map: `IndexMap`, and both kinds of schema.

use std::collections::{BTreeMap, HashMap};

use immutable_core::frozen;
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{from_value, json};
use utoipa::{OpenApi, ToSchema};

#[test]
fn an_index_map_keeps_its_order() {
    #[frozen]
    #[immutable(patch)]
    struct Menu {
        #[immutable(patch)]
        prices: IndexMap<char, u8>,
    }
    let menu = Menu::new([('d', 1), ('c', 2), ('b', 3), ('a', 4)].into());
    let patch = from_value(json!({"prices": {"d": null, "b": 9, "e": 5}})).unwrap();
    let menu = menu.try_apply(patch).unwrap();
    let prices = Vec::from_iter(menu.prices.clone());
    assert_eq!(prices, [('c', 2), ('b', 9), ('a', 4), ('e', 5)]);
}

#[frozen]
#[derive(Clone, Deserialize, JsonSchema, ToSchema)]
struct Port(#[immutable(range = 1..)] u8);

#[frozen]
#[derive(Clone)]
#[immutable(patch(derive(JsonSchema, ToSchema)))]
struct Pod {
    #[immutable(patch, len = 1..=2, keys(len = 1), inner(range = 1..=9))]
    counts: BTreeMap<String, u8>,
    #[immutable(patch, inner(inner(one_of = ["s", "m"])))]
    sizes: Option<HashMap<String, String>>,
    #[immutable(patch)]
    ports: BTreeMap<String, Port>,
}

#[derive(OpenApi)]
#[openapi(components(schemas(PodPatch)))]
struct Api;

#[test]
fn each_schema_accepts_the_patches_that_apply() {
    let mut api = json!(Api::openapi());
    api["$ref"] = json!("#/components/schemas/PodPatch");
    let schemas = [json!(schemars::schema_for!(PodPatch)), api];
    let pod = Pod::try_new([("a".to_owned(), 1)].into(), None, BTreeMap::new()).unwrap();
    let cases = [
        (json!({}), true),
        (json!({"counts": {}}), true),
        (
            json!({"counts": {"a": null, "b": 9, "c": null, "long": null}}),
            true,
        ),
        (json!({"counts": {"b": 10}}), false),
        (json!({"counts": {"b": "1"}}), false),
        (json!({"counts": null}), false),
        (json!({"sizes": null}), true),
        (json!({"sizes": {"a": "s", "b": null}}), true),
        (json!({"sizes": {"a": "xl"}}), false),
        (json!({"ports": {"a": 1, "b": null}}), true),
        (json!({"ports": {"a": 0}}), false),
    ];
    for schema in &schemas {
        let validator = jsonschema::validator_for(schema).unwrap();
        for (document, is_valid) in &cases {
            let patch = from_value(document.clone());
            let applies = patch.is_ok_and(|patch| pod.clone().try_apply(patch).is_ok());
            assert_eq!(applies, *is_valid, "{document}");
            assert_eq!(
                validator.is_valid(document),
                *is_valid,
                "{document} in {schema}"
            );
        }
    }
}
