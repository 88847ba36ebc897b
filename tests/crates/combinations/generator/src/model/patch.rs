//! A patch rejects everything that it cannot read, and keeps everything that it does not mention.

use serde_json::Value;

use super::{Form, Prediction, construct::construct, document, document::Absent, object};
use crate::{
    call::{Failure, Object},
    shape::{Field, Record, Type},
};

pub fn apply(record: &Record, before: &Value, patch: &Value) -> Prediction {
    if !is_readable(record, patch) {
        return Err(Failure::Unreadable);
    }
    // The manual does not say which of several failures `try_apply` returns.
    merge(record, before, object(patch)).map_err(|_| Failure::Check(String::new()))
}

/// The keys of the record's patch, with those of flattened records.
fn keys(record: &Record) -> Vec<String> {
    let mut all = Vec::new();
    for field in record.fields.iter().filter(|field| field.is_in_patch()) {
        match flattened_record(field) {
            Some(inner) => all.extend(keys(inner)),
            None => all.extend(document::keys(record, field)),
        }
    }
    all
}

fn flattened_record(field: &Field) -> Option<&Record> {
    field
        .ty
        .single_record()
        .filter(|_| field.serde.is_flattened)
}

/// What the patch says about a field. For a flattened record, it is that record's keys.
fn change(record: &Record, field: &Field, patch: &Object) -> Option<Value> {
    if !field.is_in_patch() {
        return None;
    }
    let Some(inner) = flattened_record(field) else {
        return document::entry(record, field, patch).cloned();
    };
    let inner_keys = keys(inner);
    let mut entries = patch.clone();
    entries.retain(|key, _| inner_keys.contains(key));
    if entries.is_empty() {
        None
    } else {
        Some(entries.into())
    }
}

fn is_readable(record: &Record, patch: &Value) -> bool {
    let Value::Object(entries) = patch else {
        return false;
    };
    let known = keys(record);
    let are_keys_known = entries.keys().all(|key| known.contains(key));
    let is_field_readable = |field| match change(record, field, entries) {
        Some(change) => is_change_readable(field, &change),
        None => true,
    };
    are_keys_known && record.fields.iter().all(is_field_readable)
}

fn is_change_readable(field: &Field, change: &Value) -> bool {
    if !field.is_patched || change.is_null() {
        return document::read_field(field, change, Form::Record).is_ok();
    }
    match field.ty.without_option() {
        Type::Map(item) => {
            let items_or_null = Type::Map(Box::new(Type::Option(item.clone())));
            document::read_value(&items_or_null, change, Form::Record).is_ok()
        }
        ty => is_readable(ty.single_record().unwrap(), change),
    }
}

/// If `before` is `null`, the patch creates the record.
fn merge(record: &Record, before: &Value, patch: &Object) -> Prediction {
    let mut given = Object::new();
    for field in record.given_fields() {
        let old = &before[&field.name];
        let value = match change(record, field, patch) {
            Some(change) => Some(merge_field(field, old, &change)?),
            None if before.is_null() => unmentioned_in_new_record(record, field)?,
            None => Some(old.clone()),
        };
        if let Some(value) = value {
            given.insert(field.name.clone(), value);
        }
    }
    construct(record, &given)
}

/// The field gets what it would from a document. `None` leaves it to the constructor.
fn unmentioned_in_new_record(record: &Record, field: &Field) -> Result<Option<Value>, Failure> {
    let nothing = Value::from(Object::new());
    if field.serde.is_flattened && matches!(field.ty, Type::Map(_)) {
        return Ok(Some(nothing));
    }
    if field.serde.is_flattened && field.is_patched {
        // The patch does not invent an optional record.
        if field.ty.is_option() {
            return Ok(Some(Value::Null));
        }
        return merge_field(field, &Value::Null, &nothing).map(Some);
    }

    let absent = document::absent(record, field);
    let needs_more_bounds = match absent {
        Absent::Function(_) => field.ty.uses_parameter(),
        Absent::TypeDefault => lacks_default_bound(record, field),
        Absent::OwnDefault => record.has_bare_default(field) && lacks_default_bound(record, field),
        Absent::FromWhole(_) | Absent::Nothing => false,
    };
    if needs_more_bounds {
        return Err(Failure::Unreadable);
    }
    match absent {
        // No patch can give this field, so it gets what `new` gives it.
        Absent::Nothing if !field.is_in_patch() && record.has_default(field) => {
            if record.has_bare_default(field) && lacks_default_bound(record, field) {
                return Err(Failure::Unreadable);
            }
            Ok(None)
        }
        Absent::Nothing if field.ty.is_option() => Ok(Some(Value::Null)),
        _ => document::absent_value(record, field, Form::Record),
    }
}

/// Whether the field is a `T` whose `Default` the struct does not state.
fn lacks_default_bound(record: &Record, field: &Field) -> bool {
    let states_default = record
        .generics
        .is_some_and(|generics| generics.states_default);
    matches!(field.ty, Type::Parameter) && !states_default
}

fn merge_field(field: &Field, old: &Value, change: &Value) -> Prediction {
    if !field.is_patched || change.is_null() {
        return document::read_field(field, change, Form::Record);
    }
    let Type::Map(item_type) = field.ty.without_option() else {
        return merge(field.ty.single_record().unwrap(), old, object(change));
    };
    let mut map = old.as_object().cloned().unwrap_or_default();
    for (key, item) in object(change) {
        if item.is_null() {
            map.remove(key);
        } else {
            map.insert(
                key.clone(),
                document::read_value(item_type, item, Form::Record)?,
            );
        }
    }
    Ok(map.into())
}
