//! `builder` and its options.

use crate::{
    errors::Errors,
    lang::names,
    model::{Record, Trait},
};

const MAX_REQUIRED: usize = 128;

pub fn check(record: &mut Record<'_>, errors: &mut Errors) {
    let Some(builder) = &mut record.builder else {
        return;
    };
    if let Some(span) = builder
        .derived(Trait::Default)
        .filter(|_| record.vis.exceeds(&builder.start.vis))
    {
        let message = "`Default` would let anyone start a builder, and `builder()` is less visible than the record: \
                       remove it, or remove `new(vis = ..)`";
        errors.at(span, message);
    }
    let name = names::label(&builder.name);
    if name == record.label
        || record
            .draft
            .as_ref()
            .is_some_and(|draft| names::label(&draft.name) == name)
    {
        let owner = if name == record.label {
            "record"
        } else {
            "draft"
        };
        errors.at(
            builder.name.span(),
            format!("the builder cannot have the {owner}'s name: choose another"),
        );
        builder.name = quote::format_ident!("__{name}Builder");
    }
    let count = record
        .fields
        .iter()
        .filter(|field| field.is_required)
        .count();
    if count > MAX_REQUIRED {
        let fix = "give some a `default`, or use `draft`";
        errors.at(
            builder.start.span,
            format!(
                "`builder` takes {MAX_REQUIRED} required fields, and this record has {count}: {fix}"
            ),
        );
        record.builder = None;
    }
}
