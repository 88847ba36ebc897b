//! What the manual says that each call gives.

pub mod command_line;
pub mod construct;
pub mod document;
pub mod patch;

use serde_json::Value;

use self::construct::{construct, freeze};
use crate::{
    call::{Constructor, Failure, Object, Reading, Update},
    shape::Record,
};

pub type Prediction = Result<Value, Failure>;

/// Whether a value stands for a record, or for its draft, which has not been checked.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Record,
    Draft,
}

pub fn constructor(record: &Record, constructor: &Constructor) -> Prediction {
    let as_panic = |_| Failure::Panic(String::new());
    match constructor {
        Constructor::New(arguments) => construct::new(record, arguments),
        Constructor::NewInConst(arguments) => construct::new(record, arguments).map_err(as_panic),
        Constructor::Default => construct::default(record).map_err(as_panic),
        Constructor::Builder { set, added } => construct::build(record, set, added),
        Constructor::Freeze(draft) => freeze(record, object(draft)),
        Constructor::FreezeDefaultDraft => freeze(record, &construct::default_draft(record)),
        Constructor::Deserialize(text) => document::read(record, text, Form::Record),
        Constructor::DeserializeDraft(text) => {
            freeze(record, object(&document::read(record, text, Form::Draft)?))
        }
        Constructor::Parse(flags) => command_line::parse(record, flags),
    }
}

pub fn update(record: &Record, before: &Value, update: &Update) -> Prediction {
    let mut fields = object(before).clone();
    match update {
        Update::With { field, value } => {
            fields[field] = value.clone();
            match construct(record, &fields) {
                Err(Failure::Check(code)) if record.recovers => {
                    Err(Failure::Recovered(code, before.clone()))
                }
                other => other,
            }
        }
        Update::Map { field, new, .. } => {
            fields[field] = new.clone();
            construct(record, &fields)
        }
        Update::Each { field, items } => {
            construct::extend(&mut fields[field], items);
            construct(record, &fields)
        }
        Update::Edit(changes) => {
            fields.extend(object(changes).clone());
            freeze(record, &fields)
        }
        Update::Apply(text) => patch::apply(record, before, text),
    }
}

pub fn reading(record: &Record, value: &Value, reading: Reading) -> Value {
    match reading {
        Reading::Getters => value.clone(),
        Reading::Serialize => document::write(record, value, Form::Record).into(),
        Reading::SerializeDraft => document::write(record, value, Form::Draft).into(),
    }
}

pub fn object(value: &Value) -> &Object {
    value.as_object().unwrap()
}
