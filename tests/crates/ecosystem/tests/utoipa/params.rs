//! `IntoParams`: query and path parameters.

use immutable_core::{Immutable, Memo, frozen};
use serde_json::{Value, json};
use utoipa::{IntoParams, OpenApi, PartialSchema, ToSchema, openapi::path::ParameterIn};

use super::Part;

fn parameters<T: IntoParams>() -> Value {
    json!(T::into_params(|| Some(ParameterIn::Query)))
}

fn any_text() -> utoipa::openapi::Object {
    utoipa::openapi::Object::with_type(utoipa::openapi::Type::String)
}

macro_rules! shapes {
    ($wrap:ident, #[$derive:meta]) => {
        $wrap! {
            #[$derive]
            #[into_params(style = Form, parameter_in = Query, rename_all = "kebab-case")]
            pub struct Search {
                /// What to look for.
                #[param(example = "pipes", min_length = 2)]
                search_text: String,
                #[param(value_type = Vec<String>, explode, rename = "tag")]
                tags: Vec<u8>,
                #[serde(default)]
                page: u32,
                #[param(inline)]
                part: Option<Part>,
                #[param(schema_with = any_text)]
                custom: u8,
                #[serde(skip)]
                cached: u8,
            }
        }
        $wrap! {
            #[$derive]
            #[into_params(names("shop", "order"))]
            pub struct Place(String, u64);
        }
    };
}

mod plain {
    #![allow(dead_code)]
    use super::*;
    macro_rules! plain {
        ($($item:tt)*) => { #[derive(serde::Deserialize)] $($item)* };
    }
    shapes!(plain, #[derive(IntoParams)]);
}

for_each_storage! {
    shapes!(record, #[immutable(derive(IntoParams))]);

    #[test]
    fn with_no_rules_it_is_the_plain_derive() {
        assert_eq!(parameters::<Search>(), parameters::<plain::Search>());
        assert_eq!(parameters::<Place>(), parameters::<plain::Place>());
    }

    #[test]
    fn a_parameter_has_its_rules_and_its_default() {
        record! {
            #[immutable(derive(IntoParams, Deserialize))]
            #[into_params(parameter_in = Query)]
            struct Paging {
                #[serde(default)]
                #[immutable(default = 20, range = 1..=100)]
                size: u32,
                #[serde(default)]
                #[param(default = 2)]
                #[immutable(default = 1)]
                page: u32,
                // serde does not use this default, so the parameter is required.
                #[immutable(default = 7)]
                depth: u32,
                // The empty default fails the rule, so the parameter is required.
                #[serde(default)]
                #[immutable(len = 2..)]
                text: String,
                #[immutable(one_of = ["asc", "desc"])]
                order: Option<String>,
                #[immutable(computed = size * page)]
                offset: u32,
            }
        }
        let found = parameters::<Paging>();
        let mut summary = Vec::new();
        for parameter in found.as_array().unwrap() {
            let default = &parameter["schema"]["default"];
            summary.push(json!([parameter["name"], parameter["required"], default]));
        }
        let expected = json!([
            ["size", false, 20],
            ["page", false, 2],
            ["depth", true, null],
            ["text", true, null],
            ["order", false, null],
        ]);
        assert_eq!(json!(summary), expected);
        assert_eq!(found[0]["schema"]["minimum"], 1);
        assert_eq!(found[0]["schema"]["maximum"], 100);
        assert_eq!(found[3]["schema"]["minLength"], 2);
        assert_eq!(found[4]["schema"], json!({"type": "string", "enum": ["asc", "desc"]}));
    }

    #[test]
    fn a_tuple_has_its_rules_under_the_listed_names() {
        record! {
            #[immutable(derive(IntoParams))]
            #[into_params(names("shop_name", "id"), parameter_in = Path, rename_all = "camelCase")]
            struct Path(#[immutable(len = ..=9)] String, #[immutable(range = 1..)] u64);
        }
        let found = parameters::<Path>();
        assert_eq!(found[0]["name"], "shopName");
        assert_eq!(found[0]["schema"]["maxLength"], 9);
        assert_eq!(found[1]["schema"]["minimum"], 1);
    }
}

#[track_caller]
fn assert_agrees_with_its_schema<T: IntoParams + ToSchema>() {
    let schema = json!(T::schema());
    let required = schema["required"].as_array().cloned().unwrap_or_default();
    let found = parameters::<T>();
    assert_eq!(found.as_array().unwrap().len(), 2);
    for parameter in found.as_array().unwrap() {
        let name = &parameter["name"];
        assert_eq!(
            parameter["schema"],
            schema["properties"][name.as_str().unwrap()]
        );
        assert_eq!(parameter["required"], required.contains(name));
    }
}

#[test]
fn a_default_on_the_struct_gives_what_the_schema_has() {
    #[frozen]
    #[derive(Default, serde::Deserialize, ToSchema, IntoParams)]
    #[serde(default)]
    struct EachField {
        #[immutable(normalize(trim), default = " a ".to_owned(), len = 1..)]
        text: String,
        #[immutable(range = 1..=9)]
        count: u8,
    }
    assert_agrees_with_its_schema::<EachField>();
    assert_eq!(parameters::<EachField>()[0]["schema"]["default"], "a");

    #[frozen]
    #[derive(serde::Deserialize, ToSchema, IntoParams)]
    #[serde(default = "Whole::usual")]
    struct Whole {
        #[immutable(len = 1..)]
        text: String,
        #[immutable(range = 1..=9)]
        count: u8,
    }
    impl Whole {
        fn usual() -> Self {
            Self::try_new("b".into(), 4).unwrap()
        }
    }
    assert_agrees_with_its_schema::<Whole>();
    assert_eq!(parameters::<Whole>()[1]["schema"]["default"], 4);
}

#[test]
fn a_record_may_have_parameters_and_hidden_fields() {
    #[frozen]
    #[derive(IntoParams)]
    struct Filter<'a, const MAX: usize> {
        #[immutable(len = ..=MAX)]
        text: &'a str,
        #[immutable(lazy = |filter| filter.text.len())]
        size: Memo<usize>,
    }
    let found = parameters::<Filter<'_, 4>>();
    assert_eq!(found.as_array().unwrap().len(), 1);
    assert_eq!(found[0]["schema"]["maxLength"], 4);
}

#[test]
fn each_derive_gets_only_its_own_attributes() {
    #[frozen]
    #[derive(IntoParams)]
    #[immutable(draft(derive(ToSchema)))]
    #[into_params(rename_all = "UPPERCASE")]
    struct Query {
        #[param(example = 1)]
        #[schema(example = 2)]
        page: u8,
    }
    let found = parameters::<Query>();
    assert_eq!(
        (&found[0]["name"], &found[0]["example"]),
        (&json!("PAGE"), &json!(1))
    );
    assert_eq!(
        json!(QueryDraft::schema())["properties"]["page"]["example"],
        2
    );
}

#[test]
fn a_path_lists_the_parameters() {
    #[derive(Immutable)]
    #[immutable(derive(IntoParams))]
    #[into_params(parameter_in = Query)]
    struct Paging {
        #[immutable(range = ..=50)]
        size: u8,
    }
    #[utoipa::path(get, path = "/orders", params(Paging))]
    #[expect(dead_code, reason = "only its description is used")]
    fn orders() {}
    #[derive(OpenApi)]
    #[openapi(paths(orders))]
    struct Api;

    let document = json!(Api::openapi());
    let size = &document["paths"]["/orders"]["get"]["parameters"][0];
    assert_eq!(
        (&size["in"], &size["schema"]["maximum"]),
        (&json!("query"), &json!(50))
    );
}
