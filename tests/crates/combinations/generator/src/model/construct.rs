//! Making a record from its fields: defaults, normalizers, checks and computed fields.

use serde_json::{Value, json};

use super::{Prediction, document, document::Absent, object};
use crate::{
    call::{Failure, Object},
    shape::{
        CHOICES, ComputedForm, DefaultImpl, Field, FieldDefault, Normalizer, Record, Role, Rule,
        StructDefault, Type,
    },
    weight::{BAD_FIELD, BAD_RECORD, mix, weight},
};

/// The record with these fields. One that is not given gets its default.
pub fn construct(record: &Record, given: &Object) -> Prediction {
    let mut fields = Object::new();
    for field in record.given_fields() {
        let value = match (given.get(&field.name), &field.default) {
            (Some(value), _) => value.clone(),
            (None, FieldDefault::Reads(index)) => {
                mix(weight(&fields[&record.fields[*index].name]), 1).into()
            }
            (None, _) => free_default(record, field),
        };
        fields.insert(field.name.clone(), accept(field, value)?);
    }

    let mix_of = |fields: &Object, reads: [usize; 2]| {
        let [first, second] = reads.map(|index| weight(&fields[&record.fields[index].name]));
        mix(first, second)
    };
    for field in &record.fields {
        let value = match field.role {
            Role::Given => continue,
            Role::Computed {
                reads,
                form: ComputedForm::Digit,
            } => mix_of(&fields, reads).to_string().into(),
            Role::Computed { reads, .. } | Role::Lazy { reads } => mix_of(&fields, reads).into(),
        };
        fields.insert(field.name.clone(), accept(field, value)?);
    }

    if let Some(reads) = record.check
        && mix_of(&fields, reads) == BAD_RECORD
    {
        return Err(Failure::Check("check".to_owned()));
    }
    Ok(fields.into())
}

/// `new`, which takes only the required fields from `arguments`.
pub fn new(record: &Record, arguments: &Value) -> Prediction {
    let mut given = Object::new();
    for field in record.required_fields() {
        given.insert(field.name.clone(), arguments[&field.name].clone());
    }
    construct(record, &given)
}

pub fn default(record: &Record) -> Prediction {
    match &record.default_impl {
        DefaultImpl::ByHand(value) => Ok(value.clone()),
        _ => construct(record, &Object::new()),
    }
}

pub fn build(record: &Record, set: &Value, added: &Value) -> Prediction {
    let mut given = object(set).clone();
    for (name, items) in object(added) {
        let start = || free_default(record, record.field(name));
        extend(given.entry(name).or_insert_with(start), items);
    }
    construct(record, &given)
}

/// Freezes the inner drafts, and then the draft itself.
pub fn freeze(record: &Record, draft: &Object) -> Prediction {
    let mut given = draft.clone();
    for field in record.given_fields() {
        if field.nested.is_some() {
            freeze_inside(&field.ty, &mut given[&field.name])?;
        }
    }
    construct(record, &given)
}

fn freeze_inside(ty: &Type, value: &mut Value) -> Result<(), Failure> {
    match (ty, value) {
        (Type::Option(_), Value::Null) => {}
        (Type::Option(inner) | Type::Box(inner), value) => freeze_inside(inner, value)?,
        (Type::Vec(inner), Value::Array(items)) => {
            for item in items {
                freeze_inside(inner, item)?;
            }
        }
        (Type::Map(inner), Value::Object(entries)) => {
            for item in entries.values_mut() {
                freeze_inside(inner, item)?;
            }
        }
        (ty, value) => *value = freeze(ty.single_record().unwrap(), object(value))?,
    }
    Ok(())
}

pub fn default_draft(record: &Record) -> Object {
    let mut draft = Object::new();
    for field in record.given_fields() {
        let value = match inner_draft_in_default(record, field) {
            Some(inner) => default_draft(inner).into(),
            None => free_default(record, field),
        };
        draft.insert(field.name.clone(), value);
    }
    draft
}

/// The record whose draft's `Default` is this field's value in the outer draft's `Default`.
pub fn inner_draft_in_default<'a>(record: &Record, field: &'a Field) -> Option<&'a Record> {
    // Where the record itself gives the field a default, the draft starts from the same value.
    let is_filled_by_serde =
        record.has_deserialize && document::absent(record, field) == Absent::TypeDefault;
    let gets_default = record.has_default(field)
        || record.default_impl == DefaultImpl::Derived
        || is_filled_by_serde;
    if field.nested.is_none() || field.ty.is_option() || gets_default {
        return None;
    }
    field.ty.single_record()
}

/// The field's `default`. It is the type's `Default` if there is none, or if it reads a field.
pub fn free_default(record: &Record, field: &Field) -> Value {
    match (&field.default, &record.default) {
        (FieldDefault::Value(value), _) => value.clone(),
        (FieldDefault::Unstated, StructDefault::Record(whole)) => whole[&field.name].clone(),
        _ => type_default(&field.ty).unwrap(),
    }
}

/// `None` if the type has no `Default`, or one that panics.
pub fn type_default(ty: &Type) -> Option<Value> {
    match ty {
        Type::Number | Type::Parameter => Some(json!(0)),
        Type::Flag => Some(json!(false)),
        Type::Text => Some(json!("")),
        Type::Option(_) => Some(Value::Null),
        Type::Vec(_) => Some(json!([])),
        Type::Map(_) => Some(json!({})),
        Type::Box(inner) => type_default(inner),
        Type::Record { record, .. } if record.default_impl == DefaultImpl::None => None,
        Type::Record { record, .. } => default(record).ok(),
    }
}

pub fn extend(collection: &mut Value, items: &Value) {
    match (collection, items.clone()) {
        (Value::Array(list), Value::Array(items)) => list.extend(items),
        (Value::Object(map), Value::Object(entries)) => map.extend(entries),
        other => panic!("{other:?} are not two collections of one kind"),
    }
}

/// Normalizes a field's value, and runs its rules in order.
pub fn accept(field: &Field, mut value: Value) -> Prediction {
    match (field.normalizer, &mut value) {
        (Some(Normalizer::TrimAndLowercase), Value::String(text)) => {
            *text = text.trim().to_lowercase();
        }
        (Some(Normalizer::AtMostEight), number) => *number = weight(number).min(8).into(),
        (Some(Normalizer::Sort), Value::Array(items)) => items.sort_by_key(weight),
        _ => {}
    }
    for &rule in &field.rules {
        if !passes(rule, &value) {
            return Err(Failure::Check(code(rule, field).to_owned()));
        }
    }
    Ok(value)
}

fn passes(rule: Rule, value: &Value) -> bool {
    match (rule, value) {
        (Rule::Check | Rule::CheckWithOwnError, _) => weight(value) != BAD_FIELD,
        (_, Value::Null) => true,
        (Rule::Range { min }, _) => (min..=8).contains(&weight(value)),
        (Rule::OneOf, _) => CHOICES.contains(&weight(value)),
        (Rule::Len, Value::String(text)) => text.chars().count() <= 3,
        (Rule::Len, _) => items(value).len() <= 3,
        (Rule::Unique, _) => {
            let items = items(value);
            (0..items.len()).all(|index| !items[..index].contains(&items[index]))
        }
        (Rule::InnerRange, _) => items(value).into_iter().all(|item| weight(item) <= 8),
        (Rule::KeysLen, _) => !object(value).contains_key(""),
    }
}

fn items(collection: &Value) -> Vec<&Value> {
    match collection {
        Value::Array(items) => items.iter().collect(),
        _ => object(collection).values().collect(),
    }
}

fn code(rule: Rule, field: &Field) -> &str {
    match rule {
        Rule::CheckWithOwnError => "own",
        _ if field.has_own_code => &field.name,
        Rule::Range { .. } | Rule::InnerRange => "range",
        Rule::OneOf => "one_of",
        Rule::Len | Rule::KeysLen => "len",
        Rule::Unique => "unique",
        Rule::Check => "check",
    }
}
