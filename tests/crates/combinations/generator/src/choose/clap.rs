//! Makes a record a clap `Parser`, if each of its fields can be an argument or be skipped.

use fastrand::Rng;

use crate::{
    inputs::Random,
    model::construct::type_default,
    shape::{Argument, Field, Record, Role, Type},
};

pub fn choose(rng: &mut Rng, record: &mut Record) {
    // clap's derive adds no bounds, and it needs `T: Default` to skip a field.
    if record
        .generics
        .is_some_and(|generics| !generics.states_default)
    {
        return;
    }
    for index in 0..record.fields.len() {
        let field = &record.fields[index];
        if field.role != Role::Given {
            continue;
        }
        let Some(argument) = rng.choice(possible_arguments(record, field)) else {
            return;
        };
        record.fields[index].argument = argument;
        if can_skip(record, &record.fields[index]) && rng.chance(8) {
            record.fields[index].argument = Argument::Skipped;
        }
    }
    record.has_clap = true;
}

fn possible_arguments(record: &Record, field: &Field) -> Vec<Argument> {
    let is_plain_flag =
        |other: &Field| matches!(other.ty, Type::Flag) && other.argument == Argument::Long;
    match (&field.ty, field.ty.without_option()) {
        (_, Type::Number) => {
            let mut arguments = vec![Argument::Long, Argument::Long];
            if !field.ty.is_option() {
                arguments.push(Argument::WithDefault(3));
            }
            if let Some(flag) = record.fields.iter().position(is_plain_flag)
                && (field.ty.is_option() || record.has_default(field))
            {
                arguments.extend([Argument::WithDefaultIf { flag, value: 6 }; 4]);
            }
            arguments
        }
        (_, Type::Text) => vec![Argument::Long],
        (Type::Flag, _) => vec![Argument::Long, Argument::Long, Argument::FlagWithValue],
        (Type::Vec(item), _) if matches!(**item, Type::Number) => vec![Argument::Long],
        (Type::Record { record: inner, .. }, _) if can_flatten(record, inner) => {
            vec![Argument::Flattened]
        }
        _ if can_skip(record, field) => vec![Argument::Skipped],
        _ => Vec::new(),
    }
}

fn can_skip(record: &Record, field: &Field) -> bool {
    record.has_default(field) || type_default(&field.ty).is_some()
}

/// clap cannot tell whether a group was given if that group has a flattened group of its own.
fn can_flatten(outer: &Record, inner: &Record) -> bool {
    let has_group = |record: &Record| {
        record
            .fields
            .iter()
            .any(|field| field.argument == Argument::Flattened)
    };
    inner.has_clap && !has_group(inner) && !has_group(outer)
}
