//! What `write_back` needs of utoipa 6.

#[path = "write_back.rs"]
mod write_back;

use serde_json1::Value;
use utoipa6::openapi;

/// Sets the keyword if a `$ref` has a field for it, and returns whether it has.
fn set_in_ref(reference: &mut openapi::Ref, keyword: &str, value: &Value) -> bool {
    match keyword {
        "default" => write_back::set_field(&mut reference.default, value.clone()),
        "readOnly" => write_back::set_field(&mut reference.read_only, value.clone()),
        _ => return false,
    }
    true
}
