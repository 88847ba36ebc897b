//! `derive(ToSchema)`: what is done to the schema that utoipa gives the twin.
//!
//! The keywords are worked out on its JSON, as for schemars. What has changed is then put back in utoipa's types, whose
//! own `Deserialize` would lose a part.

pub use alloc::{borrow::Cow, string::String, vec::Vec};
use alloc::{boxed::Box, format};

use serde_json1::{Value, from_value, to_value};
use utoipa6::openapi::{
    RefOr,
    schema::{self, AdditionalProperties, AllOf, ArrayItems, Object, SchemaType},
};

use super::json_schema;
use crate::outline::Outline;

pub type Schema = RefOr<schema::Schema>;

/// What the record says of one field.
#[derive(Default)]
pub struct Property {
    /// The names that utoipa may have given it, the likeliest first. None for a newtype's.
    pub keys: &'static [&'static str],
    pub outline: Option<Outline>,
    /// `Some` to replace the default that is shown.
    pub default: Option<Option<Value>>,
    pub is_required: Option<bool>,
    pub is_read_only: bool,
}

pub fn name(plain: Cow<'static, str>, instance: &[Outline]) -> Cow<'static, str> {
    if instance.is_empty() {
        plain
    } else {
        format!("{plain}_{}", Outline::fingerprint(instance)).into()
    }
}

pub fn finish(mut schema: Schema, properties: &[Property]) -> Schema {
    let Ok(Value::Object(mut json)) = to_value(&schema) else {
        return schema;
    };
    for property in properties {
        if property.keys.is_empty() {
            property.describe(&mut json);
        } else if !property.describe_in(&mut json) {
            // Beside flattened fields, the record's own are one part of an `allOf`.
            let parts = json
                .get_mut("allOf")
                .and_then(Value::as_array_mut)
                .into_iter()
                .flatten();
            parts
                .rev()
                .filter_map(Value::as_object_mut)
                .any(|part| property.describe_in(part));
        }
    }
    rewrite(&mut schema, json.into());
    schema
}

impl Property {
    /// False if the object has no such key.
    fn describe_in(&self, object: &mut json_schema::Schema) -> bool {
        let Some(Value::Object(properties)) = object.get_mut("properties") else {
            return false;
        };
        let Some(key) = self.keys.iter().find(|key| properties.contains_key(**key)) else {
            return false;
        };
        properties[*key]
            .as_object_mut()
            .into_iter()
            .for_each(|field| self.describe(field));
        if let (Some(is_required), Value::Array(required)) = (
            self.is_required,
            object.entry("required").or_insert(Value::Array(Vec::new())),
        ) {
            required.retain(|other| other != key);
            required.extend(is_required.then(|| (*key).into()));
        }
        true
    }

    fn describe(&self, field: &mut json_schema::Schema) {
        checked_keys_as_text(field);
        self.outline
            .iter()
            .for_each(|outline| json_schema::add_rules(field, outline));
        if let Some(default) = &self.default {
            field.remove("default");
            field.extend(default.clone().map(|default| ("default".into(), default)));
        }
        field.extend(self.is_read_only.then(|| ("readOnly".into(), true.into())));
    }
}

/// utoipa describes a map's key as its type does, and no key is a number. One with no rule of ours stays as it is.
fn checked_keys_as_text(schema: &mut json_schema::Schema) {
    if let Some(Value::Object(names)) = schema.get_mut("propertyNames") {
        let has_rule = ["maximum", "exclusiveMaximum", "exclusiveMinimum", "enum"]
            .iter()
            .any(|keyword| names.contains_key(*keyword))
            || names.get("minimum").is_some_and(|least| least != 0);
        if let Some(pattern) = json_schema::integers_as_text(names).filter(|_| has_rule) {
            *names = [("pattern".into(), pattern.into())].into_iter().collect();
        }
    }
    for keyword in ["items", "additionalProperties"] {
        schema
            .get_mut(keyword)
            .and_then(Value::as_object_mut)
            .into_iter()
            .for_each(checked_keys_as_text);
    }
}

fn anything() -> Schema {
    RefOr::T(schema::Schema::Object(Object::with_type(
        SchemaType::AnyValue,
    )))
}

/// Makes `schema` one that serializes as `new`, or for a `$ref` with keywords as its equal.
fn rewrite(schema: &mut Schema, new: Value) {
    let (Ok(Value::Object(mut old)), Value::Object(mut new)) = (to_value(&*schema), new) else {
        return;
    };
    if old.contains_key("default") {
        new.entry("default").or_insert(Value::Null);
    }
    if old.keys().any(|keyword| !new.contains_key(keyword)) {
        (*schema, old) = (anything(), json_schema::Schema::new());
    }
    for (keyword, value) in new
        .into_iter()
        .filter(|(keyword, value)| old.get(keyword) != Some(value))
    {
        set(schema, keyword, value);
    }
}

fn set(schema: &mut Schema, keyword: String, value: Value) {
    use schema::Schema as Kind;

    fn put<T: serde::de::DeserializeOwned>(field: &mut T, value: Value) {
        from_value(value)
            .into_iter()
            .for_each(|value| *field = value);
    }

    let kind = match (&mut *schema, keyword.as_str()) {
        (RefOr::Ref(reference), "default") => return put(&mut reference.default, value),
        (RefOr::Ref(reference), "readOnly") => return put(&mut reference.read_only, value),
        (RefOr::Ref(_), _) => {
            let mut all = AllOf::new();
            all.items.push(schema.clone());
            *schema = RefOr::T(Kind::AllOf(all));
            return set(schema, keyword, value);
        }
        (RefOr::T(kind), _) => kind,
    };
    let extensions = match (kind, keyword.as_str()) {
        (Kind::Object(object), "minimum") => return put(&mut object.minimum, value),
        (Kind::Object(object), "maximum") => return put(&mut object.maximum, value),
        (Kind::Object(object), "exclusiveMinimum") => {
            return put(&mut object.exclusive_minimum, value);
        }
        (Kind::Object(object), "exclusiveMaximum") => {
            return put(&mut object.exclusive_maximum, value);
        }
        (Kind::Object(object), "minLength") => return put(&mut object.min_length, value),
        (Kind::Object(object), "maxLength") => return put(&mut object.max_length, value),
        (Kind::Object(object), "minProperties") => return put(&mut object.min_properties, value),
        (Kind::Object(object), "maxProperties") => return put(&mut object.max_properties, value),
        (Kind::Object(object), "pattern") => return put(&mut object.pattern, value),
        (Kind::Object(object), "format") => return put(&mut object.format, value),
        (Kind::Object(object), "enum") => return put(&mut object.enum_values, value),
        (Kind::Object(object), "required") => return put(&mut object.required, value),
        (Kind::Object(object), "readOnly") => return put(&mut object.read_only, value),
        (Kind::Object(object), "default") => return put(&mut object.default, value),
        (Kind::Object(object), "properties") => {
            return object
                .properties
                .iter_mut()
                .for_each(|(key, field)| rewrite(field, value[key].clone()));
        }
        (Kind::Object(object), "additionalProperties") => {
            let mut values = match object.additional_properties.take().map(|values| *values) {
                Some(AdditionalProperties::RefOr(values)) => values,
                _ => anything(),
            };
            rewrite(&mut values, value);
            return object.additional_properties =
                Some(Box::new(AdditionalProperties::RefOr(values)));
        }
        (Kind::Object(object), "propertyNames") => {
            let mut names = object
                .property_names
                .take()
                .map_or_else(anything, |names| RefOr::T(*names));
            rewrite(&mut names, value);
            return object.property_names = if let RefOr::T(names) = names {
                Some(Box::new(names))
            } else {
                None
            };
        }
        (Kind::Array(array), "minItems") => return put(&mut array.min_items, value),
        (Kind::Array(array), "maxItems") => return put(&mut array.max_items, value),
        (Kind::Array(array), "uniqueItems") => return put(&mut array.unique_items, value),
        (Kind::Array(array), "default") => return put(&mut array.default, value),
        (
            Kind::Array(schema::Array {
                items: ArrayItems::RefOrSchema(items),
                ..
            }),
            "items",
        ) => {
            return rewrite(items, value);
        }
        (Kind::OneOf(one), "default") => return put(&mut one.default, value),
        (Kind::AllOf(all), "default") => return put(&mut all.default, value),
        (Kind::AllOf(all), "allOf") => {
            let Value::Array(parts) = value else { return };
            all.items.resize_with(parts.len(), anything);
            return all
                .items
                .iter_mut()
                .zip(parts)
                .for_each(|(part, new)| rewrite(part, new));
        }
        // utoipa has no field for the rest.
        (Kind::Object(object), _) => &mut object.extensions,
        (Kind::Array(array), _) => &mut array.extensions,
        (Kind::OneOf(one), _) => &mut one.extensions,
        (Kind::AllOf(all), _) => &mut all.extensions,
        (Kind::AnyOf(any), _) => &mut any.extensions,
        _ => return,
    };
    extensions.get_or_insert_default().insert(keyword, value);
}
