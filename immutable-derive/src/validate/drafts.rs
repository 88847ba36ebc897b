//! The options of a field that are about the record's draft: `nested` and `draft(attr(..))`.

use crate::{
    errors::Errors,
    lang::{Ty, text},
    model::{Field, Record},
    parse::{Key, Written},
};

/// Checks the field at `index`.
pub fn check(record: &mut Record<'_>, index: usize, written: &Written<'_>, errors: &mut Errors) {
    let field = &record.fields[index];
    let options = &written.fields[index].options;
    if field.is_nested
        && let Some(nested) = options.get(Key::Nested)
        && let Some(message) = mistake_in_nested(field, record)
    {
        if written.is_whole {
            errors.at(nested.span, message);
        }
        record.fields[index].is_nested = false;
    }
    if let Some(draft) = options.get(Key::Draft)
        && !draft.is_broken
        && !written.record.has(Key::Draft)
    {
        errors.at(
            draft.span,
            "this puts attributes on a field of the draft, but the record has no draft: add \
             `draft` to the struct",
        );
    }
}

fn mistake_in_nested(field: &Field<'_>, record: &Record<'_>) -> Option<String> {
    if !cfg!(any(test, feature = "alloc")) {
        let message = "`nested` needs the `alloc` feature of `immutable-core`: turn it on";
        return Some(message.to_owned());
    }
    if record.draft_methods().is_none() {
        let message = "`nested` makes this field editable in the record's draft, but the record \
            has no draft: add `draft` to the struct; or remove `nested`, which is not needed for \
            validation, as an inner record is already valid";
        return Some(message.to_owned());
    }
    let inner = inside_containers(field.ty);
    let is_surely_no_record = inner.is_by_value()
        || inner.starts_with_param()
        || inner.is_std_container()
        || inner.is_std(&["String"])
        || inner.path().is_none();
    if is_surely_no_record {
        return Some(format!(
            "`nested` needs a record with `draft`, alone or inside `Option`, `Box`, `Vec`, \
             `VecDeque`, an array or a map, but this field holds `{}`: remove it",
            text(&inner)
        ));
    }
    None
}

/// The type that is inside all the containers that `nested` supports.
fn inside_containers(mut ty: Ty<'_>) -> Ty<'_> {
    while ty.holds_drafts() {
        ty = match ty.parts().as_slice() {
            // A `HashMap` may name a hasher after its value.
            [_, value, _, ..] if ty.is_std(&["HashMap"]) => *value,
            [.., last] => *last,
            [] => break,
        };
    }
    ty
}
