//! `builder` and its options.

use quote::format_ident;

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
    if let Some(span) = builder.derived(Trait::Default)
        && record.vis.exceeds(&builder.start.vis)
    {
        errors.at(
            span,
            "`Default` would let anyone start a builder, and `builder()` is less visible than the \
             record: remove it, or remove `new(vis = ..)`",
        );
    }

    let name = names::label(&builder.name);
    let has_record_name = name == record.label;
    let has_draft_name = matches!(&record.draft, Some(draft) if names::label(&draft.name) == name);
    if has_record_name || has_draft_name {
        let owner = if has_record_name { "record" } else { "draft" };
        errors.at(
            builder.name.span(),
            format!("the builder cannot have the {owner}'s name: choose another"),
        );
        builder.name = format_ident!("__{name}Builder");
    }

    let mut required = 0;
    for field in &record.fields {
        required += usize::from(field.is_required);
    }
    if required > MAX_REQUIRED {
        errors.at(
            builder.start.span,
            format!(
                "`builder` takes {MAX_REQUIRED} required fields at most, but this record has \
                 {required}: give some a `default`, or use `draft`"
            ),
        );
        record.builder = None;
    }
}
