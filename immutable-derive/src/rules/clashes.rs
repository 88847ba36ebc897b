//! Two generated methods of one name. The later one is left out, so that rustc reports nothing more.

use crate::{
    errors::Errors,
    model::{Method, Record},
    parse::{Key, Opt},
    text_map::TextMap,
};

/// The field that a name was given to, or `None` for the record.
type Owner = Option<usize>;
type Names = TextMap<String, Owner>;

pub fn check(record: &mut Record<'_>, errors: &mut Errors) {
    let mut on_record = Names::new(7 * record.fields.len() + 6);
    let mut on_builder = Names::new(if record.builder.is_some() { 3 * record.fields.len() + 1 } else { 0 });
    if let Some(draft) = &record.draft {
        on_record.claim(draft.into_draft.name.clone(), None);
        on_record.claim(draft.edit.name.clone(), None);
    }
    if let Some(builder) = &record.builder {
        on_record.claim(builder.start.name.clone(), None);
        on_builder.claim(builder.build.name.clone(), None);
    }
    claim(&mut on_record, &mut [&mut record.into_parts, &mut record.ptr_eq], None);
    if let Some((new, _)) = claim(&mut on_record, &mut [&mut record.new], None) {
        errors.at(new.span, format!("the record already gets a method `{}`: choose another `name = ..`", new.name));
    }

    for index in 0..record.fields.len() {
        let methods = &mut record.fields[index].methods;
        let mut first = claim(&mut on_record, &mut methods.on_record(), Some(index));
        if record.builder.is_some() {
            first = first.or(claim(&mut on_builder, &mut methods.on_builder(), Some(index)));
        }
        // One new name mends all of a field's clashes, so one error is enough.
        if let Some((method, owner)) = first {
            report(&method, owner, index, record, errors);
        }
    }
}

/// Empties each slot whose name is taken, and gives the first such method with the name's owner.
fn claim(names: &mut Names, mut slots: &mut [&mut Option<Method>], owner: Owner) -> Option<(Method, Owner)> {
    let mut first = None;
    while let [slot, rest @ ..] = slots {
        if let Some(method) = slot
            && let Some(other) = names.claim(method.name.clone(), owner)
        {
            first = first.or(slot.take().map(|method| (method, other)));
        }
        slots = rest;
    }
    first
}

fn report(method: &Method, owner: Owner, index: usize, record: &Record<'_>, errors: &mut Errors) {
    let (field, name) = (&record.fields[index], &method.name);
    let item = field.options.get(Key::Each).and_then(Opt::word).filter(|item| name.ends_with(item.name()));
    let other = match owner {
        None => format!("the generated `{name}`"),
        Some(other) if other == index => "another of its own".to_owned(),
        Some(other) => format!("a method of the field `{}`", record.fields[other].label),
    };
    let fix = match item {
        Some(_) => "choose another `each = ..`, or rename the field's methods with `name = ..`",
        None => "rename this field's methods with `#[immutable(name = ..)]`",
    };
    let span = item.or_else(|| field.options.get(Key::Name)?.word()).map_or(field.def.span(), |word| word.span());
    errors.at(span, format!("this field's method `{name}` clashes with {other}: {fix}"));
}
