//! `patch`, on the struct and on its fields.

use syn::Fields;

use crate::{
    errors::Errors,
    lang::names,
    model::{Field, Patch, Record, Trait},
    parse::{Key, Written},
};

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    for index in 0..record.fields.len() {
        check_field(record, index, written, errors);
    }
    if let Some(patch) = &mut record.patch {
        remove_built_in_derives(patch, errors);
    }
    if let Some(patch) = &record.patch
        && let Some(message) = mistake_on_struct(patch, record)
    {
        errors.at(patch.span, message);
        record.patch = None;
    }
}

fn check_field(record: &mut Record<'_>, index: usize, written: &Written<'_>, errors: &mut Errors) {
    let field = &record.fields[index];
    if field.is_patched
        && let Some(option) = written.fields[index].options.get(Key::Patch)
    {
        if written.is_whole
            && let Some(message) = mistake_on_field(field, record)
        {
            errors.at(option.span, message);
            record.fields[index].is_patched = false;
        }
    } else if record.patch.is_some() && record.has_patch_key(field) && field.serde.has("flatten") {
        errors.at(
            field.span,
            "a flattened field has no key, so a patch cannot replace it: add `patch` to the field, \
             or leave it out with `skip(with)`",
        );
    }
}

/// Why this field cannot have the `patch` option, if it cannot.
fn mistake_on_field(field: &Field<'_>, record: &Record<'_>) -> Option<&'static str> {
    let (inside_options, _) = field.ty.without_options();
    let is_surely_no_record = inside_options.item_of().is_some()
        || field.ty.is_by_value()
        || field.ty.is_std(&["String"]);
    if record.patch.is_none() {
        Some("`patch` on a field needs `patch` on the struct too: add it there")
    } else if !record.has_patch_key(field) {
        Some(
            "a patch cannot change this field, because its `with_` method is skipped or \
             restricted, or serde skips it: remove `patch` here",
        )
    } else if field.serde.has("with") || field.serde.has("deserialize_with") {
        Some(
            "this field's serde function reads a whole value, not a patch: remove `patch` here, \
             and a patch will replace the whole field",
        )
    } else if is_surely_no_record {
        Some(
            "`patch` on a field needs a record or a map, alone or in an `Option` or a `Box`: \
             remove it, and a patch will replace the whole field",
        )
    } else {
        None
    }
}

fn remove_built_in_derives(patch: &mut Patch<'_>, errors: &mut Errors) {
    patch.derives.retain(|(path, known)| {
        let Some(built_in @ (Trait::Default | Trait::Deserialize)) = known else {
            return true;
        };
        errors.over(
            *path,
            format!(
                "every patch already implements `{}`: remove it",
                built_in.name()
            ),
        );
        false
    });
}

/// Why this record cannot have a patch, if it cannot.
fn mistake_on_struct(patch: &Patch<'_>, record: &Record<'_>) -> Option<String> {
    let name = names::label(&patch.name);
    let is_name_taken = record.label == name
        || matches!(&record.draft, Some(draft) if names::label(&draft.name) == name)
        || matches!(&record.builder, Some(builder) if names::label(&builder.name) == name);
    if is_name_taken {
        return Some(format!(
            "the record, its draft or its builder already has the name `{name}`: give the patch \
             another name"
        ));
    }
    if !cfg!(any(test, feature = "serde")) {
        let message = "`patch` needs the `serde` feature of `immutable-core`: turn it on";
        return Some(message.to_owned());
    }
    if !matches!(record.shape(), Fields::Named(_)) {
        let message = "a patch finds fields by name, but this struct has no named fields: name \
            them, or remove `patch`";
        return Some(message.to_owned());
    }
    for entry in &["transparent", "from", "try_from"] {
        if record.serde.has(entry) {
            return Some(format!(
                "a patch finds fields by name, but with `#[serde({entry})]` the fields have no \
                 keys of their own: remove one of the two"
            ));
        }
    }
    None
}
