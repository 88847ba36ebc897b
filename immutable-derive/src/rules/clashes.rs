//! Two generated methods of one name. The later one is left out, so that rustc reports nothing more.

use std::collections::{BTreeMap, btree_map::Entry};

use crate::{
    errors::Errors,
    model::{Method, Record},
    parse::{Key, Opt},
};

/// What a name was given to.
#[derive(Clone, Copy)]
enum Owner {
    Record,
    Field(usize),
}

pub fn check(record: &mut Record<'_>, errors: &mut Errors) {
    let mut on_record: BTreeMap<String, Owner> = BTreeMap::new();
    let mut on_builder: BTreeMap<String, Owner> = BTreeMap::new();
    let draft = record.draft.iter().flat_map(|draft| [&draft.into_draft, &draft.edit]);
    for method in
        draft.chain(&record.into_parts).chain(&record.ptr_eq).chain(record.builder.iter().map(|builder| &builder.start))
    {
        on_record.insert(method.name.clone(), Owner::Record);
    }
    if let Some(builder) = &record.builder {
        on_builder.insert(builder.build.name.clone(), Owner::Record);
    }
    if let Some((new, _)) = claim(&mut on_record, &mut record.new, Owner::Record) {
        errors.at(new.span, format!("the record already gets a method `{}`: choose another `name = ..`", new.name));
    }

    for index in 0..record.fields.len() {
        let methods = &mut record.fields[index].methods;
        let mut first = None;
        for slot in methods.on_record() {
            first = first.or(claim(&mut on_record, slot, Owner::Field(index)));
        }
        if record.builder.is_some() {
            for slot in methods.on_builder() {
                first = first.or(claim(&mut on_builder, slot, Owner::Field(index)));
            }
        }
        // One new name mends all of a field's clashes, so one error is enough.
        if let Some((method, owner)) = first {
            report(&method, owner, index, record, errors);
        }
    }
}

/// If the name is taken, empties `slot` and gives its method and the name's owner.
fn claim(names: &mut BTreeMap<String, Owner>, slot: &mut Option<Method>, owner: Owner) -> Option<(Method, Owner)> {
    match names.entry(slot.as_ref()?.name.clone()) {
        Entry::Occupied(taken) => Some((slot.take()?, *taken.get())),
        Entry::Vacant(free) => {
            free.insert(owner);
            None
        }
    }
}

fn report(method: &Method, owner: Owner, index: usize, record: &Record<'_>, errors: &mut Errors) {
    let (field, name) = (&record.fields[index], &method.name);
    let item = field.options.get(Key::Each).and_then(Opt::word).filter(|item| name.ends_with(item.name()));
    let other = match owner {
        Owner::Record => format!("the generated `{name}`"),
        Owner::Field(other) if other == index => "another of its own".to_owned(),
        Owner::Field(other) => format!("one of the field `{}`", record.fields[other].label),
    };
    let fix = match item {
        Some(_) => "choose another `each = ..`, or rename the field's methods with `name = ..`",
        None => "rename this field's methods with `#[immutable(name = ..)]`",
    };
    let span = item.or_else(|| field.options.get(Key::Name)?.word()).map_or(method.span, |word| word.span());
    errors.at(span, format!("this field's method `{name}` clashes with {other}: {fix}"));
}
