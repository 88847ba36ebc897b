//! A record whose last field is plainly unsized, such as `[u8]`.
//!
//! The options and traits that need it by value are rejected here. Methods are not: they get a
//! `Sized` bound, and so simply cannot be called.

use crate::{
    errors::Errors,
    integrations::{self, Effect},
    lang::{Ty, text},
    model::{Record, Storage, Trait, View},
    parse::{Key, Written},
};

/// The traits that take or return a record by value, apart from those of integrations.
const BY_VALUE: &[Trait] = &[
    Trait::Clone,
    Trait::Copy,
    Trait::Default,
    Trait::Deserialize,
    Trait::From,
    Trait::FromStr,
    Trait::Into,
    Trait::TryFrom,
];

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    let Some(tail) = record.tail else { return };
    if !tail.is_unsized() {
        return;
    }
    if let Some(frozen) = &written.frozen
        && let Some(shared) = frozen.get(Key::Shared)
    {
        errors.at(shared.span, needs_size("shared", tail));
        record.storage = Storage::Inline;
        record.ptr_eq = None;
        record.derives.remove(Trait::Clone);
    }
    check_derives(record, tail, errors);

    let last = record.fields.len() - 1;
    for opt in written.fields[last].options.iter() {
        if matches!(opt.spec.key, Key::Clone | Key::Copy | Key::Default) {
            errors.at(opt.span, needs_size(opt.spec.name, tail));
            record.fields[last].view = View::Ref(tail);
            record.fields[last].default = None;
        }
    }
}

fn check_derives(record: &mut Record<'_>, tail: Ty<'_>, errors: &mut Errors) {
    let mut candidates = integrations::traits();
    candidates.extend_from_slice(BY_VALUE);
    for &candidate in &candidates {
        if is_by_value(candidate)
            && let Some(span) = record.derives.span(candidate)
        {
            errors.at(
                span,
                needs_size(&format!("derive({})", candidate.name()), tail),
            );
            record.derives.remove(candidate);
        }
    }
    if let Some(draft) = &mut record.draft {
        draft.derives.retain(|&(path, known)| {
            let is_rejected = matches!(known, Some(known) if is_by_value(known));
            if is_rejected {
                errors.over(path, needs_size(&format!("derive({})", text(path)), tail));
            }
            !is_rejected
        });
    }
}

fn is_by_value(candidate: Trait) -> bool {
    candidate.has_effect(Effect::Builds) || BY_VALUE.contains(&candidate)
}

fn needs_size(option: &str, tail: Ty<'_>) -> String {
    let tail = text(&tail);
    format!(
        "`{option}` needs a type with a known size, but a struct that ends in `{tail}` has none: \
         make that field a `Box<{tail}>`, or remove the option"
    )
}
