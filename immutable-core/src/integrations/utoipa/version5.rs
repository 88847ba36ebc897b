//! What `write_back` needs of utoipa 5.

#[path = "write_back.rs"]
mod write_back;

use serde_json1::Value;
use utoipa5::openapi;

/// Returns whether a `$ref` has a field for the keyword. It has none for those that we set.
fn set_in_ref(_: &mut openapi::Ref, _keyword: &str, _value: &Value) -> bool {
    false
}
