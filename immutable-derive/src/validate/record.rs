//! The options on the struct, and whether they suit each other.

use super::{field, unchecked};
use crate::{
    errors::Errors,
    lang::names,
    model::Record,
    parse::{Key, Options, Written},
};

pub fn check(record: &Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    let options = &written.record;
    if options.is_empty() {
        return;
    }
    field::check_one_view(options, errors);
    if options.has(Key::Shallow)
        && let Some(bound) = options.get(Key::Bound)
    {
        errors.at(
            bound.span,
            "`bound` is for the `Immutable` impl, which `shallow` leaves out: remove one of the \
             two",
        );
    }
    unchecked::check(record, written, errors);
    if let Some(option) = options.nested(Key::Draft, Key::Name)
        && let Some(name) = option.name()
        && names::label(name) == record.label
    {
        errors.at(
            name.span(),
            "the draft cannot have the record's own name: choose another",
        );
    }
    if options.nested(Key::Skip, Key::New).is_some()
        && let Some(name) = options.nested(Key::New, Key::Name)
    {
        errors.at(
            name.span,
            "`skip(new)` leaves no constructor to name: remove one of the two",
        );
    }
    if written.is_whole && !record.can_fail {
        reject_error_options(record, options, errors);
    }
}

/// Rejects `recover` and `error`, for a record that has no checks.
fn reject_error_options(record: &Record<'_>, options: &Options, errors: &mut Errors) {
    let patch_can_fail = matches!(&record.patch, Some(patch) if patch.apply.fallible);
    for opt in options.iter() {
        let key = opt.spec.key;
        if key == Key::Recover || (key == Key::Error && !patch_can_fail) {
            let name = opt.spec.name;
            errors.at(
                opt.span,
                format!(
                    "`{name}` has no effect, because the record has no checks: remove it, or add a \
                     rule, a `check` or `fallible`"
                ),
            );
        }
    }
}
