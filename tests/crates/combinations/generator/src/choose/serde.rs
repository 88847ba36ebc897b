//! Chooses `#[serde(..)]` attributes. What serde's own derive cannot do is left out.

use fastrand::Rng;

use crate::{
    inputs::{self, Random},
    model::construct::type_default,
    shape::{DefaultImpl, Field, FieldDefault, GenericsForm, Record, SerdeDefault, Skip, Type},
};

pub fn choose_for_field(rng: &mut Rng, record: &Record, field: &mut Field) -> Option<()> {
    if can_flatten(record, field) && rng.chance(50) {
        field.serde.is_flattened = true;
        return Some(());
    }

    let can_be_filled = record.has_default(field) || type_default(&field.ty).is_some();
    if can_be_filled && rng.chance(12) {
        field.serde.skip = Some(rng.pick(&[Skip::Always, Skip::Always, Skip::Deserializing]));
    } else if field.ty.is_option() && rng.chance(20) {
        field.serde.skip = Some(Skip::SerializingIfNone);
    }
    if rng.chance(15) {
        field.serde.default = SerdeDefault::Function(inputs::valid_value(rng, field)?);
    } else if can_be_filled && !reads_other_fields(field) && rng.chance(35) {
        field.serde.default = SerdeDefault::Bare;
    }
    if rng.chance(15) {
        field.serde.rename = Some(format!("{}-renamed", field.name));
    }
    if rng.chance(10) {
        field.serde.alias = Some(format!("{}-alias", field.name));
    }
    field.serde.is_text = matches!(field.ty.without_option(), Type::Number) && rng.chance(15);
    Some(())
}

pub fn choose_for_struct(rng: &mut Rng, record: &mut Record) {
    record.serde.renames_all = rng.chance(20);
    // serde does not support `deny_unknown_fields` together with `flatten`.
    record.serde.denies_unknown_fields = !has_flattened(record) && rng.chance(20);

    // serde moves the fields out of a whole default, which `Drop` forbids.
    let can_take_whole = !record.has_drop;
    let can_be_bare = match record.default_impl {
        DefaultImpl::None => false,
        DefaultImpl::ByHand(_) => can_take_whole,
        DefaultImpl::Derived => record.given_fields().all(|field| {
            let has_function = matches!(field.serde.default, SerdeDefault::Function(_));
            !reads_other_fields(field) || !field.is_read() || has_function
        }),
    };
    // serde's derive panics at a bare `default` on a struct with a const parameter.
    let has_const_parameter = record
        .generics
        .is_some_and(|generics| generics.form == GenericsForm::WithDefaults);
    if can_be_bare && !has_const_parameter && rng.chance(40) {
        record.serde.default = SerdeDefault::Bare;
    } else if can_take_whole && rng.chance(20) {
        record.serde.default = SerdeDefault::Function(rng.pick(&record.samples));
    }
}

fn reads_other_fields(field: &Field) -> bool {
    matches!(field.default, FieldDefault::Reads(_))
}

fn has_flattened(record: &Record) -> bool {
    record.flattened_fields().next().is_some()
}

fn can_flatten(record: &Record, field: &Field) -> bool {
    let Some(inner) = field.ty.single_record() else {
        return false;
    };
    // A map in the inner record would also get the keys of the outer one's other flattened fields.
    let has_map = inner
        .flattened_fields()
        .any(|field| field.ty.single_record().is_none());
    let taken = flattened_records(record);
    let repeats_keys = taken.contains(&inner.number)
        || flattened_records(inner)
            .iter()
            .any(|number| taken.contains(number));
    !inner.serde.denies_unknown_fields && !has_map && !repeats_keys
}

/// The numbers of the records that are flattened into this one, at any depth.
fn flattened_records(record: &Record) -> Vec<usize> {
    let mut numbers = Vec::new();
    for inner in record
        .flattened_fields()
        .filter_map(|field| field.ty.single_record())
    {
        numbers.push(inner.number);
        numbers.extend(flattened_records(inner));
    }
    numbers
}

/// serde leaves a flattened record's keys for the map too, if that record has a flattened field of
/// its own, or if it is an `Option` that fails.
pub fn can_have_flattened_map(record: &Record) -> bool {
    record
        .flattened_fields()
        .all(|field| !field.ty.is_option() && !field.ty.single_record().is_some_and(has_flattened))
}
