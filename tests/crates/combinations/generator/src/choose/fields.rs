//! Chooses a record's fields: their types and their `#[immutable(..)]` options.

use std::rc::Rc;

use fastrand::Rng;

use super::serde;
use crate::{
    inputs::{self, Random},
    model::construct::type_default,
    shape::{
        ComputedForm, Field, FieldDefault, Nested, Normalizer, Record, Role, Rule, Skip,
        StructDefault, Type,
    },
};

pub fn choose(rng: &mut Rng, record: &mut Record, earlier: &[Rc<Record>]) -> Option<()> {
    let mut types = Vec::new();
    for _ in 0..rng.usize(1..=3) {
        types.push(plain_type(rng));
    }
    for (age, inner) in earlier.iter().rev().enumerate() {
        if rng.chance(if age == 0 { 90 } else { 40 }) {
            types.push(type_holding(rng, record, inner));
        }
    }
    if record.generics.is_some() && (!types.iter().any(Type::uses_parameter) || rng.bool()) {
        let item = Box::new(Type::Parameter);
        types.push(rng.pick(&[Type::Parameter, Type::Option(item.clone()), Type::Vec(item)]));
    }
    rng.shuffle(&mut types);
    for ty in types {
        add_given(rng, record, ty)?;
    }

    for _ in 0..rng.pick(&[0, 0, 0, 1, 1, 2]) {
        let form = rng.pick(&[
            ComputedForm::Number,
            ComputedForm::Number,
            ComputedForm::Label,
            ComputedForm::Digit,
        ]);
        add_computed(rng, record, form)?;
    }
    if !record.is_const && rng.chance(25) {
        let mut field = next_field(record, Type::Number);
        field.role = Role::Lazy {
            reads: two_to_read(rng, record)?,
        };
        field.serde.skip = Some(Skip::Always);
        record.fields.push(field);
    }
    // An ordinary field may also come after those that follow from others.
    if rng.chance(30) {
        let ty = plain_type(rng);
        add_given(rng, record, ty)?;
    }
    if serde::can_have_flattened_map(record) && rng.chance(20) {
        add_flattened_map(rng, record)?;
    }
    Some(())
}

/// Two fields that an expression can read. A `const fn` can weigh only numbers.
pub fn two_to_read(rng: &mut Rng, record: &Record) -> Option<[usize; 2]> {
    let mut readable = Vec::new();
    for (index, field) in record.fields.iter().enumerate() {
        let is_lazy = matches!(field.role, Role::Lazy { .. });
        if !is_lazy && (field.is_number() || !record.is_const) {
            readable.push(index);
        }
    }
    Some([*rng.choice(&readable)?, *rng.choice(&readable)?])
}

fn plain_type(rng: &mut Rng) -> Type {
    let number = || Box::new(Type::Number);
    rng.pick(&[
        Type::Number,
        Type::Number,
        Type::Number,
        Type::Flag,
        Type::Text,
        Type::Option(number()),
        Type::Option(number()),
        Type::Option(Box::new(Type::Text)),
        Type::Vec(number()),
        Type::Map(number()),
        Type::Option(Box::new(Type::Map(number()))),
    ])
}

fn type_holding(rng: &mut Rng, outer: &Record, inner: &Rc<Record>) -> Type {
    // As on a plain struct, serde does not find out that the inner record needs `T: Default`.
    let can_give_parameter = outer
        .generics
        .is_some_and(|generics| generics.states_default);
    let is_given_parameter = can_give_parameter && inner.generics.is_some();
    let record = Type::Record {
        record: Rc::clone(inner),
        is_given_parameter,
    };
    let item = || Box::new(record.clone());
    rng.pick(&[
        record.clone(),
        record.clone(),
        record.clone(),
        Type::Option(item()),
        Type::Option(item()),
        Type::Option(item()),
        Type::Box(item()),
        Type::Option(Box::new(Type::Box(item()))),
        Type::Vec(item()),
        Type::Map(item()),
    ])
}

/// A field with no options. Its name is unique in its case, so that it can be flattened.
fn next_field(record: &Record, ty: Type) -> Field {
    let letter = ('a'..).nth(record.fields.len()).unwrap();
    Field {
        name: format!("{letter}{}", record.number),
        ty,
        ..Field::default()
    }
}

fn add_given(rng: &mut Rng, record: &mut Record, ty: Type) -> Option<()> {
    let mut field = next_field(record, ty);
    choose_checks(rng, record, &mut field);
    choose_methods(rng, record, &mut field);
    field.default = default(rng, record, &field)?;
    serde::choose_for_field(rng, record, &mut field)?;
    choose_inner_updates(rng, record, &mut field);
    // A patch has no key by which to replace a flattened field whole.
    if record.has_patch && field.serde.is_flattened && !field.is_patched {
        field.skips_with = true;
    }
    record.fields.push(field);
    Some(())
}

fn add_computed(rng: &mut Rng, record: &mut Record, form: ComputedForm) -> Option<()> {
    let mut field = next_field(record, Type::Number);
    field.role = Role::Computed {
        reads: two_to_read(rng, record)?,
        form,
    };
    if form == ComputedForm::Number && rng.chance(40) {
        field.rules.push(Rule::Range { min: 0 });
    }
    if form == ComputedForm::Total {
        field.serde.is_flattened = true;
    } else if rng.chance(20) {
        field.serde.rename = Some(format!("{}-renamed", field.name));
    }
    record.fields.push(field);
    Some(())
}

fn add_flattened_map(rng: &mut Rng, record: &mut Record) -> Option<()> {
    if rng.chance(30) {
        add_computed(rng, record, ComputedForm::Total)?;
    }
    let mut field = next_field(record, Type::Map(Box::new(Type::Number)));
    field.serde.is_flattened = true;
    field.skips_with = record.has_patch;
    if !record.is_const && rng.bool() {
        field.default = FieldDefault::Bare;
    }
    record.fields.push(field);
    Some(())
}

fn choose_checks(rng: &mut Rng, record: &Record, field: &mut Field) {
    let range = Rule::Range {
        min: rng.pick(&[0, 0, 1]),
    };
    let holds_numbers = matches!(field.ty.innermost(), Type::Number);
    let (mut rules, normalizer) = match &field.ty {
        Type::Number => (vec![range, Rule::OneOf], Some(Normalizer::AtMostEight)),
        Type::Vec(_) if holds_numbers => (
            vec![Rule::Len, Rule::Unique, Rule::InnerRange],
            Some(Normalizer::Sort),
        ),
        Type::Map(_) if holds_numbers => (vec![Rule::Len, Rule::KeysLen, Rule::InnerRange], None),
        other => match other.without_option() {
            Type::Number => (vec![range], None),
            Type::Text => (vec![Rule::Len], Some(Normalizer::TrimAndLowercase)),
            Type::Vec(_) | Type::Map(_) => (vec![Rule::Len], None),
            _ => (Vec::new(), None),
        },
    };
    rules.retain(|_| rng.chance(30));
    if rng.chance(12) {
        let returns_error = record.has_own_error && rng.bool();
        rules.push(if returns_error {
            Rule::CheckWithOwnError
        } else {
            Rule::Check
        });
    }
    if record.is_const {
        let is_number = field.is_number();
        rules.retain(|rule| *rule == range || (*rule == Rule::Check && is_number));
    } else if rng.chance(30) {
        field.normalizer = normalizer;
    }
    rng.shuffle(&mut rules);
    field.rules = rules;
    field.has_own_code = rng.bool();
}

fn choose_methods(rng: &mut Rng, record: &Record, field: &mut Field) {
    let is_collection = matches!(field.ty, Type::Vec(_) | Type::Map(_));
    let each_moves_field = field.normalizer.is_some();
    field.skips_with = rng.chance(8);
    field.has_into = !record.is_const && rng.chance(12);
    field.strips_option = field.ty.is_option() && !field.skips_with && rng.chance(25);
    field.has_map = !record.has_drop && rng.chance(25);
    field.has_each = is_collection && !(record.has_drop && each_moves_field) && rng.chance(50);
}

fn default(rng: &mut Rng, record: &Record, field: &Field) -> Option<FieldDefault> {
    let struct_has_default = record.default != StructDefault::None;
    let type_has_default = type_default(&field.ty).is_some();
    let has_const_value = matches!(field.ty.without_option(), Type::Number | Type::Flag);

    let mut choices = Vec::new();
    if type_has_default || record.default != StructDefault::Bare {
        choices.resize(4, FieldDefault::Unstated);
    }
    if struct_has_default || (record.has_builder && field.ty.is_option()) {
        choices.push(FieldDefault::Required);
    }
    if type_has_default && !record.is_const {
        choices.push(FieldDefault::Bare);
    }
    if has_const_value || !record.is_const {
        choices.push(FieldDefault::Value(inputs::valid_value(rng, field)?));
        choices.push(FieldDefault::Value(inputs::valid_value(rng, field)?));
    }
    let is_readable =
        |other: &Field| other.role == Role::Given && (other.is_number() || !record.is_const);
    if field.is_number()
        && let Some(index) = record.fields.iter().rposition(is_readable)
    {
        choices.push(FieldDefault::Reads(index));
    }
    Some(rng.pick(&choices))
}

/// `nested` and `patch`.
fn choose_inner_updates(rng: &mut Rng, record: &Record, field: &mut Field) {
    let can_be_patched = record.has_patch && !record.has_drop && field.is_in_patch();
    if matches!(field.ty.without_option(), Type::Map(_)) {
        field.is_patched = can_be_patched && rng.chance(60);
    }
    let Some(inner) = field.ty.inner_record() else {
        return;
    };
    // The outer error needs `From` of the inner one.
    if inner.has_own_error && !record.has_own_error {
        return;
    }
    if record.has_draft && inner.has_draft && rng.chance(70) {
        field.nested = Some(rng.pick(&[Nested::Plain, Nested::Plain, Nested::Shared]));
    }
    if field.ty.single_record().is_some() {
        field.is_patched = can_be_patched && inner.has_patch && rng.chance(85);
    }
}
