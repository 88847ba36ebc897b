//! An enum, or a struct with `marker`. These get no methods, so most options cannot apply.

use syn::{Data, DataEnum};

use crate::{
    errors::Errors,
    model::{Record, Trait},
    parse::{Key, Options, Written},
};

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    let data = &written.item.data;
    let is_enum = matches!(data, Data::Enum(_));
    if is_enum {
        check_enum_derives(record, errors);
    } else {
        // `reject_options` reports the whole `derive(..)`.
        record.derives.asked.clear();
    }
    check_remote(record, errors);

    reject_options(&written.record, is_enum, errors);
    for field in &written.fields {
        reject_options(&field.options, is_enum, errors);
    }
    if let Data::Enum(data) = data {
        reject_options_on_variants(data, errors);
    }
    remove_checks(record);
}

fn check_enum_derives(record: &mut Record<'_>, errors: &mut Errors) {
    for &(asked, span) in &record.derives.asked.clone() {
        if asked == Trait::Deserialize {
            continue;
        }
        let name = asked.name();
        errors.at(
            span,
            format!(
                "on an enum, `derive(..)` takes only `Deserialize`: put `{name}` in a plain \
                 `#[derive({name})]`"
            ),
        );
        record.derives.remove_asked(asked);
    }
}

fn check_remote(record: &mut Record<'_>, errors: &mut Errors) {
    if let Some(remote) = record.serde.get("remote")
        && record.derives.has(Trait::Deserialize)
    {
        errors.over(
            &remote.meta,
            "`#[serde(remote)]` describes another type, which `derive(Deserialize)` cannot read: \
             remove one of the two",
        );
        record.derives.remove(Trait::Deserialize);
    }
}

fn reject_options(options: &Options, is_enum: bool, errors: &mut Errors) {
    for opt in options.iter() {
        let key = opt.spec.key;
        let is_about_deep_check = matches!(key, Key::Trust | Key::Bound | Key::Crate | Key::Marker);
        if is_about_deep_check || (is_enum && key == Key::Derive) {
            continue;
        }
        let reason = if !is_enum {
            "a `marker` struct only implements `Immutable`, and gets no methods; remove one of the \
             two"
        } else if key.is_rule() || key == Key::Normalize {
            "any code can construct a variant directly, which would bypass it; wrap the value in a \
             record that has this option, and put that record in the variant"
        } else {
            "an enum only implements `Immutable`, and can have `derive(Deserialize)`; remove it"
        };
        errors.at(
            opt.span,
            format!("`{}` cannot apply: {reason}", opt.spec.name),
        );
    }
}

fn reject_options_on_variants(data: &DataEnum, errors: &mut Errors) {
    for variant in &data.variants {
        for attr in &variant.attrs {
            if attr.path().is_ident("immutable") {
                errors.over(
                    attr,
                    "`#[immutable(..)]` goes on the enum or on a variant's field, not on a \
                     variant: move it",
                );
            }
        }
    }
}

/// Any checks and normalizers have been rejected, so generated code must not call them.
fn remove_checks(record: &mut Record<'_>) {
    record.can_fail = false;
    record.checks.clear();
    record.own_error = None;
    for field in &mut record.fields {
        field.rules.clear();
        field.normalizers.clear();
    }
}
