//! Copies the changes in a schema's JSON back into utoipa's types.
//!
//! Deserializing the JSON would be simpler, but utoipa's `Deserialize` loses some keywords.
//!
//! This file is compiled once for each version of utoipa, which `super::openapi` selects.

use alloc::{boxed::Box, string::String};

use serde::de::DeserializeOwned;
use serde_json1::{Value, from_value, to_value};

use super::{
    openapi::{
        RefOr, Required,
        extensions::Extensions,
        path::Parameter,
        schema::{AdditionalProperties, AllOf, Array, ArrayItems, Object, Schema, SchemaType},
    },
    set_in_ref,
};
use crate::integrations::utoipa as any_version;

impl any_version::Schema for RefOr<Schema> {
    fn update(&mut self, new: Value) {
        update(self, new);
    }
}

impl any_version::Parameter for Parameter {
    fn name(&self) -> &str {
        &self.name
    }

    fn schema_mut(&mut self) -> Option<&mut impl any_version::Schema> {
        self.schema.as_mut()
    }

    fn set_required(&mut self, is_required: bool) {
        self.required = if is_required {
            Required::True
        } else {
            Required::False
        };
    }
}

/// Changes `schema` so that it serializes as `new`. A `$ref` that gains keywords is wrapped in an
/// `allOf`, which means the same.
fn update(schema: &mut RefOr<Schema>, new: Value) {
    let Ok(Value::Object(mut old)) = to_value(&*schema) else {
        return;
    };
    let Value::Object(mut new) = new else { return };
    // Setting a default to `null` removes it.
    if old.contains_key("default") {
        new.entry("default").or_insert(Value::Null);
    }
    // There is no general way to remove any other keyword, so start again from an empty schema.
    if old.keys().any(|keyword| !new.contains_key(keyword)) {
        *schema = any_value();
        old.clear();
    }
    for (keyword, value) in new {
        if old.get(&keyword) != Some(&value) {
            set_keyword(schema, keyword, value);
        }
    }
}

fn any_value() -> RefOr<Schema> {
    RefOr::T(Schema::Object(Object::with_type(SchemaType::AnyValue)))
}

fn set_keyword(schema: &mut RefOr<Schema>, keyword: String, value: Value) {
    match schema {
        RefOr::Ref(reference) => {
            if !set_in_ref(reference, &keyword, &value) {
                let mut all = AllOf::new();
                all.items.push(schema.clone());
                set_in_all_of(&mut all, keyword, value);
                *schema = RefOr::T(Schema::AllOf(all));
            }
        }
        RefOr::T(Schema::Object(object)) => set_in_object(object, keyword, value),
        RefOr::T(Schema::Array(array)) => set_in_array(array, keyword, value),
        RefOr::T(Schema::AllOf(all)) => set_in_all_of(all, keyword, value),
        RefOr::T(Schema::OneOf(one)) => match keyword.as_str() {
            "default" => set_field(&mut one.default, value),
            _ => set_extension(&mut one.extensions, keyword, value),
        },
        RefOr::T(Schema::AnyOf(any)) => set_extension(&mut any.extensions, keyword, value),
        RefOr::T(_) => {}
    }
}

fn set_in_object(object: &mut Object, keyword: String, value: Value) {
    match keyword.as_str() {
        "minimum" => set_field(&mut object.minimum, value),
        "maximum" => set_field(&mut object.maximum, value),
        "exclusiveMinimum" => set_field(&mut object.exclusive_minimum, value),
        "exclusiveMaximum" => set_field(&mut object.exclusive_maximum, value),
        "minLength" => set_field(&mut object.min_length, value),
        "maxLength" => set_field(&mut object.max_length, value),
        "minProperties" => set_field(&mut object.min_properties, value),
        "maxProperties" => set_field(&mut object.max_properties, value),
        "pattern" => set_field(&mut object.pattern, value),
        "format" => set_field(&mut object.format, value),
        "enum" => set_field(&mut object.enum_values, value),
        "required" => set_field(&mut object.required, value),
        "readOnly" => set_field(&mut object.read_only, value),
        "default" => set_field(&mut object.default, value),
        "properties" => {
            for (key, field) in &mut object.properties {
                update(field, value[key].clone());
            }
        }
        "additionalProperties" => {
            let mut values = match object.additional_properties.take().map(|values| *values) {
                Some(AdditionalProperties::RefOr(values)) => values,
                _ => any_value(),
            };
            update(&mut values, value);
            object.additional_properties = Some(Box::new(AdditionalProperties::RefOr(values)));
        }
        "propertyNames" => {
            let mut names = match object.property_names.take() {
                Some(names) => RefOr::T(*names),
                None => any_value(),
            };
            update(&mut names, value);
            if let RefOr::T(names) = names {
                object.property_names = Some(Box::new(names));
            }
        }
        _ => set_extension(&mut object.extensions, keyword, value),
    }
}

fn set_in_array(array: &mut Array, keyword: String, value: Value) {
    match (keyword.as_str(), &mut array.items) {
        ("minItems", _) => set_field(&mut array.min_items, value),
        ("maxItems", _) => set_field(&mut array.max_items, value),
        ("uniqueItems", _) => set_field(&mut array.unique_items, value),
        ("default", _) => set_field(&mut array.default, value),
        ("items", ArrayItems::RefOrSchema(items)) => update(items, value),
        _ => set_extension(&mut array.extensions, keyword, value),
    }
}

fn set_in_all_of(all: &mut AllOf, keyword: String, value: Value) {
    match keyword.as_str() {
        "default" => set_field(&mut all.default, value),
        "allOf" => {
            let Value::Array(parts) = value else { return };
            all.items.resize_with(parts.len(), any_value);
            for (part, new) in all.items.iter_mut().zip(parts) {
                update(part, new);
            }
        }
        _ => set_extension(&mut all.extensions, keyword, value),
    }
}

/// Leaves the field as it is if its type cannot hold the value.
pub(super) fn set_field<T: DeserializeOwned>(field: &mut T, mut value: Value) {
    // With serde_json's `arbitrary_precision`, utoipa cannot read a number that is written in
    // another way than serde_json would write it, or an integer of more than 64 bits.
    let is_integer = value.is_i64() || value.is_u64();
    if !is_integer && let Some(float) = value.as_f64() {
        value = float.into();
    }
    if let Ok(value) = from_value(value) {
        *field = value;
    }
}

/// For a keyword that utoipa has no field for. An extension is serialized like any other keyword.
fn set_extension(extensions: &mut Option<Extensions>, keyword: String, value: Value) {
    extensions.get_or_insert_default().insert(keyword, value);
}
