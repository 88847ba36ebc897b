//! Chooses records with random options, in combinations that the manual allows.

mod clap;
mod fields;
mod serde;

use std::rc::Rc;

use fastrand::Rng;
use serde_json::Value;

use crate::{
    call::{Failure, Update},
    inputs::{self, Random},
    model::{self, construct},
    shape::{
        DefaultImpl, Generics, GenericsForm, Record, Role, SerdeDefault, Storage, StructDefault,
    },
};

pub const RECORDS_IN_A_CASE: usize = 3;

/// A few records, each of which may hold those before it.
pub fn case(seed: u64, number: usize) -> Vec<Rc<Record>> {
    let mut rng = Rng::with_seed(Rng::with_seed(seed).u64(..) ^ number as u64).fork();
    let mut records = Vec::new();
    while records.len() < RECORDS_IN_A_CASE {
        if let Some(record) = record(&mut rng, &records) {
            records.push(Rc::new(record));
        }
    }
    records
}

/// `None` if its checks leave too few valid values.
fn record(rng: &mut Rng, earlier: &[Rc<Record>]) -> Option<Record> {
    let mut record = struct_options(rng, earlier.len());
    fields::choose(rng, &mut record, earlier)?;
    if rng.chance(30) {
        record.check = Some(fields::two_to_read(rng, &record)?);
    }
    // `recover` and `error` need something that can fail.
    if !record.can_fail() && (record.recovers || record.has_own_error) {
        record.is_fallible = true;
    }

    if matches!(record.default, StructDefault::Record(_)) {
        record.default = StructDefault::Record(default_record(rng, &record)?);
    }
    record.samples = (0..60)
        .filter_map(|_| sample(rng, &record))
        .take(8)
        .collect();
    if record.samples.len() < 8 {
        return None;
    }

    record.default_impl = default_impl(rng, &record);
    serde::choose_for_struct(rng, &mut record);
    let is_default_invalid = record.default_impl == DefaultImpl::Derived
        && matches!(construct::default(&record), Err(Failure::Check(code)) if code != "check");
    if is_default_invalid && record.serde.default != SerdeDefault::Bare {
        // A rule that plainly rejects the default would raise a warning.
        record.default_impl = DefaultImpl::None;
    }
    record.draft_has_default = can_draft_have_default(&record) && rng.chance(70);
    // clap's `update_from` moves the fields out of a copy.
    if !record.has_drop && rng.chance(40) {
        clap::choose(rng, &mut record);
    }
    Some(record)
}

/// The options on the struct that limit what its fields may have.
fn struct_options(rng: &mut Rng, number: usize) -> Record {
    let storage = rng.pick(&[Storage::Derive, Storage::Frozen, Storage::Shared]);
    let is_const = storage != Storage::Shared && rng.chance(15);
    let has_drop = rng.chance(12);
    let has_draft = !has_drop && rng.chance(75);
    let has_builder = rng.chance(45);

    let mut generics = None;
    if !is_const && rng.chance(30) {
        let forms = [
            GenericsForm::Inline,
            GenericsForm::WhereClause,
            GenericsForm::WithDefaults,
        ];
        generics = Some(Generics {
            form: rng.pick(&forms),
            states_default: rng.chance(60),
        });
    }

    // A default record must be made without `new`. Its value is chosen after the fields.
    let can_make_default = !is_const && !has_drop && (has_draft || has_builder);
    let default = if can_make_default && rng.chance(25) {
        StructDefault::Record(Value::Null)
    } else if !is_const && rng.chance(15) {
        StructDefault::Bare
    } else {
        StructDefault::None
    };

    let is_outermost = number + 1 == RECORDS_IN_A_CASE;
    Record {
        number,
        storage,
        generics,
        default,
        is_const,
        is_fallible: rng.chance(8),
        recovers: rng.chance(25),
        has_own_error: rng.chance(if is_outermost { 30 } else { 15 }),
        has_drop,
        has_builder,
        has_draft,
        has_patch: rng.chance(80),
        has_deserialize: !is_outermost || rng.chance(85),
        ..Record::default()
    }
}

/// A valid record that a draft can make, or else a builder, which cannot be given `None`.
fn default_record(rng: &mut Rng, record: &Record) -> Option<Value> {
    (0..100).find_map(|_| {
        let fields = inputs::fields(rng, record);
        if !record.has_draft && fields.values().any(Value::is_null) {
            return None;
        }
        construct::construct(record, &fields).ok()
    })
}

/// The result of `new` and then each `with_` method for a default field, if all of them pass.
fn sample(rng: &mut Rng, record: &Record) -> Option<Value> {
    let fields = Value::from(inputs::fields(rng, record));
    let mut sample = construct::new(record, &fields).ok()?;
    for field in record.later_fields() {
        let update = Update::With {
            field: field.name.clone(),
            value: fields[&field.name].clone(),
        };
        sample = model::update(record, &sample, &update).ok()?;
    }
    Some(sample)
}

fn default_impl(rng: &mut Rng, record: &Record) -> DefaultImpl {
    let can_derive = record
        .required_fields()
        .all(|field| construct::type_default(&field.ty).is_some());
    if can_derive && rng.chance(55) {
        DefaultImpl::Derived
    } else if rng.chance(70) {
        DefaultImpl::ByHand(rng.pick(&record.samples))
    } else {
        DefaultImpl::None
    }
}

fn can_draft_have_default(record: &Record) -> bool {
    let has_default = |field| match construct::inner_draft_in_default(record, field) {
        Some(inner) => inner.draft_has_default,
        None => field.role != Role::Given || construct::type_default(&field.ty).is_some(),
    };
    record.has_draft && record.required_fields().all(has_default)
}
