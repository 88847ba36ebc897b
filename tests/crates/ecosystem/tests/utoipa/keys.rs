//! A rule lands on its own field, under whatever name utoipa gives that field.

use immutable_core::frozen;
use serde_json::{Value, json};
use utoipa::{IntoParams, PartialSchema, ToSchema};

/// The `maxLength` under each key, which the schema and the parameters must agree on.
fn max_lengths<T: ToSchema + IntoParams>() -> Value {
    let mut of_schema = json!({});
    for (key, field) in json!(T::schema())["properties"].as_object().unwrap() {
        of_schema[key] = field["maxLength"].clone();
    }
    let mut of_parameters = json!({});
    for parameter in T::into_params(|| None) {
        of_parameters[&parameter.name] = json!(parameter.schema)["maxLength"].clone();
    }
    assert_eq!(of_schema, of_parameters);
    of_schema
}

#[test]
#[allow(clippy::nonminimal_bool, reason = "utoipa's code for `ignore = false`")]
fn a_field_that_is_left_out_gives_its_rules_to_no_other() {
    #[frozen]
    #[derive(ToSchema, IntoParams)]
    struct User {
        #[schema(ignore)]
        #[param(ignore)]
        #[immutable(len = ..=1)]
        ignored: String,
        #[serde(skip_serializing)]
        #[immutable(len = ..=2)]
        unwritten: String,
        #[serde(skip_deserializing)]
        #[immutable(len = ..=3)]
        unread: String,
        #[serde(rename = "ignored")]
        a: String,
        #[serde(rename = "unwritten")]
        b: String,
        #[serde(rename = "unread")]
        #[schema(ignore = false)]
        #[param(ignore = false)]
        #[immutable(len = ..=9)]
        c: String,
    }
    let expected = json!({"ignored": null, "unwritten": null, "unread": 9});
    assert_eq!(max_lengths::<User>(), expected);
}

#[test]
fn a_name_for_one_direction_is_not_the_key() {
    #[frozen]
    #[derive(ToSchema, IntoParams)]
    struct Swapped {
        #[serde(rename(serialize = "right"))]
        #[immutable(len = ..=1)]
        left: String,
        #[serde(rename(serialize = "left"))]
        #[immutable(len = ..=2)]
        right: String,
    }
    assert_eq!(max_lengths::<Swapped>(), json!({"left": 1, "right": 2}));
}

#[test]
fn serdes_names_come_before_utoipas() {
    #[frozen]
    #[derive(ToSchema, IntoParams)]
    #[serde(rename_all = "camelCase")]
    #[schema(rename_all = "kebab-case")]
    #[into_params(rename_all = "kebab-case")]
    struct Names {
        #[immutable(len = ..=1)]
        first_name: String,
        #[serde(rename = "serde")]
        #[schema(rename = "utoipa")]
        #[param(rename = "utoipa")]
        #[immutable(len = ..=2)]
        both: String,
        #[schema(rename = "utoipa")]
        #[param(rename = "utoipa")]
        #[immutable(len = ..=3)]
        r#type: String,
        // serde would call this `id`.
        #[immutable(len = ..=4)]
        _id: String,
    }
    let expected = json!({"firstName": 1, "serde": 2, "utoipa": 3, "Id": 4});
    assert_eq!(max_lengths::<Names>(), expected);
}

#[test]
fn a_patch_has_the_rules_of_a_field_that_is_never_written() {
    #[frozen]
    #[immutable(patch(derive(ToSchema)))]
    struct Login {
        #[serde(skip_serializing)]
        #[immutable(len = 8..)]
        password: String,
    }
    let schema = json!(LoginPatch::schema());
    assert_eq!(schema["properties"]["password"]["minLength"], 8);
}
