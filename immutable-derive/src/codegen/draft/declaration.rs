//! Declares the draft or the inner struct, with the docs and attributes that carry over to it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Fields, Meta};

use super::{MARKER, nested, serde_attrs};
use crate::{
    codegen::{
        attrs,
        context::Context,
        docs,
        docs::Docs,
        shape::{declared_name, struct_body},
        tokens::{commas, concat},
    },
    integrations,
    integrations::{Integration, serde::entries},
    lang::{
        Vis,
        attrs::{is_doc_text, is_possible_helper, last_name},
    },
    model::{Draft, Field, Record, Trait, unchecked::has_name},
};

/// ```text
/// #[derive(Debug, Deserialize)]
/// #[serde(rename_all = "camelCase")]
/// pub struct SpanDraft {
///     pub start: u32,
///     #[serde(default = "Span::__absent_1")]
///     pub end: u32,
/// }
/// ```
pub(super) fn draft_struct(cx: &Context<'_>, draft: &Draft<'_>) -> TokenStream {
    let record = cx.record;
    let mut derives = derives(record, draft);
    // A helper attribute is an error on a struct that has no derive to declare it.
    let has_derives = !derives.is_empty();

    let mut fields = Vec::new();
    let mut has_serde_attrs = false;
    for field in &record.fields {
        for attr in &field.syntax.attrs {
            has_serde_attrs |= attr.path().is_ident("serde") || extends_serde(attr);
        }
        if draft.has_field(field) {
            let mut serde = TokenStream::new();
            if has_derives {
                serde = serde_attrs::on_field(record, draft, field);
                has_serde_attrs |= !serde.is_empty();
            }
            fields.push(draft_field(cx, draft, field, &serde));
        }
    }

    if draft.is_editable() && record.draft_needs_marker() {
        has_serde_attrs = true;
        fields.push(marker_field(cx, has_derives));
    }

    let mut derive_attrs = TokenStream::new();
    if has_derives {
        let serde = serde_attrs::on_struct(record, draft);
        if has_serde_attrs || !serde.is_empty() {
            let support = &cx.support;
            derives.push(quote!(#support::SerdeAttributes));
        }
        let derives = commas(&derives);
        derive_attrs = quote!(#[derive(#derives)] #serde);
    }

    let docs = struct_docs(record, draft);
    let hidden = attrs::hidden(record);
    let allows = &cx.allows;
    let other_attrs = struct_attrs(record, draft);
    let vis = &record.vis;
    let name = &draft.name;
    let body = struct_body(record, &cx.generics, &[], &fields);
    quote! {
        #docs
        #hidden
        #allows
        #derive_attrs
        #other_attrs
        #vis struct #name #body
    }
}

fn derives(record: &Record<'_>, draft: &Draft<'_>) -> Vec<TokenStream> {
    let mut derives = Vec::new();
    for (path, trait_id) in &draft.derives {
        let is_written_by_hand = match trait_id {
            Some(Trait::Default) => record.draft_default_by_hand().is_some(),
            Some(Trait::Deserialize) => record.reads_draft_by_hand(),
            _ => false,
        };
        if !is_written_by_hand {
            derives.push(path.to_token_stream());
        }
    }
    if !record.is_inner_struct(draft) {
        return derives;
    }
    for (trait_id, path) in &record.derives.listed {
        if record.is_derived_by_inner(*trait_id) {
            derives.push(path.to_token_stream());
        }
    }
    // A `Copy` record may have a `Clone` that is written by hand. A shared record without `Clone`
    // has had its error, and should get no more.
    let needs_clone = record.is_shared() || record.is_derived_by_inner(Trait::Copy);
    if needs_clone && !record.inner_has(Trait::Clone) {
        derives.push(quote!(::core::clone::Clone));
    }
    derives
}

/// A derive may show a struct's docs to end users, who know nothing of drafts. So a draft with
/// derives has the record's docs, and none of ours.
fn struct_docs(record: &Record<'_>, draft: &Draft<'_>) -> TokenStream {
    let label = &record.label;
    if draft.derives.is_empty() {
        return docs::line(&if draft.is_editable() {
            format!("The fields of a [`{label}`], unchecked and open to change.")
        } else {
            format!("The fields of a [`{label}`], which derefs to them.")
        });
    }
    let own = Docs::of(&record.item.attrs);
    if own.is_empty() {
        quote!(#[doc = ""])
    } else {
        own.with_self_as(label).untested()
    }
}

/// Those of `draft(attr(..))`, and those of the record that apply here too.
fn struct_attrs(record: &Record<'_>, draft: &Draft<'_>) -> TokenStream {
    let mut kept = Vec::new();
    for meta in &draft.attrs {
        kept.push(quote!(#[#meta]));
    }
    for attr in &record.item.attrs {
        let carries_over = match attr_name(attr).as_str() {
            "deprecated" => true,
            "repr" => record.is_inner_struct(draft),
            "non_exhaustive" => draft.is_editable(),
            _ => is_read_by_a_derive(record, draft, attr, &draft.attrs),
        };
        if carries_over {
            kept.push(attr.to_token_stream());
        }
    }
    if !draft.is_editable() {
        kept.push(quote!(#[non_exhaustive]));
    }
    concat(kept)
}

fn draft_field(
    cx: &Context<'_>,
    draft: &Draft<'_>,
    field: &Field<'_>,
    serde: &TokenStream,
) -> TokenStream {
    let record = cx.record;
    let vis = field_vis(record, draft, field);

    let mut above = vec![field_docs(record, draft, field)];
    for attr in &field.syntax.attrs {
        if carries_over_to_field(record, draft, field, attr) {
            above.push(field_attr(record, draft, attr));
        }
    }
    if !record.is_frozen() {
        above.append(&mut attrs::marks(&field.syntax.attrs));
    }
    if vis.exceeds(&Vis::PRIVATE) {
        above.push(attrs::allow_public_field(&field.label).unwrap_or_default());
    }
    above.push(serde.clone());
    if record.is_inner_struct(draft) {
        for &generator in &integrations::generators() {
            above.push(
                generator
                    .inner_field_attrs(record, field)
                    .unwrap_or_default(),
            );
        }
    }

    let mut ty = field.ty.to_token_stream();
    if draft.is_editable() {
        ty = nested::type_in_draft(cx, field);
        for meta in &field.draft_attrs {
            above.push(quote!(#[#meta]));
        }
    }
    let above = concat(above);
    let name = declared_name(field);
    quote!(#above #vis #name #ty)
}

/// A derive that the inner struct runs for the record must take `Self` to be the record.
fn field_attr(record: &Record<'_>, draft: &Draft<'_>, attr: &Attribute) -> TokenStream {
    if record.is_inner_struct(draft)
        && let Some(owner) = Integration::owning(attr)
        && owner.any_trait(&|trait_id| record.is_derived_by_inner(trait_id))
    {
        return owner.relocate(attr, &entries::self_as_record(record));
    }
    attrs::relaxed(attr)
}

fn marker_field(cx: &Context<'_>, has_derives: bool) -> TokenStream {
    let skip = has_derives.then_some(quote!(#[serde(skip)]));
    let is_named = matches!(cx.record.shape(), Fields::Named(_));
    let name = is_named.then_some(quote!(#MARKER:));
    let ty = &cx.ty;
    quote!(#[doc(hidden)] #skip pub #name ::core::marker::PhantomData<fn() -> #ty>)
}

fn field_vis(record: &Record<'_>, draft: &Draft<'_>, field: &Field<'_>) -> Vis {
    if draft.is_editable() && !field.is_value() {
        // It holds nothing, and must not stop a struct literal.
        record.vis.clone()
    } else if record.is_frozen() {
        Vis::new(&field.syntax.vis)
    } else {
        field.get.vis.narrower(&field.with.vis)
    }
}

fn field_docs(record: &Record<'_>, draft: &Draft<'_>, field: &Field<'_>) -> TokenStream {
    let own = Docs::of(&field.syntax.attrs).with_self_as(&record.label);
    if own.is_empty() && draft.derives.is_empty() {
        docs::line("The record's field of this name.")
    } else if own.is_empty() {
        // Enough for the `missing_docs` lint, with no text for a derive to show to end users.
        quote!(#[doc = ""])
    } else if record.is_inner_struct(draft) {
        own.tested()
    } else {
        own.untested()
    }
}

/// Whether an attribute of the record's field is copied as it is. Docs and serde's are not.
fn carries_over_to_field(
    record: &Record<'_>,
    draft: &Draft<'_>,
    field: &Field<'_>,
    attr: &Attribute,
) -> bool {
    if is_read_by_a_derive(record, draft, attr, &field.draft_attrs) {
        return true;
    }
    // Under the derive, the user's own struct still has them.
    if !record.is_frozen() || extends_serde(attr) {
        return false;
    }
    match attr_name(attr).as_str() {
        "immutable" | "serde" | "serde_as" => false,
        "allow" | "expect" | "deprecated" | "doc" => !is_doc_text(attr),
        _ if is_possible_helper(attr) && has_derive_that_draft_lacks(record, draft) => false,
        // Any other may be for a derive of the draft that we do not know.
        _ => {
            let is_derived = |trait_id| record.derives.wants(trait_id) || draft.derives(trait_id);
            let is_used_elsewhere =
                matches!(Integration::owning(attr), Some(owner) if owner.any_trait(&is_derived));
            let has_users_derives = draft.is_editable() || record.separate_inner.is_none();
            has_users_derives && !is_used_elsewhere
        }
    }
}

/// Whether the list below `#[frozen]` has an unknown derive that this struct does not. We cannot
/// tell whose helper attributes are whose, so that derive then gets them all.
fn has_derive_that_draft_lacks(record: &Record<'_>, draft: &Draft<'_>) -> bool {
    let mut on_draft = Vec::new();
    for &(path, _) in &draft.derives {
        on_draft.push(path);
    }
    for path in &record.derives.unchecked {
        if !has_name(&on_draft, &last_name(path)) {
            return true;
        }
    }
    !record.derives.foreign.is_empty()
}

/// Whether the attribute belongs to an integration whose trait this struct derives. An attribute
/// of the same name in `draft(attr(..))`, which are in `own`, takes its place.
fn is_read_by_a_derive(
    record: &Record<'_>,
    draft: &Draft<'_>,
    attr: &Attribute,
    own: &[&Meta],
) -> bool {
    let Some(owner) = Integration::owning(attr) else {
        return false;
    };
    let name = attr_name(attr);
    let is_replaced = !owner.extends_serde && own.iter().any(|own| last_name(own.path()) == name);
    let is_inner = record.is_inner_struct(draft);
    let is_derived =
        |trait_id| draft.derives(trait_id) || (is_inner && record.is_derived_by_inner(trait_id));
    !is_replaced && owner.any_trait(&is_derived)
}

fn extends_serde(attr: &Attribute) -> bool {
    matches!(Integration::owning(attr), Some(owner) if owner.extends_serde)
}

/// Empty for an attribute with a longer path.
fn attr_name(attr: &Attribute) -> String {
    match attr.path().get_ident() {
        Some(name) => name.to_string(),
        None => String::new(),
    }
}
