//! Random values, documents and calls. Most are valid, so that a call gets past its first field.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::{
    call::{Constructor, Object, Update},
    model::{Form, construct::accept, document},
    shape::{Argument, DefaultImpl, Field, Record, Role, Type},
};

pub trait Random {
    fn chance(&mut self, percent: u8) -> bool;
    fn pick<T: Clone>(&mut self, choices: &[T]) -> T;
}

impl Random for Rng {
    fn chance(&mut self, percent: u8) -> bool {
        self.u8(..100) < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.usize(..choices.len())].clone()
    }
}

/// A value of the type, whose innermost parts come from `leaf`.
fn containing(rng: &mut Rng, ty: &Type, leaf: &dyn Fn(&mut Rng, &Type) -> Value) -> Value {
    match ty {
        Type::Option(_) if rng.chance(35) => Value::Null,
        Type::Option(inner) | Type::Box(inner) => containing(rng, inner, leaf),
        Type::Vec(inner) => {
            let length = rng.pick(&[0, 1, 1, 2, 2, 3, 4]);
            (0..length).map(|_| containing(rng, inner, leaf)).collect()
        }
        Type::Map(inner) => {
            let mut map = Object::new();
            for (key, percent) in [("x", 50), ("y", 40), ("z", 30), ("", 10)] {
                if rng.chance(percent) {
                    map.insert(key.to_owned(), containing(rng, inner, leaf));
                }
            }
            map.into()
        }
        _ => leaf(rng, ty),
    }
}

fn any_value(rng: &mut Rng, ty: &Type) -> Value {
    containing(rng, ty, &|rng, leaf| match leaf {
        Type::Flag => rng.bool().into(),
        Type::Text => rng.pick(&["", "a", "Bc", " Abc ", "abcd", "abcde"]).into(),
        Type::Record { record, .. } => rng.pick(&record.samples),
        _ => rng.u8(..10).into(),
    })
}

/// A value that passes the field's rules, if one can be found.
pub fn valid_value(rng: &mut Rng, field: &Field) -> Option<Value> {
    (0..50)
        .map(|_| any_value(rng, &field.ty))
        .find(|value| accept(field, value.clone()).is_ok())
}

fn value(rng: &mut Rng, field: &Field) -> Value {
    if rng.chance(70)
        && let Some(value) = valid_value(rng, field)
    {
        return value;
    }
    any_value(rng, &field.ty)
}

/// A value for every field that can be given one.
pub fn fields(rng: &mut Rng, record: &Record) -> Object {
    record
        .given_fields()
        .map(|field| (field.name.clone(), value(rng, field)))
        .collect()
}

/// The same for a draft, whose inner drafts may be invalid too.
fn draft(rng: &mut Rng, record: &Record) -> Object {
    let mut all = fields(rng, record);
    for field in record.given_fields() {
        if field.nested.is_some() && rng.chance(50) {
            let inner = field.ty.inner_record().unwrap();
            all[&field.name] = containing(rng, &field.ty, &|rng, _| draft(rng, inner).into());
        }
    }
    all
}

/// A document or a patch that has about `percent` of the keys, and now and then a mistake.
fn document(rng: &mut Rng, record: &Record, percent: u8) -> Object {
    let mut entries = Object::new();
    for field in &record.fields {
        if field.serde.is_flattened {
            entries.extend(flattened_entries(rng, field, percent));
            continue;
        }
        // Often enough that these keys are tried, but not so often that most patches fail.
        let percent = if field.is_in_patch() {
            percent
        } else {
            percent * 2 / 3
        };
        if !rng.chance(percent) || (field.role != Role::Given && rng.chance(70)) {
            continue;
        }
        let key = match &field.serde.alias {
            Some(alias) if rng.bool() => alias.clone(),
            _ => record.key(field),
        };
        entries.insert(key, entry(rng, field));
    }
    if rng.chance(4) {
        entries.insert("unknown".to_owned(), json!(1));
    }
    entries
}

fn flattened_entries(rng: &mut Rng, field: &Field, percent: u8) -> Object {
    if rng.chance(30) {
        return Object::new();
    }
    if let Some(inner) = field.ty.single_record() {
        return document(rng, inner, percent);
    }
    match value(rng, field) {
        Value::Object(entries) => entries,
        total => Object::from_iter([(document::TOTAL_KEY.to_owned(), total)]),
    }
}

fn entry(rng: &mut Rng, field: &Field) -> Value {
    if rng.chance(6) {
        // No field can read a fraction.
        return rng.pick(&[json!(1.5), json!("5"), Value::Null]);
    }
    let mut entry = match field.ty.inner_record() {
        Some(inner) if rng.chance(70) => {
            let percent = rng.pick(&[0, 40, 80, 100]);
            containing(rng, &field.ty, &|rng, _| {
                document(rng, inner, percent).into()
            })
        }
        _ => document::write_field(field, &value(rng, field), Form::Record),
    };
    let is_merged_by_key = field.is_patched && field.ty.single_record().is_none();
    if is_merged_by_key && entry.is_object() && rng.chance(40) {
        entry["x"] = Value::Null;
    }
    entry
}

fn command_line(rng: &mut Rng, record: &Record) -> Vec<(String, Option<String>)> {
    let mut flags = Vec::new();
    for field in record.given_fields() {
        let percent = if record.has_default(field) { 50 } else { 85 };
        if field.argument == Argument::Skipped || !rng.chance(percent) {
            continue;
        }
        if let Some(inner) = field.ty.single_record() {
            flags.extend(command_line(rng, inner));
            continue;
        }
        let texts = match value(rng, field) {
            Value::Null => Vec::new(),
            Value::Bool(_) if field.argument == Argument::Long => vec![None],
            Value::String(text) => vec![Some(text)],
            Value::Array(items) => items.iter().map(|item| Some(item.to_string())).collect(),
            other => vec![Some(other.to_string())],
        };
        flags.extend(texts.into_iter().map(|text| (field.name.clone(), text)));
    }
    flags
}

fn builder(rng: &mut Rng, record: &Record) -> Constructor {
    let mut set = Object::new();
    let mut added = Object::new();
    for field in record.given_fields() {
        let value = value(rng, field);
        let can_be_set = !(field.has_stripped_setter() && value.is_null());
        if !record.is_optional_in_builder(field) || (can_be_set && rng.bool()) {
            set.insert(field.name.clone(), value);
        }
        if field.has_each && rng.bool() {
            added.insert(field.name.clone(), one_item(rng, field));
        }
    }
    Constructor::Builder {
        set: set.into(),
        added: added.into(),
    }
}

fn one_item(rng: &mut Rng, field: &Field) -> Value {
    match &field.ty {
        Type::Map(item) => json!({ rng.pick(&["x", "w", ""]): any_value(rng, item) }),
        ty => json!([any_value(rng, ty.innermost())]),
    }
}

/// A call of each constructor that the record has.
pub fn constructors(rng: &mut Rng, record: &Record) -> Vec<Constructor> {
    let mut calls = vec![Constructor::New(fields(rng, record).into())];
    let percent = rng.pick(&[0, 50, 80, 100, 100]);
    if record.is_const {
        calls.push(Constructor::NewInConst(fields(rng, record).into()));
    }
    if record.default_impl != DefaultImpl::None {
        calls.push(Constructor::Default);
    }
    if record.has_builder {
        calls.push(builder(rng, record));
    }
    if record.has_draft {
        calls.push(Constructor::Freeze(draft(rng, record).into()));
    }
    if record.draft_has_default {
        calls.push(Constructor::FreezeDefaultDraft);
    }
    if record.has_deserialize {
        calls.push(Constructor::Deserialize(
            document(rng, record, percent).into(),
        ));
    }
    if record.has_deserialize && record.has_draft {
        calls.push(Constructor::DeserializeDraft(
            document(rng, record, percent).into(),
        ));
    }
    if record.has_clap {
        calls.push(Constructor::Parse(command_line(rng, record)));
    }
    calls
}

/// One of the updates that the record has, if it has any.
pub fn update(rng: &mut Rng, record: &Record, before: &Value) -> Option<Update> {
    let mut calls = Vec::new();
    let field = rng.pick(&record.given_fields().collect::<Vec<_>>());
    let name = || field.name.clone();
    if !field.skips_with {
        calls.push(Update::With {
            field: name(),
            value: value(rng, field),
        });
    }
    if field.has_map {
        let old = before[&field.name].clone();
        calls.push(Update::Map {
            field: name(),
            old,
            new: value(rng, field),
        });
    }
    if field.has_each {
        calls.push(Update::Each {
            field: name(),
            items: one_item(rng, field),
        });
    }
    if record.has_draft {
        let mut changes = draft(rng, record);
        changes.retain(|_, _| rng.chance(40));
        calls.push(Update::Edit(changes.into()));
    }
    if record.has_patch {
        for percent in [25, 60] {
            calls.push(Update::Apply(document(rng, record, percent).into()));
        }
    }
    rng.choice(calls)
}
