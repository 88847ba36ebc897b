//! What needs a record or its last field by value, where the spelling shows that it has no size.
//!
//! Methods are not rejected: they have a `Sized` bound, and so are only out of reach.

use crate::{
    errors::Errors,
    integrations,
    integrations::Effect,
    lang::text,
    model::{Record, Storage, Trait, View},
    parse::{Key, Written},
};

/// The traits that take or give a record by value, apart from those of integrations.
const BY_VALUE: [Trait; 8] = [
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
    let Some(tail) = record.tail.filter(|tail| tail.is_unsized()) else {
        return;
    };
    let name = text(&tail);
    let fault = |option: &str| {
        format!(
            "`{option}` needs a size, and a struct that ends in `{name}` has none: make that field a `Box<{name}>`, or remove the option"
        )
    };
    if let Some(shared) = written
        .frozen
        .as_ref()
        .and_then(|frozen| frozen.get(Key::Shared))
    {
        errors.at(shared.span, fault("shared"));
        record.storage = Storage::Inline;
        record.ptr_eq = None;
        record.derives.remove(Trait::Clone);
    }
    let mut by_value = integrations::traits();
    by_value.retain(|trait_id| trait_id.has_effect(Effect::Builds));
    by_value.extend_from_slice(&BY_VALUE);
    for &trait_id in &by_value {
        if let Some(span) = record.derives.span(trait_id) {
            errors.at(span, fault(&format!("derive({})", trait_id.name())));
            record.derives.remove(trait_id);
        }
    }
    if let Some(draft) = &mut record.draft {
        for (path, _) in draft.derives.extract_if(.., |(_, trait_id)| {
            trait_id.is_some_and(|trait_id| by_value.contains(&trait_id))
        }) {
            errors.over(path, fault(&format!("derive({})", text(path))));
        }
    }
    let (Some(field), Some(own)) = (record.fields.last_mut(), written.fields.last()) else {
        return;
    };
    for opt in own
        .options
        .iter()
        .filter(|opt| matches!(opt.spec.key, Key::Clone | Key::Copy | Key::Default))
    {
        errors.at(opt.span, fault(opt.spec.name));
        field.view = View::Ref(tail);
        field.default = None;
    }
}
