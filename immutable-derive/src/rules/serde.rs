//! Rules for `#[serde(..)]` on a record.

use crate::{
    errors::Errors,
    model::{Record, Role},
    parse::Key,
};

pub fn check(record: &mut Record<'_>, errors: &mut Errors) {
    remote_needs_vouching(record, errors);
    if record.derives.deserialize.is_none() || record.serde.has("from") || record.serde.has("try_from") {
        return;
    }
    let fills_all = record.serde.has_bare_default() && record.derives.default.is_some();
    for field in record.fields.iter().filter(|field| !field.serde.skips_deserializing()) {
        if matches!(field.role, Role::Lazy(_)) {
            errors.at(field.def.span(), "a `lazy` field is computed, not read: add `#[serde(skip)]`");
        } else if let Some(default) = field.options.get(Key::Default)
            && field.has_dependent_default()
            && (field.serde.has_bare_default() || fills_all && !field.serde.has("default"))
        {
            let message = "this default reads other fields, so serde cannot fill a missing key from it: \
                           give serde its own with `#[serde(default = \"function\")]`, or use `#[serde(skip)]`";
            errors.at(default.span, message);
        }
    }
}

fn remote_needs_vouching(record: &mut Record<'_>, errors: &mut Errors) {
    let Some(remote) = record.serde.get("remote") else { return };
    let is_derived = record.derives.deserialize.take().is_some();
    if record.is_frozen() && (is_derived || record.derives.path("Serialize").is_some()) {
        errors.over(
            remote.tokens,
            "`#[serde(remote)]` describes another type's fields: put it on a plain struct, not a frozen one",
        );
        record.derives.listed.retain(|path| crate::model::derive_name(path) != "Serialize");
    } else if is_derived {
        errors.over(remote.tokens, "`#[serde(remote)]` builds a value without the checks that `derive(Deserialize)` runs: remove one of the two");
    } else if record.has_invariants() && !record.vouches_for(Key::Deserialize) {
        let message = "`#[serde(remote)]` builds a value without its checks: use `#[immutable(derive(Deserialize))]` \
                       in its place, or vouch for it with `#[immutable(unchecked(Deserialize))]`";
        errors.over(remote.tokens, message);
    }
}
