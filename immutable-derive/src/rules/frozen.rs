//! Rules for `#[frozen]`.

use crate::{
    errors::Errors,
    model::{Record, derive_name},
    parse::{Key, Options},
    syntax::{Vis, print},
};

pub fn check(record: &mut Record<'_>, options: &Options<'_>, errors: &mut Errors) {
    for path in &record.derives.foreign {
        let name = print(path);
        let message = format!(
            "`#[frozen]` cannot derive `{name}`, which would not find the fields and could skip the checks: \
             derive it on the draft, with `#[immutable(draft(derive({name})))]`"
        );
        errors.over(path, message);
    }
    if let Some(marker) = record.options.get(Key::Marker) {
        errors.at(
            marker.span,
            "a `marker` has no constructor, so a frozen one could never be made: use `#[derive(Immutable)]`",
        );
    }
    for attr in record.item.attrs.iter().filter(|attr| attr.name == "frozen") {
        errors.over(attr.tokens, "`#[frozen]` is given twice: remove one");
    }
    draft_opens_no_door(record, errors);
    if let Some(shared) = options.get(Key::Shared) {
        if !record.is_shared() {
            errors.at(shared.span, "`shared` needs the `alloc` feature of `immutable-core`: turn it on");
        } else if record.derives.path("Clone").is_none() {
            errors.at(
                shared.span,
                "a shared record is copied when it is updated with several owners: add `#[derive(Clone)]` below",
            );
        }
        if let Some(copy) = record.derives.path("Copy") {
            errors.over(copy, "a shared record counts its owners, so it cannot be `Copy`: remove it");
            record.derives.listed.retain(|path| derive_name(path) != "Copy");
        }
    }
}

fn draft_opens_no_door(record: &Record<'_>, errors: &mut Errors) {
    if record.draft.is_none() {
        return;
    }
    for field in record.values().filter(|field| Vis::new(field.def.vis).narrower(&record.vis).exceeds(&field.with.vis))
    {
        let message = format!(
            "`{}` is more visible than its wither, so `draft` would let others change it: \
             make the field private and use its getter, or remove `draft`",
            field.label
        );
        errors.over(field.def.vis, message);
    }
}
