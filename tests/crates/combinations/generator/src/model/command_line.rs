//! Parsing a record with clap. Every argument is a long flag with its field's name.

use serde_json::Value;

use super::{Prediction, construct::construct};
use crate::{
    call::{Failure, Object},
    shape::{Argument, Field, Record, Type},
};

type Flags = [(String, Option<String>)];

pub fn parse(record: &Record, flags: &Flags) -> Prediction {
    let mut given = Object::new();
    for field in record.given_fields() {
        if let Some(value) = from_clap(record, field, flags)? {
            given.insert(field.name.clone(), value);
        } else if is_required(record, field) {
            return Err(Failure::Unreadable);
        }
    }
    construct(record, &given).map_err(|_| Failure::Unreadable)
}

fn is_required(record: &Record, field: &Field) -> bool {
    let is_optional_for_clap = match field.argument {
        Argument::Skipped => true,
        Argument::FlagWithValue => false,
        _ => matches!(field.ty, Type::Flag | Type::Option(_) | Type::Vec(_)),
    };
    !is_optional_for_clap && !record.has_default(field)
}

/// The value from the command line, or else from clap's own defaults.
fn from_clap(record: &Record, field: &Field, flags: &Flags) -> Result<Option<Value>, Failure> {
    if field.argument == Argument::Flattened {
        let inner = field.ty.single_record().unwrap();
        let is_mentioned = inner.fields.iter().any(|field| is_given(field, flags));
        // A bare `default` applies only if clap cannot fill the group from its own defaults.
        let can_clap_fill = inner.given_fields().all(|field| {
            matches!(field.argument, Argument::WithDefault(_)) || !is_required(inner, field)
        });
        let prefers_clap = record.has_bare_default(field) && can_clap_fill;
        if record.has_default(field) && !is_mentioned && !prefers_clap {
            return Ok(None);
        }
        return parse(inner, flags).map(Some);
    }

    let mut values = Vec::new();
    for (_, text) in flags.iter().filter(|(name, _)| *name == field.name) {
        values.push(match (text, field.ty.innermost()) {
            (None, _) => Value::Bool(true),
            (Some(text), Type::Text) => text.as_str().into(),
            (Some(text), _) => text.parse().unwrap(),
        });
    }
    if !values.is_empty() {
        let is_list = matches!(field.ty, Type::Vec(_));
        return Ok(if is_list {
            Some(values.into())
        } else {
            values.pop()
        });
    }
    Ok(match field.argument {
        Argument::WithDefault(value) => Some(value.into()),
        Argument::WithDefaultIf { flag, value } if is_given(&record.fields[flag], flags) => {
            Some(value.into())
        }
        _ => None,
    })
}

fn is_given(field: &Field, flags: &Flags) -> bool {
    flags.iter().any(|(name, _)| *name == field.name)
}
