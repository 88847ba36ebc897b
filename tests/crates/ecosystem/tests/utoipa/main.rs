//! API documents, through utoipa. `agreement.rs` has the rules against a validator.
//!
//! This runs on utoipa 6, and `utoipa5.rs` runs the same tests on utoipa 5.

#[macro_use]
#[path = "../../../../support/storages.rs"]
mod storages;

mod keys;
mod names;
mod params;

use std::{collections::BTreeMap, marker::PhantomData};

use immutable_core::{Immutable, frozen};
use serde_json::{Value, json};
use utoipa::{OpenApi, PartialSchema, ToSchema};

fn described<T: ToSchema>() -> Value {
    let mut others = Vec::new();
    T::schemas(&mut others);
    json!([T::name(), T::schema(), others])
}

#[derive(Immutable, ToSchema, Clone, Default, serde::Serialize, serde::Deserialize)]
pub struct Part {
    size: u8,
}

macro_rules! shapes {
    ($wrap:ident, #[$derive:meta]) => {
        $wrap! {
            /// An order.
            #[$derive]
            #[schema(as = shop::Order, title = "One order", example = json!({"lineCount": 1}))]
            #[serde(rename_all = "camelCase", deny_unknown_fields)]
            pub struct Order {
                /// How many.
                #[schema(example = 3, maximum = 9)]
                line_count: u8,
                #[schema(value_type = Vec<String>, rename = "labels")]
                tags: Vec<u8>,
                #[serde(rename = "kind", default)]
                r#type: String,
                #[serde(skip)]
                cached: u8,
                #[schema(inline)]
                inline: Part,
                optional: Option<Part>,
                #[schema(no_recursion)]
                children: Vec<Order>,
                counts: BTreeMap<u8, i64>,
            }
        }
        $wrap! { #[$derive] #[schema(format = "uuid")] pub struct Id(String); }
        $wrap! { #[$derive] pub struct Pages { first: Page<Id>, ids: Vec<Id> } }
    };
}

mod plain {
    #![allow(dead_code)]
    use super::*;
    macro_rules! plain {
        ($($item:tt)*) => { #[derive(immutable_core::__private::SerdeAttributes)] $($item)* };
    }
    shapes!(plain, #[derive(ToSchema)]);

    #[derive(ToSchema, serde::Serialize)]
    pub struct Page<T> {
        items: Vec<T>,
        #[serde(flatten)]
        part: Part,
    }
}

// utoipa's derive fails if a generic parameter comes from another macro than the derive does.
#[frozen]
#[derive(Clone, ToSchema)]
pub struct Page<T> {
    items: Vec<T>,
    #[serde(flatten)]
    part: Part,
}

for_each_storage! {
    shapes!(record, #[immutable(derive(ToSchema))]);

    #[test]
    fn without_rules_it_matches_the_plain_derive() {
        assert_eq!(described::<Order>(), described::<plain::Order>());
        assert_eq!(described::<Page<Part>>(), described::<plain::Page<Part>>());
        assert_eq!(described::<Pages>(), described::<plain::Pages>());
    }

    #[test]
    fn rules_are_added_under_each_key() {
        record! {
            #[immutable(derive(ToSchema, Deserialize, Default))]
            #[serde(default, rename_all = "kebab-case")]
            struct Form {
                #[immutable(normalize(trim), default = " a ".to_owned(), len = 1..)]
                first_name: String,
                #[schema(rename = "n", maximum = 5)]
                #[immutable(range = 1..=9)]
                count: u8,
                #[immutable(computed = *count > 1)]
                many: bool,
            }
        }
        let schema = json!(Form::schema());
        assert_eq!(
            schema["properties"]["first-name"],
            json!({"type": "string", "minLength": 1, "default": "a"})
        );
        assert_eq!(
            schema["properties"]["n"],
            json!({"type": "integer", "format": "int32", "minimum": 1, "maximum": 5})
        );
        assert_eq!(
            (
                &schema["properties"]["many"]["readOnly"],
                &schema["required"]
            ),
            (&json!(true), &json!(["n"]))
        );
    }
}

#[test]
fn instances_with_other_rules_have_other_names() {
    trait Limit {
        const MOST: u8;
    }
    #[derive(ToSchema)]
    struct Few;
    #[derive(ToSchema)]
    struct Many;
    impl Limit for Few {
        const MOST: u8 = 2;
    }
    impl Limit for Many {
        const MOST: u8 = 200;
    }
    #[frozen]
    #[derive(ToSchema)]
    struct Count<L: Limit> {
        #[immutable(range = ..=L::MOST)]
        count: u8,
        #[serde(skip)]
        limit: PhantomData<L>,
    }
    assert_ne!(Count::<Few>::name(), Count::<Many>::name());
    assert_eq!(
        json!(Count::<Many>::schema())["properties"]["count"]["maximum"],
        200
    );
}

#[test]
fn a_patch_has_a_schema_with_no_required_key() {
    #[frozen]
    #[immutable(patch(derive(ToSchema, schemars::JsonSchema)))]
    struct Address {
        #[immutable(len = 5)]
        zip: String,
    }
    #[frozen]
    #[immutable(patch(derive(ToSchema, schemars::JsonSchema)))]
    struct User {
        #[immutable(skip(with))]
        id: u8,
        #[immutable(range = 18..)]
        age: u8,
        note: Option<String>,
        #[immutable(patch)]
        home: Option<Address>,
    }
    #[derive(OpenApi)]
    #[openapi(components(schemas(UserPatch)))]
    struct Api;
    let mut document = json!(Api::openapi());
    document["$ref"] = json!("#/components/schemas/UserPatch");
    for schema in [document, json!(schemars::schema_for!(UserPatch))] {
        let validator = jsonschema::validator_for(&schema).unwrap();
        for good in [
            json!({}),
            json!({"age": 18, "note": null, "home": null}),
            json!({"home": {}}),
        ] {
            assert!(validator.is_valid(&good), "{good} in {schema}");
        }
        for bad in [
            json!({"id": 1}),
            json!({"age": 17}),
            json!({"age": null}),
            json!({"home": {"zip": "1"}}),
        ] {
            assert!(!validator.is_valid(&bad), "{bad} in {schema}");
        }
    }
}

#[test]
fn a_rejection_describes_its_responses() {
    use immutable_core::report::JsonRejection;

    let responses = json!(<JsonRejection as utoipa::IntoResponses>::responses());
    let schema = &responses["4XX"]["content"]["application/problem+json"]["schema"];
    assert_eq!(*schema, json!(JsonRejection::schema()));
    assert_eq!(schema["properties"]["status"]["type"], "integer");
}

#[test]
fn a_reference_takes_a_default_and_is_read_only() {
    #[frozen]
    #[derive(Default, serde::Deserialize, ToSchema)]
    #[serde(default)]
    struct Machine {
        #[immutable(default = Part::new(3))]
        main: Part,
        #[immutable(computed = main.clone())]
        spare: Part,
    }
    let schema = json!(Machine::schema());
    assert_eq!(schema["properties"]["main"]["default"], json!({"size": 3}));
    assert_eq!(schema["properties"]["spare"]["readOnly"], true);
    for field in ["main", "spare"] {
        let text = schema["properties"][field].to_string();
        assert!(text.contains("#/components/schemas/Part"), "{text}");
    }
}

#[deny(unfulfilled_lint_expectations)]
#[test]
fn a_plain_derive_lacks_the_rules_and_gets_a_warning() {
    #[expect(deprecated)]
    mod body {
        #[derive(immutable_core::Immutable, utoipa::ToSchema)]
        pub struct Body {
            #[immutable(range = ..=5)]
            stars: u8,
        }
    }
    #[expect(deprecated)]
    mod query {
        #[derive(immutable_core::Immutable, utoipa::IntoParams)]
        pub struct Query {
            #[immutable(range = ..=5)]
            stars: u8,
        }
    }
    let parameters = json!(<query::Query as utoipa::IntoParams>::into_params(|| None));
    assert_eq!(parameters[0]["schema"].get("maximum"), None);
    let schema = json!(body::Body::schema());
    assert_eq!(schema["properties"]["stars"].get("maximum"), None);
}

#[test]
fn a_record_may_have_the_name_of_its_format() {
    #[frozen]
    #[derive(ToSchema)]
    #[schema(format = Password)]
    struct Password(#[immutable(len = 8..)] String);

    let expected = json!({"type": "string", "format": "password", "minLength": 8});
    assert_eq!(json!(Password::schema()), expected);
}
