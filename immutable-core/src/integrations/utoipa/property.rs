//! Adds what the record knows about one field to JSON that utoipa has written.

use alloc::vec::Vec;

use serde_json1::{Value, json};

use crate::{integrations::json_schema, outline::Outline};

/// What the record adds to the schema of one field.
#[derive(Default)]
pub struct Property {
    /// The name that utoipa gives the field. `None` for a newtype's field.
    pub key: Option<&'static str>,
    /// Whether utoipa has left the field out, so that its key may belong to another field.
    pub is_ignored: bool,
    pub outline: Option<Outline>,
    /// `Some(Some(_))` replaces the default that is shown, and `Some(None)` removes it.
    pub default: Option<Option<Value>>,
    /// `Some` overrides whether the key is required.
    pub is_required: Option<bool>,
    pub is_read_only: bool,
    /// Whether it is a map in a patch, in which `null` removes a key.
    pub allows_null_values: bool,
}

impl Property {
    /// Finds the field in the record's schema, and adds to it.
    pub(super) fn add_to_record(&self, record: &mut json_schema::Schema) {
        if self.is_ignored {
            return;
        }
        let Some(key) = self.key else {
            self.add_to_field(record);
            return;
        };
        // With flattened fields, the record is an `allOf`, and its own fields come last in it.
        if let Some(Value::Array(parts)) = record.get_mut("allOf")
            && let Some(Value::Object(own_fields)) = parts.last_mut()
        {
            self.add_to_object(own_fields, key);
        } else {
            self.add_to_object(record, key);
        }
    }

    fn add_to_object(&self, object: &mut json_schema::Schema, key: &str) {
        let properties = object.get_mut("properties");
        let Some(Value::Object(field)) = properties.and_then(|all| all.get_mut(key)) else {
            return;
        };
        self.add_to_field(field);

        let required = object.entry("required").or_insert(Value::Array(Vec::new()));
        if let Some(is_required) = self.is_required
            && let Value::Array(required) = required
        {
            required.retain(|other| other != key);
            if is_required {
                required.push(key.into());
            }
        }
    }

    pub(super) fn add_to_field(&self, field: &mut json_schema::Schema) {
        describe_integer_keys_as_text(field);
        if let Some(outline) = &self.outline {
            json_schema::add_rules(field, outline);
        }
        if self.allows_null_values
            && let Some(values @ Value::Object(_)) = field.get_mut("additionalProperties")
        {
            *values = json!({"anyOf": [values.take(), {"type": "null"}]});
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
