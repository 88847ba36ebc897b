//! The JSON Schema of a patch whose record has a field with `#[serde(with)]`.

use immutable_core::frozen;
use schemars::{JsonSchema, schema_for};
use serde::{Deserialize, Deserializer};
use serde_json::{Value, json};

/// Reads a number from a string.
#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
struct Digits(String);

impl Digits {
    fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<u8, D::Error> {
        as_text::deserialize(input)
    }
}

mod as_text {
    use serde::{Deserialize, Deserializer, de::Error};

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<u8, D::Error> {
        let super::Digits(text) = Deserialize::deserialize(input)?;
        text.parse().map_err(Error::custom)
    }
}

fn type_of_count<T: JsonSchema>() -> Value {
    schema_for!(T).as_value()["properties"]["count"]["type"].clone()
}

#[test]
fn the_patch_describes_what_it_reads_as_the_record_does() {
    #[frozen]
    #[derive(Deserialize, JsonSchema)]
    #[immutable(patch(derive(JsonSchema)))]
    struct Line {
        #[serde(with = "Digits")]
        count: u8,
    }
    let patch: LinePatch = serde_json::from_value(json!({"count": "1"})).unwrap();
    assert_eq!(patch.count, Some(1));
    assert_eq!(type_of_count::<Line>(), "string");
    assert_eq!(type_of_count::<LinePatch>(), "string");
    assert_eq!(schema_for!(LinePatch).get("required"), None);
}

#[test]
fn the_record_need_not_have_a_schema() {
    #[frozen]
    #[immutable(patch(derive(JsonSchema)))]
    struct Line {
        #[serde(with = "Digits")]
        count: u8,
    }
    assert_eq!(type_of_count::<LinePatch>(), "string");
    assert_eq!(schema_for!(LinePatch).get("required"), None);
}

#[test]
fn an_adapter_with_no_schema_leaves_the_fields_type() {
    #[frozen]
    #[immutable(patch(derive(JsonSchema)))]
    struct Line {
        #[serde(with = "serde_with::As::<serde_with::Same>")]
        count: u8,
    }
    assert_eq!(type_of_count::<LinePatch>(), "integer");
}

#[test]
#[deny(unfulfilled_lint_expectations)]
fn a_module_gets_a_warning_until_its_type_is_named() {
    #[expect(deprecated)]
    mod unnamed {
        #[immutable_core::frozen]
        #[immutable(patch(derive(schemars::JsonSchema)))]
        pub struct Line {
            #[serde(with = "crate::as_text")]
            pub count: u8,
        }
    }
    assert_eq!(type_of_count::<unnamed::LinePatch>(), "integer");

    #[deny(deprecated)]
    #[frozen]
    #[immutable(patch(derive(JsonSchema)))]
    struct Line {
        #[serde(with = "as_text")]
        #[schemars(with = "String")]
        count: u8,
    }
    assert_eq!(type_of_count::<LinePatch>(), "string");
}
