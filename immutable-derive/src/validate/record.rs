//! The options of the record as a whole.

use syn::Data;

use super::field;
use crate::{
    errors::Errors,
    lang::names,
    model::{Record, Trait},
    parse::{Key, Opt, Written},
};

pub fn check(record: &Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    let options = &written.record;
    if options.is_empty() {
        return;
    }
    field::one_view(options, errors);
    if let (true, Some(bound)) = (options.has(Key::Shallow), options.get(Key::Bound)) {
        errors.at(
            bound.span,
            "`bound` is for the deep check, which `shallow` turns off: remove one of the two",
        );
    }
    derived_or_vouched(record, errors);
    if let Some(name) = options.nested(Key::Draft, Key::Name).and_then(Opt::name)
        && names::label(name) == record.label
    {
        errors.at(
            name.span(),
            "the draft cannot have the record's own name: choose another",
        );
    }
    if let (Some(name), Some(_)) = (
        options.nested(Key::New, Key::Name),
        options.nested(Key::Skip, Key::New),
    ) {
        errors.at(
            name.span,
            "`skip(new)` leaves no constructor to name: remove one of the two",
        );
    }
    if written.is_whole && !record.can_fail {
        let patch_can_fail = record
            .patch
            .as_ref()
            .is_some_and(|patch| patch.apply.fallible);
        for opt in options.iter().filter(|opt| {
            opt.spec.key == Key::Recover || opt.spec.key == Key::Error && !patch_can_fail
        }) {
            let fix = "add a rule, a `check` or `fallible`, or remove it";
            errors.at(
                opt.span,
                format!(
                    "`{}` has no effect, as nothing can fail: {fix}",
                    opt.spec.name
                ),
            );
        }
    }
}

/// An enum and a `marker` get no methods, so most options cannot apply.
pub fn only_the_deep_check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    let variants = if let Data::Enum(data) = &written.item.data {
        Some(&data.variants)
    } else {
        None
    };
    let on_fields = written.fields.iter().flat_map(|field| field.options.iter());
    for (trait_id, span) in record.derives.asked.extract_if(.., |(trait_id, _)| {
        variants.is_none() || *trait_id != Trait::Deserialize
    }) {
        let name = trait_id.name();
        let message = format!(
            "an enum has no checks for `{name}` to run, and takes only `Deserialize` here: put it in a plain `#[derive({name})]`"
        );
        variants.iter().for_each(|_| errors.at(span, &message));
    }
    if let Some(remote) = record
        .serde
        .get("remote")
        .filter(|_| record.derives.has(Trait::Deserialize))
    {
        errors.over(
            &remote.meta,
            "`#[serde(remote)]` describes another type, which `derive(Deserialize)` cannot read: remove one of the two",
        );
        record.derives.remove(Trait::Deserialize);
    }
    // What stands in a variant has been refused, and must not be run.
    record.can_fail = false;
    record.checks.clear();
    record.own_error = None;
    for field in &mut record.fields {
        (field.rules, field.normalizers) = (Vec::new(), Vec::new());
    }
    let misfits = |opt: &&Opt| {
        !matches!(
            opt.spec.key,
            Key::Trust | Key::Bound | Key::Crate | Key::Marker
        ) && (variants.is_none() || opt.spec.key != Key::Derive)
    };
    for opt in written.record.iter().chain(on_fields).filter(misfits) {
        let reason = match variants {
            Some(_) if opt.spec.key.is_rule() || opt.spec.key == Key::Normalize => {
                "anyone can write a variant, so nothing could run it; make the value a record of its own with this \
                 option, and put that in the variant"
            }
            Some(_) => {
                "an enum gets the deep check and `derive(Deserialize)`, and nothing else; remove it"
            }
            None => "a `marker` gets the deep check and nothing else; remove one of the two",
        };
        errors.at(
            opt.span,
            format!("`{}` cannot apply: {reason}", opt.spec.name),
        );
    }
    let on_variants = variants
        .into_iter()
        .flatten()
        .flat_map(|variant| &variant.attrs);
    for attr in on_variants.filter(|attr| attr.path().is_ident("immutable")) {
        errors.over(attr, "`#[immutable(..)]` goes on the enum or on a variant's field, not on a variant: move it");
    }
}

fn derived_or_vouched(record: &Record<'_>, errors: &mut Errors) {
    for (trait_id, span) in record
        .unchecked
        .iter()
        .flatten()
        .filter(|(trait_id, _)| record.derives.has(*trait_id))
    {
        let name = trait_id.name();
        errors.at(
            *span,
            format!("`unchecked({name})` is for an impl of your own, but `{name}` is derived: remove one of the two"),
        );
    }
}
