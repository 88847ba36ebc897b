//! `#[frozen]`.

use crate::{
    errors::Errors,
    lang::{Vis, attrs::last_name, text},
    model::{Record, Trait},
    parse::{Key, Written},
};

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    let Some(options) = &written.frozen else {
        return;
    };
    for path in &record.derives.foreign {
        let name = text(path);
        let last = last_name(path);
        let fix = match last.as_str() {
            "AsRef" | "Borrow" | "Deref" | "Display" | "From" | "FromStr" | "Into" | "TryFrom"
                if record.only_value().is_some() =>
            {
                format!("write `#[immutable(derive({last}))]`")
            }
            _ => format!("derive it on the draft, with `#[immutable(draft(derive({name})))]`"),
        };
        let fault = format!(
            "`#[frozen]` cannot derive `{name}`, which would not find the fields and could skip the checks"
        );
        errors.over(path, format!("{fault}: {fix}"));
    }
    if let Some(marker) = written.record.get(Key::Marker) {
        errors.at(
            marker.span,
            "a `marker` has no constructor, so a frozen one could never be made: use `#[derive(Immutable)]`",
        );
    }
    draft_opens_no_door(record, errors);
    if let Some(shared) = options.get(Key::Shared) {
        if !record.is_shared() {
            errors.at(
                shared.span,
                "`shared` needs the `alloc` feature of `immutable-core`: turn it on",
            );
        } else if !record.derives.has(Trait::Clone) {
            errors.at(
                shared.span,
                "a shared record is copied when it is updated with several owners: add `#[derive(Clone)]` below",
            );
        }
        if let Some(copy) = record.derives.path(Trait::Copy) {
            errors.over(
                copy,
                "a shared record counts its owners, so it cannot be `Copy`: remove it",
            );
            record.derives.remove(Trait::Copy);
        }
    }
}

fn draft_opens_no_door(record: &Record<'_>, errors: &mut Errors) {
    if record.draft_methods().is_none() {
        return;
    }
    for field in record.values().filter(|field| {
        Vis::new(&field.syntax.vis)
            .narrower(&record.vis)
            .exceeds(&field.with.vis)
    }) {
        let message = format!(
            "`{}` is more visible than its wither, so `draft` would let others change it: \
             make the field private and use its getter, or remove `draft`",
            field.label
        );
        errors.over(&field.syntax.vis, message);
    }
}
