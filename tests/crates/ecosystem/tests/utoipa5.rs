//! The tests in `utoipa/`, on utoipa 5. The features for both versions are on in this build.

extern crate utoipa5 as utoipa;

#[path = "utoipa/main.rs"]
mod on_utoipa5;

use immutable_core::frozen;
use serde_json::json;
use utoipa::{IntoParams, PartialSchema, ToSchema};

/// Only utoipa 5 takes a function after `ignore`, and it has deprecated that.
#[test]
#[allow(deprecated)]
fn a_field_that_a_function_hides_leaves_its_key_to_another() {
    fn yes() -> bool {
        true
    }
    fn no() -> bool {
        false
    }
    #[frozen]
    #[derive(ToSchema, IntoParams)]
    struct User {
        #[schema(ignore = yes)]
        #[param(ignore = yes)]
        #[immutable(len = 24)]
        id: String,
        #[schema(rename = "id", ignore = no)]
        #[param(rename = "id", ignore = no)]
        #[immutable(len = ..=5)]
        public_id: String,
    }
    let expected = json!({"type": "string", "maxLength": 5});
    assert_eq!(json!(User::schema())["properties"]["id"], expected);
    assert_eq!(json!(User::into_params(|| None))[0]["schema"], expected);
}
