//! `derive(ToSchema)`: adds a record's rules to the schema that utoipa derives for its shadow
//! struct.
//!
//! The schema is converted to JSON, so that the code for schemars can add the keywords. Then
//! `write_back` copies the changes into utoipa's types.

mod write_back;

use alloc::format;
pub use alloc::{borrow::Cow, string::String, vec::Vec};

use serde_json1::{Value, to_value};
use utoipa6::openapi::{RefOr, schema};

use super::json_schema;
use crate::outline::Outline;

pub type Schema = RefOr<schema::Schema>;

/// What the record adds to the schema of one field.
#[derive(Default)]
pub struct Property {
    /// The keys that utoipa may have given the field, the likeliest first. Empty for a newtype.
    pub keys: &'static [&'static str],
    pub outline: Option<Outline>,
    /// `Some(Some(_))` replaces the default that is shown, and `Some(None)` removes it.
    pub default: Option<Option<Value>>,
    /// `Some` overrides whether the key is required.
    pub is_required: Option<bool>,
    pub is_read_only: bool,
}

/// The schema's name. `instance` has the rules that depend on the record's generic parameters.
pub fn name(plain: Cow<'static, str>, instance: &[Outline]) -> Cow<'static, str> {
    if instance.is_empty() {
        plain
    } else {
        format!("{plain}_{}", json_schema::instance::fingerprint(instance)).into()
    }
}

/// Turns the schema of the shadow struct into that of the record.
pub fn finish(mut schema: Schema, properties: &[Property]) -> Schema {
    let Ok(Value::Object(mut json)) = to_value(&schema) else {
        return schema;
    };
    for property in properties {
        property.add_to_record(&mut json);
    }
    write_back::update(&mut schema, json.into());
    schema
}

impl Property {
    fn add_to_record(&self, record: &mut json_schema::Schema) {
        let is_newtype = self.keys.is_empty();
        if is_newtype {
            self.add_to_field(record);
            return;
        }
        if self.add_to_object(record) {
            return;
        }
        // With flattened fields, the record is an `allOf`, and its own fields come last in it.
        if let Some(Value::Array(parts)) = record.get_mut("allOf") {
            for part in parts.iter_mut().rev().filter_map(Value::as_object_mut) {
                if self.add_to_object(part) {
                    return;
                }
            }
        }
    }

    /// Returns whether the object has this property.
    fn add_to_object(&self, object: &mut json_schema::Schema) -> bool {
        let Some(Value::Object(properties)) = object.get_mut("properties") else {
            return false;
        };
        let Some(&key) = self.keys.iter().find(|key| properties.contains_key(**key)) else {
            return false;
        };
        if let Value::Object(field) = &mut properties[key] {
            self.add_to_field(field);
        }
        let required = object.entry("required").or_insert(Value::Array(Vec::new()));
        if let Some(is_required) = self.is_required
            && let Value::Array(required) = required
        {
            required.retain(|other| other != key);
            if is_required {
                required.push(key.into());
            }
        }
        true
    }

    fn add_to_field(&self, field: &mut json_schema::Schema) {
        describe_integer_keys_as_text(field);
        if let Some(outline) = &self.outline {
            json_schema::add_rules(field, outline);
        }
        if let Some(replacement) = &self.default {
            field.remove("default");
            if let Some(default) = replacement {
                field.insert("default".into(), default.clone());
            }
        }
        if self.is_read_only {
            field.insert("readOnly".into(), true.into());
        }
    }
}

/// utoipa describes a map's integer keys as numbers, but in JSON they are strings. If they have
/// rules, this states those as a pattern. Otherwise it leaves utoipa's schema as it is.
fn describe_integer_keys_as_text(schema: &mut json_schema::Schema) {
    if let Some(Value::Object(names)) = schema.get_mut("propertyNames")
        && has_rule(names)
        && let Some(pattern) = json_schema::integers_as_text(names)
    {
        names.clear();
        names.insert("pattern".into(), pattern.into());
    }
    for keyword in ["items", "additionalProperties"] {
        if let Some(Value::Object(item)) = schema.get_mut(keyword) {
            describe_integer_keys_as_text(item);
        }
    }
}

fn has_rule(integer: &json_schema::Schema) -> bool {
    // utoipa itself gives every unsigned integer a minimum of 0.
    let has_minimum = integer.get("minimum").is_some_and(|min| min != 0);
    let others = ["maximum", "exclusiveMaximum", "exclusiveMinimum", "enum"];
    has_minimum || others.iter().any(|keyword| integer.contains_key(*keyword))
}
