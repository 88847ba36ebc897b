//! The record's `#[serde(..)]` attributes, as the draft or the inner struct needs them.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    codegen::locals::FieldFn,
    integrations::serde::entries,
    model::{Direction, Draft, Field, MissingKey, Record, Trait},
};

/// The record's attributes, without those that are about its own type and not about its fields.
pub(super) fn on_struct(record: &Record<'_>, draft: &Draft<'_>) -> TokenStream {
    let mut rename = entries::self_as_record(record);
    let mut kept = Vec::new();
    for entry in &record.serde.entries {
        let applies = match entry.name.as_str() {
            "from" | "try_from" | "into" | "remote" => false,
            "default" => entry.is_bare() && draft.derives(Trait::Default),
            _ => true,
        };
        if applies {
            kept.push(entries::moved(entry, &mut rename));
        }
    }
    // A frozen record serializes as its inner struct, but under its own name.
    let is_renamed = record
        .serde
        .string("rename", Direction::Serialize)
        .is_some();
    if record.derives.has(Trait::Serialize) && !is_renamed {
        let label = &record.label;
        kept.push(quote!(rename(serialize = #label)));
    }
    entries::attribute(&kept, &record.serde)
}

/// The field's attributes, with a `default` that gives what the record's `Deserialize` would.
pub(super) fn on_field(record: &Record<'_>, draft: &Draft<'_>, field: &Field<'_>) -> TokenStream {
    let default = default_entry(record, draft, field);
    let mut rename = entries::self_as_record(record);
    let mut kept = Vec::new();
    for entry in &field.serde.entries {
        if entry.name != "default" || default.is_none() {
            kept.push(entries::moved(entry, &mut rename));
        }
    }
    if let Some(default) = default {
        kept.push(default);
    }
    entries::attribute(&kept, &field.serde)
}

/// The `#[serde(default ..)]` entry that gives an absent field of the draft what the record's field
/// gets. `None` if the user's attributes need no change.
fn default_entry(record: &Record<'_>, draft: &Draft<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let is_skipped = field.serde.skips(Direction::Deserialize);
    // The struct's own attribute then fills the field, from the draft's `Default`.
    let is_left_to_the_struct = record.serde.has_bare_default()
        && draft.derives(Trait::Default)
        && !field.serde.has("default");
    if !draft.is_editable() || is_left_to_the_struct {
        return None;
    }
    let function = match record.missing_key_in_draft(draft, field) {
        MissingKey::Error | MissingKey::FromContainer => return None,
        _ if record.has_default_draft_fn(field) => FieldFn::DEFAULT_DRAFT.of(field),
        MissingKey::Function(_) => return None,
        _ if field.has_free_default() => FieldFn::DEFAULT.of(field),
        // A bare `default` would make serde ask for `Default` of the type's parameters.
        _ if is_skipped || field.ty.is_generic() => return None,
        _ => return Some(quote!(default)),
    };
    let this = record.path_as(&record.name);
    let path = quote!(#this::#function).to_string();
    Some(quote!(default = #path))
}
