//! The record's `#[serde(..)]` attributes, as the draft or the inner struct needs them.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    codegen::locals::FieldFn,
    integrations::serde::entries,
    model::{ContainerDefault, Direction, Draft, Field, Record, Trait},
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
    let mut rename = entries::self_as_record(record);
    let mut kept = Vec::new();
    for entry in &field.serde.entries {
        if !(entry.name == "default" && entry.is_bare()) {
            kept.push(entries::moved(entry, &mut rename));
        }
    }
    if needs_default_entry(record, draft, field) {
        kept.push(default_entry(record, draft, field));
    }
    entries::attribute(&kept, &field.serde)
}

fn needs_default_entry(record: &Record<'_>, draft: &Draft<'_>, field: &Field<'_>) -> bool {
    if field.serde.has("default") {
        return field.serde.has_bare_default();
    }
    // Without a `Default` of the draft's, the struct's `#[serde(default)]` goes on each field.
    let is_spread = matches!(record.container_default, ContainerDefault::EachField)
        && !draft.derives(Trait::Default);
    if field.has_free_default() {
        is_spread || field.serde.skips(Direction::Deserialize)
    } else {
        is_spread && !field.has_dependent_default() && !field.ty.is_generic()
    }
}

fn default_entry(record: &Record<'_>, draft: &Draft<'_>, field: &Field<'_>) -> TokenStream {
    if !field.has_free_default() {
        return quote!(default);
    }
    let function = if field.is_nested && draft.is_editable() {
        FieldFn::DEFAULT_DRAFT.of(field)
    } else {
        FieldFn::DEFAULT.of(field)
    };
    let this = record.path_as(&record.name);
    let path = quote!(#this::#function).to_string();
    quote!(default = #path)
}
