//! `#[serde(..)]` on a record.

use crate::{
    errors::Errors,
    model::{Direction, Record, Role, Trait},
    parse::{Key, Written},
};

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    remote_needs_vouching(record, errors);
    // serde's derive never sees this one.
    if let Some(into) = record
        .serde
        .get("into")
        .filter(|into| into.code::<syn::Type>().is_none())
        && record.derives.has(Trait::Serialize)
    {
        errors.over(
            &into.meta,
            "`into` takes a type in quotes, as in `into = \"String\"`",
        );
    }
    if !record.derives.has(Trait::Deserialize)
        || record.serde.has("from")
        || record.serde.has("try_from")
    {
        return;
    }
    for field in record
        .fields
        .iter()
        .filter(|field| !field.serde.skips(Direction::Deserialize))
    {
        if matches!(field.role, Role::Lazy(_)) {
            errors.at(
                field.span,
                "a `lazy` field is computed, not read: add `#[serde(skip)]`",
            );
        } else if let Some(default) = written.fields[field.index].options.get(Key::Default)
            && field.has_dependent_default()
            && field.is_filled_alone(&record.filling)
        {
            let message = "this default reads other fields, so serde cannot fill a missing key from it: \
                           give serde its own with `#[serde(default = \"function\")]`, or use `#[serde(skip)]`";
            errors.at(default.span, message);
        }
    }
}

fn remote_needs_vouching(record: &mut Record<'_>, errors: &mut Errors) {
    let Some(remote) = record.serde.get("remote") else {
        return;
    };
    let is_derived = record.derives.has(Trait::Deserialize);
    record.derives.remove(Trait::Deserialize);
    let message = if record.is_frozen() && (is_derived || record.derives.has(Trait::Serialize)) {
        record.derives.remove(Trait::Serialize);
        "`#[serde(remote)]` describes another type's fields: put it on a plain struct, not a frozen one"
    } else if is_derived {
        "`#[serde(remote)]` builds a value without the checks that `derive(Deserialize)` runs: remove one of the two"
    } else if record.has_invariants() && !record.opts_out_of(Trait::Deserialize) {
        "`#[serde(remote)]` builds a value without its checks: use `#[immutable(derive(Deserialize))]` \
         in its place, or vouch for it with `#[immutable(unchecked(Deserialize))]`"
    } else {
        return;
    };
    errors.over(&remote.meta, message);
}
