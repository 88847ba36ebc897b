//! Two generated methods of one name. The later one is left out, so that rustc reports nothing more.

use std::collections::BTreeMap;

use crate::{
    errors::Errors,
    lang::names,
    model::{Method, Record},
    parse::{Key, Opt, Options, Written},
};

/// The field that a name was given to, or `None` for the record.
type Owner = Option<usize>;
type Names = BTreeMap<String, Owner>;

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    let mut on_record = Names::new();
    let mut on_builder = Names::new();
    if let Some(draft) = record.draft_methods() {
        on_record.extend([
            (draft.into_draft.name.clone(), None),
            (draft.edit.name.clone(), None),
        ]);
    }
    on_record.extend(
        record
            .patch
            .as_ref()
            .map(|patch| (patch.apply.name.clone(), None)),
    );
    if let Some(builder) = &record.builder {
        on_record.insert(builder.start.name.clone(), None);
        on_builder.insert(builder.build.name.clone(), None);
    }
    claim(
        &mut on_record,
        &mut [
            &mut record.into_parts,
            &mut record.ptr_eq,
            &mut record.new_or_panic,
        ],
        None,
    );
    if let Some((new, _)) = claim(&mut on_record, &mut [&mut record.new], None) {
        errors.at(
            new.span,
            format!(
                "the record already gets a method `{}`: choose another `name = ..`",
                new.name
            ),
        );
    }

    for index in 0..record.fields.len() {
        let methods = &mut record.fields[index].methods;
        let mut first = claim(&mut on_record, &mut methods.on_record(), Some(index));
        if record.builder.is_some() {
            first = first.or(claim(
                &mut on_builder,
                &mut methods.on_builder(),
                Some(index),
            ));
        }
        // One new name mends all of a field's clashes, so one error is enough.
        if let Some((method, owner)) = first {
            report(
                &method,
                owner,
                index,
                record,
                &written.fields[index].options,
                errors,
            );
        }
    }
}

/// Empties each slot whose name is taken, and gives the first such method with the name's owner.
fn claim(
    names: &mut Names,
    slots: &mut [&mut Option<Method>],
    owner: Owner,
) -> Option<(Method, Owner)> {
    let mut first = None;
    for slot in slots {
        let Some(method) = slot else { continue };
        if let Some(other) = names.insert(method.name.clone(), owner) {
            names.insert(method.name.clone(), other);
            first = first.or(slot.take().map(|method| (method, other)));
        }
    }
    first
}

fn report(
    method: &Method,
    owner: Owner,
    index: usize,
    record: &Record<'_>,
    options: &Options,
    errors: &mut Errors,
) {
    let name = &method.name;
    let item = options
        .get(Key::Each)
        .and_then(Opt::name)
        .filter(|item| name.ends_with(&names::label(item)));
    let other = match owner {
        None => format!("the generated `{name}`"),
        Some(other) if other == index => "another of its own".to_owned(),
        Some(other) => format!("a method of the field `{}`", record.fields[other].label),
    };
    let fix = match item {
        Some(_) => "choose another `each = ..`, or rename the field's methods with `name = ..`",
        None => "rename this field's methods with `#[immutable(name = ..)]`",
    };
    let span = item
        .or_else(|| options.get(Key::Name)?.name())
        .map_or(record.fields[index].span, syn::Ident::span);
    errors.at(
        span,
        format!("this field's method `{name}` clashes with {other}: {fix}"),
    );
}
