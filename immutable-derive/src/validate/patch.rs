//! `patch`, on the record and on its fields.

use syn::Fields;

use crate::{
    errors::Errors,
    lang::names,
    model::{Record, Trait},
    parse::{Key, Written},
};

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    for index in 0..record.fields.len() {
        let field = &record.fields[index];
        let has_key = record.has_patch_key(field);
        let (span, fault) = match written.fields[index]
            .options
            .get(Key::Patch)
            .filter(|_| field.is_patched)
        {
            Some(_) if !written.is_whole => continue,
            Some(own) if record.patch.is_none() => (
                own.span,
                "this puts a record's patch in this one's, and there is none: add `patch` to the struct",
            ),
            Some(own) if !has_key => (
                own.span,
                "a patch has no key for this field, as its wither is hidden or serde skips it: remove `patch` here",
            ),
            Some(own) if field.serde.has("with") || field.serde.has("deserialize_with") => (
                own.span,
                "this field's serde function reads a whole record, and not a patch: remove `patch` here, to replace the field whole",
            ),
            Some(own)
                if field.ty.without_options().0.item_of().is_some()
                    || field.ty.is_by_value()
                    || field.ty.is_std(&["String", "BTreeMap", "HashMap"]) =>
            {
                (
                    own.span,
                    "`patch` on a field needs a record, alone or in an `Option` or a `Box`: remove it, and a patch replaces the field whole",
                )
            }
            None if record.patch.is_some() && has_key && field.serde.has("flatten") => (
                field.span,
                "a flattened field has no key by which a patch could replace it: mark it `patch`, or leave it out with `skip(with)`",
            ),
            _ => continue,
        };
        errors.at(span, fault);
        record.fields[index].is_patched = false;
    }

    let Some(patch) = &mut record.patch else {
        return;
    };
    for (path, trait_id) in patch.derives.extract_if(.., |(_, trait_id)| {
        matches!(trait_id, Some(Trait::Default | Trait::Deserialize))
    }) {
        errors.over(
            path,
            format!(
                "every patch has `{}`: remove it",
                trait_id.map_or("", Trait::name)
            ),
        );
    }
    let name = names::label(&patch.name);
    let others = [
        record.draft.as_ref().map(|draft| &draft.name),
        record.builder.as_ref().map(|builder| &builder.name),
        Some(&record.name),
    ];
    let fault = if others
        .into_iter()
        .flatten()
        .any(|other| names::label(other) == name)
    {
        format!(
            "the record, its draft or its builder has the name `{name}`: give the patch another"
        )
    } else if !cfg!(any(test, feature = "serde")) {
        "`patch` needs the `serde` feature of `immutable-core`: turn it on".to_owned()
    } else if !matches!(&record.item.data, syn::Data::Struct(data) if matches!(data.fields, Fields::Named(_)))
    {
        "a patch changes fields by their keys, and this struct's have no names: name them, or remove `patch`".to_owned()
    } else if let Some(entry) = ["transparent", "from", "try_from"]
        .into_iter()
        .find(|name| record.serde.has(name))
    {
        format!(
            "a patch changes fields by their keys, and under `#[serde({entry})]` a document has none: remove one of the two"
        )
    } else {
        return;
    };
    errors.at(patch.span, fault);
    record.patch = None;
}
