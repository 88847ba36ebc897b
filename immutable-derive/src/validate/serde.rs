//! `#[serde(..)]` on a record.

use syn::Type;

use crate::{
    errors::Errors,
    model::{Direction, Record, Role, Trait},
    parse::{Key, Written},
};

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    check_remote(record, errors);

    // We handle `into` ourselves, so serde's derive will not report a mistake in it.
    if let Some(into) = record.serde.get("into")
        && into.code::<Type>().is_none()
        && record.derives.has(Trait::Serialize)
    {
        errors.over(
            &into.meta,
            "`into` takes a type in quotes, as in `into = \"String\"`",
        );
    }

    let is_converted = record.serde.has("from") || record.serde.has("try_from");
    if record.derives.has(Trait::Deserialize) && !is_converted {
        check_deserialized_fields(record, written, errors);
    }
}

fn check_deserialized_fields(record: &Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    for field in &record.fields {
        if field.serde.skips(Direction::Deserialize) {
            continue;
        }
        if matches!(field.role, Role::Lazy(_)) {
            errors.at(
                field.span,
                "a `lazy` field is computed, so it cannot be deserialized: add `#[serde(skip)]`",
            );
        } else if let Some(default) = written.fields[field.index].options.get(Key::Default)
            && field.has_dependent_default()
            && field.is_filled_alone(&record.container_default)
        {
            errors.at(
                default.span,
                "this default reads other fields, so serde cannot use it for a missing key: give \
                 serde a separate default with `#[serde(default = \"function\")]`, or use \
                 `#[serde(skip)]`",
            );
        }
    }
}

/// `#[serde(remote)]` makes serde build a value directly, which would bypass the checks.
fn check_remote(record: &mut Record<'_>, errors: &mut Errors) {
    let Some(remote) = record.serde.get("remote") else {
        return;
    };
    let derives_deserialize = record.derives.has(Trait::Deserialize);
    let derives_serde = derives_deserialize || record.derives.has(Trait::Serialize);
    record.derives.remove(Trait::Deserialize);

    let message = if record.is_frozen() && derives_serde {
        record.derives.remove(Trait::Serialize);
        "`#[serde(remote)]` describes another type's fields: put it on a plain struct, not a \
         frozen one"
    } else if derives_deserialize {
        "`#[serde(remote)]` builds a value without the checks that `derive(Deserialize)` runs: \
         remove one of the two"
    } else if record.has_invariants() && !record.opts_out_of(Trait::Deserialize) {
        "`#[serde(remote)]` builds a value without running its checks: use \
         `#[immutable(derive(Deserialize))]` instead, or take responsibility for it with \
         `#[immutable(unchecked(Deserialize))]`"
    } else {
        return;
    };
    errors.over(&remote.meta, message);
}
