//! `derive(JsonSchema)`, against schemars' own derive and an independent validator.
#![allow(dead_code)]

use std::{
    collections::{BTreeMap, BTreeSet},
    num::NonZeroU8,
    sync::LazyLock,
    time::Duration,
};

use immutable_core::{Immutable, frozen};
use jsonschema::Validator;
use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use schemars::{JsonSchema, schema_for};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

const LOW: i16 = -2;
const MOST: usize = 2;

#[frozen]
#[derive(Deserialize, JsonSchema)]
struct Code(#[immutable(len = 2..=3, pattern = "^[A-Z]+$")] String);

#[derive(Immutable)]
#[immutable(derive(Deserialize, JsonSchema, Deref))]
struct Words(Vec<String>);

#[derive(Immutable)]
#[immutable(derive(Deserialize, JsonSchema))]
#[serde(transparent)]
struct Maybe(#[immutable(range = 1..)] Option<u8>);

#[derive(Immutable)]
#[immutable(default, derive(Default, Deserialize, JsonSchema), bound(T: Immutable))]
#[serde(default, rename_all = "UPPERCASE")]
struct All<T> {
    #[immutable(default = 1, range = 1..3)]
    small: u8,
    #[immutable(range = LOW..=-LOW)]
    named: Option<i16>,
    #[immutable(range = 0.1..=0.7, finite)]
    share: Option<f32>,
    #[immutable(range = 2..)]
    nonzero: Option<NonZeroU8>,
    #[immutable(len = 1..=MOST, pattern = "[aż]")]
    text: Option<String>,
    #[immutable(len = ..=MOST, inner(len = 2, inner(range = ..=2)))]
    rows: Vec<Vec<u8>>,
    #[immutable(inner(inner(len = 1..)))]
    maybe_list: Option<Vec<Option<String>>>,
    #[immutable(len = ..2, inner(range = 1..))]
    map: BTreeMap<String, u8>,
    #[immutable(inner(range = 1..))]
    numbered: BTreeMap<u8, u8>,
    #[immutable(len = 1, inner(inner(len = 2..)))]
    words: Option<Words>,
    #[immutable(len = ..2)]
    generic: Vec<T>,
    wrapped: Option<Maybe>,
    #[immutable(len = ..2)]
    rest: Vec<All<T>>,
}

static VALIDATOR: LazyLock<Validator> =
    LazyLock::new(|| jsonschema::validator_for(schema_for!(All<Code>).as_value()).unwrap());

fn document() -> impl Strategy<Value = Value> {
    let number = || {
        select(vec![
            json!(null),
            json!(-3),
            json!(-2),
            json!(0),
            json!(1),
            json!(2),
            json!(3),
            json!(256),
        ])
    };
    let text = || {
        select(vec![
            json!(null),
            json!(""),
            json!("a"),
            json!("żż"),
            json!("AB"),
            json!("ABCD"),
            json!("abc"),
        ])
    };
    let list = |item: BoxedStrategy<Value>| {
        prop::collection::vec(item, 0..4)
            .prop_map(Value::from)
            .boxed()
    };
    let map = || {
        prop::collection::btree_map("[12]", number(), 0..3)
            .prop_map(|map| json!(map))
            .boxed()
    };
    let share = select(vec![
        json!(0.1),
        json!(0.7),
        json!(0.09),
        json!(0.71),
        json!(0),
    ]);
    let fields = [
        ("SMALL", number().boxed()),
        ("NAMED", number().boxed()),
        ("SHARE", share.boxed()),
        ("NONZERO", number().boxed()),
        ("TEXT", text().boxed()),
        ("ROWS", list(list(number().boxed()))),
        ("MAYBE_LIST", list(text().boxed())),
        ("MAP", map()),
        ("NUMBERED", map()),
        ("WORDS", list(text().boxed())),
        ("GENERIC", list(text().boxed())),
        ("WRAPPED", number().boxed()),
    ];
    let one = prop::strategy::Union::new(
        fields.map(|(key, value)| value.prop_map(move |value| json!({ key: value }))),
    );
    one.prop_recursive(2, 4, 2, move |inner| {
        list(inner.boxed()).prop_map(|rest| json!({ "REST": rest }))
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_schema_and_the_record_accept_the_same(document in document()) {
        prop_assert_eq!(
            VALIDATOR.is_valid(&document),
            All::<Code>::deserialize(&document).is_ok(),
            "{}",
            document
        );
    }
}

#[test]
fn without_rules_the_schema_is_that_of_a_plain_struct() {
    macro_rules! schemas {
        ($($head:tt)*) => {{
            /// A page.
            ///
            /// ```
            /// assert!(true);
            /// ```
            $($head)*
            #[serde(rename_all = "camelCase", deny_unknown_fields)]
            #[schemars(extend("x-kind" = "page"))]
            struct Page<'a, T, const N: usize> {
                /// Its name.
                #[schemars(length(min = 1), example = &"a")]
                page_name: &'a str,
                #[serde(default)]
                #[deprecated]
                old: u8,
                #[serde(skip_deserializing)]
                total: u8,
                #[schemars(with = "String")]
                wait: Duration,
                next: Option<Box<Page<'a, T, N>>>,
                items: Vec<T>,
            }
            $($head)*
            struct Pair(u8, Option<u8>);
            $($head)*
            #[serde(transparent)]
            struct Clear(Option<u8>);
            #[derive(JsonSchema)]
            struct Holder(Clear, Pair);
            #[derive(JsonSchema)]
            struct Keyed { clear: Clear }
            [schema_for!(Page<'static, u8, 1>), schema_for!(Holder), schema_for!(Keyed)]
        }};
    }
    let plain = schemas!(#[derive(JsonSchema)]);
    assert_eq!(
        schemas!(#[derive(Immutable)] #[immutable(derive(JsonSchema))]),
        plain
    );
    assert_eq!(schemas!(#[frozen] #[derive(JsonSchema)]), plain);
}

#[test]
fn keywords_only_get_stricter_and_defaults_come_from_the_fields() {
    #[frozen(shared)]
    #[derive(Clone, Serialize, Deserialize, JsonSchema)]
    struct Server {
        #[serde(default)]
        #[immutable(default = 8080, range = 0..=9000)]
        #[schemars(range(min = 5, max = 9999))]
        port: u16,
        #[immutable(len_bytes = 5..=8, pattern = "a")]
        #[schemars(regex(pattern = "b"))]
        name: String,
        #[immutable(email)]
        mail: String,
        #[immutable(range = Duration::ZERO..Duration::MAX)]
        wait: Duration,
        #[immutable(len = 1.., inner(range = 1..))]
        set: BTreeSet<u8>,
    }
    let schema = schema_for!(Server).to_value();
    assert_eq!(
        schema["properties"],
        json!({
            "port": {
                "type": "integer", "format": "uint16",
                "minimum": 5, "maximum": 9000, "default": 8080
            },
            "name": {
                "type": "string", "minLength": 2, "maxLength": 8,
                "pattern": "b", "allOf": [{"pattern": "a"}]
            },
            "mail": {"type": "string", "format": "email", "maxLength": 254},
            "wait": {"$ref": "#/$defs/Duration"},
            "set": {
                "type": "array", "uniqueItems": true, "minItems": 1,
                "items": {"type": "integer", "format": "uint8", "minimum": 1, "maximum": 255}
            },
        })
    );
}
