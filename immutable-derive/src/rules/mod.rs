//! What is refused, and why. Where a mistake would also break the generated code, its rule takes
//! the broken part out of the model, so that it is reported once.

mod clashes;
mod field;
mod frozen;
mod record;
mod serde;

use crate::{
    errors::Errors,
    expand::Entry,
    model::Record,
    parse::{Key, Written},
    syntax::{Item, ItemKind},
};

const MAX_FIELDS: usize = 2000;
const MAX_REQUIRED: usize = 128;

/// Whether there is anything to generate for this item.
pub fn admit(item: &Item<'_>, entry: Entry, errors: &mut Errors) -> bool {
    if item.kind == ItemKind::Union {
        errors.at(
            item.keyword.span(),
            "a union cannot be `Immutable`, since nothing says which field it holds: use an enum",
        );
        return false;
    }
    if let Some(attr) = item.attrs.iter().find(|attr| attr.name == "frozen")
        && entry == Entry::Derive
    {
        errors.over(attr.tokens, "`#[frozen]` goes above `#[derive(..)]`: move it up");
        return false;
    }
    if let Some(field) = item.fields.get(MAX_FIELDS) {
        let count = item.fields.len();
        errors.at(
            field.span(),
            format!("a record can have {MAX_FIELDS} fields, and this has {count}: group them into smaller records"),
        );
        return false;
    }
    true
}

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    record::trusted_types_occur(record, errors);
    if !record.has_methods {
        return record::only_the_deep_check(record, errors);
    }
    for field in &record.fields {
        field::check(field, record, errors);
    }
    field::drop_impossible_getters(record, errors);
    record::check(record, written, errors);
    if let Some(options) = &written.frozen {
        frozen::check(record, options, errors);
    }
    serde::check(record, errors);
    builder_is_within_limit(record, errors);
    clashes::check(record, errors);
}

fn builder_is_within_limit(record: &mut Record<'_>, errors: &mut Errors) {
    let Some(builder) = record.options.get(Key::Builder) else { return };
    let count = record.fields.iter().filter(|field| field.is_required()).count();
    if count > MAX_REQUIRED {
        let fix = "give some a `default`, or use `draft`";
        errors.at(
            builder.span,
            format!("`builder` takes {MAX_REQUIRED} required fields, and this record has {count}: {fix}"),
        );
        record.builder = None;
    }
}
