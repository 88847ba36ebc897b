//! Reading and writing a record or its draft with serde.

use serde_json::Value;

use super::{
    Form, Prediction,
    construct::{construct, free_default, type_default},
    object,
};
use crate::{
    call::{Failure, Object},
    shape::{DefaultImpl, Field, FieldDefault, Record, Role, SerdeDefault, Skip, Type},
};

/// The key of the struct that a flattened computed field holds.
pub const TOTAL_KEY: &str = "total";

pub fn read(record: &Record, document: &Value, form: Form) -> Prediction {
    let entries = document.as_object().ok_or(Failure::Unreadable)?;
    let known = known_keys(record);
    if record.serde.denies_unknown_fields && entries.keys().any(|key| !known.contains(key)) {
        return Err(Failure::Unreadable);
    }

    let mut given = Object::new();
    for field in record.given_fields() {
        let value = if field.serde.is_flattened {
            Some(read_flattened(record, field, entries, form)?)
        } else if let Some(entry) = entry(record, field, entries) {
            Some(read_field(field, entry, form)?)
        } else {
            absent_value(record, field, form)?
        };
        if let Some(value) = value {
            given.insert(field.name.clone(), value);
        }
    }
    match form {
        Form::Record => construct(record, &given).map_err(|_| Failure::Unreadable),
        Form::Draft => Ok(given.into()),
    }
}

/// The keys under which serde reads a field that is not flattened.
pub fn keys(record: &Record, field: &Field) -> Vec<String> {
    if !field.is_read() {
        return Vec::new();
    }
    let mut keys = vec![record.key(field)];
    keys.extend(field.serde.alias.clone());
    keys
}

pub fn entry<'a>(record: &Record, field: &Field, entries: &'a Object) -> Option<&'a Value> {
    keys(record, field).iter().find_map(|key| entries.get(key))
}

/// The keys that are not unknown. A computed field's key is one of them, though it is ignored.
fn known_keys(record: &Record) -> Vec<String> {
    let mut known = Vec::new();
    for field in &record.fields {
        if !field.serde.is_flattened {
            known.extend(keys(record, field));
        } else if let Some(inner) = field.ty.single_record() {
            known.extend(known_keys(inner));
        } else if field.role != Role::Given {
            known.push(TOTAL_KEY.to_owned());
        }
    }
    known
}

fn read_flattened(record: &Record, field: &Field, entries: &Object, form: Form) -> Prediction {
    if field.ty.single_record().is_none() {
        let known = known_keys(record);
        let mut rest = entries.clone();
        rest.retain(|key, _| !known.contains(key));
        return read_field(field, &rest.into(), form);
    }
    match read_field(field, &entries.clone().into(), form) {
        // This is what serde does with a flattened `Option`.
        Err(_) if field.ty.is_option() => Ok(Value::Null),
        other => other,
    }
}

/// Where a field's value comes from if its key is missing or skipped.
#[derive(Clone, Copy, PartialEq)]
pub enum Absent<'a> {
    /// The field's `#[serde(default = "f")]`, which gives this.
    Function(&'a Value),
    OwnDefault,
    TypeDefault,
    /// The record that `#[serde(default)]` on the struct gives.
    FromWhole(&'a Value),
    Nothing,
}

pub fn absent<'a>(record: &'a Record, field: &'a Field) -> Absent<'a> {
    if let SerdeDefault::Function(value) = &field.serde.default {
        return Absent::Function(value);
    }
    let whole_default = match (&record.serde.default, &record.default_impl) {
        (SerdeDefault::Function(whole), _) => Some(whole),
        (SerdeDefault::Bare, DefaultImpl::ByHand(whole)) => Some(whole),
        _ => None,
    };
    let struct_asks = record.serde.default == SerdeDefault::Bare && whole_default.is_none();
    let asks_for_default = field.serde.default == SerdeDefault::Bare || struct_asks;
    let is_filled = asks_for_default || !field.is_read();

    if is_filled && record.has_default(field) {
        Absent::OwnDefault
    } else if let Some(whole) = whole_default
        && !asks_for_default
    {
        Absent::FromWhole(whole)
    } else if is_filled {
        Absent::TypeDefault
    } else {
        Absent::Nothing
    }
}

/// `None` leaves the field to the constructor, as its default needs the others' checked values.
pub fn absent_value(record: &Record, field: &Field, form: Form) -> Result<Option<Value>, Failure> {
    let needs_other_fields = matches!(field.default, FieldDefault::Reads(_));
    Ok(match absent(record, field) {
        Absent::Function(value) => Some(value.clone()),
        Absent::OwnDefault if needs_other_fields && form == Form::Record => None,
        Absent::OwnDefault => Some(free_default(record, field)),
        Absent::TypeDefault => type_default(&field.ty),
        Absent::FromWhole(whole) => Some(whole[&field.name].clone()),
        Absent::Nothing if field.ty.is_option() && !field.serde.is_text => Some(Value::Null),
        Absent::Nothing => return Err(Failure::Unreadable),
    })
}

/// The form of the records inside a field.
fn inner_form(field: &Field, form: Form) -> Form {
    if field.nested.is_some() {
        form
    } else {
        Form::Record
    }
}

pub fn read_field(field: &Field, document: &Value, form: Form) -> Prediction {
    let is_none = field.ty.is_option() && document.is_null();
    if field.serde.is_text && !is_none {
        let number = document.as_str().and_then(|text| text.parse::<u8>().ok());
        return number.map(Value::from).ok_or(Failure::Unreadable);
    }
    read_value(&field.ty, document, inner_form(field, form))
}

pub fn read_value(ty: &Type, document: &Value, form: Form) -> Prediction {
    match (ty, document) {
        (Type::Number | Type::Parameter, _) if document.is_u64() => Ok(document.clone()),
        (Type::Flag, Value::Bool(_))
        | (Type::Text, Value::String(_))
        | (Type::Option(_), Value::Null) => Ok(document.clone()),
        (Type::Option(inner) | Type::Box(inner), _) => read_value(inner, document, form),
        (Type::Record { record, .. }, _) => read(record, document, form),
        (Type::Vec(inner), Value::Array(items)) => items
            .iter()
            .map(|item| read_value(inner, item, form))
            .collect(),
        (Type::Map(inner), Value::Object(entries)) => {
            let mut map = Object::new();
            for (key, item) in entries {
                map.insert(key.clone(), read_value(inner, item, form)?);
            }
            Ok(map.into())
        }
        _ => Err(Failure::Unreadable),
    }
}

pub fn write(record: &Record, value: &Value, form: Form) -> Object {
    let mut entries = Object::new();
    for field in &record.fields {
        let value = &value[&field.name];
        let is_skipped = match field.serde.skip {
            Some(Skip::Always) => true,
            Some(Skip::SerializingIfNone) => value.is_null(),
            _ => false,
        };
        if is_skipped || (form == Form::Draft && field.role != Role::Given) {
            continue;
        }
        let written = write_field(field, value, form);
        if !field.serde.is_flattened {
            entries.insert(record.key(field), written);
        } else if field.role != Role::Given {
            entries.insert(TOTAL_KEY.to_owned(), written);
        } else if let Value::Object(inner) = written {
            entries.extend(inner);
        }
    }
    entries
}

pub fn write_field(field: &Field, value: &Value, form: Form) -> Value {
    if field.serde.is_text && !value.is_null() {
        return value.to_string().into();
    }
    write_value(&field.ty, value, inner_form(field, form))
}

fn write_value(ty: &Type, value: &Value, form: Form) -> Value {
    match (ty, value) {
        (_, Value::Null) => Value::Null,
        (Type::Option(inner) | Type::Box(inner), _) => write_value(inner, value, form),
        (Type::Record { record, .. }, _) => write(record, value, form).into(),
        (Type::Vec(inner), Value::Array(items)) => items
            .iter()
            .map(|item| write_value(inner, item, form))
            .collect(),
        (Type::Map(inner), _) => {
            let entries = object(value).iter();
            entries
                .map(|(key, item)| (key, write_value(inner, item, form)))
                .collect()
        }
        _ => value.clone(),
    }
}
