//! The draft's struct.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Meta};

use super::nested;
use crate::{
    codegen::{
        attrs,
        context::Context,
        docs,
        docs::Docs,
        locals::FieldFn,
        shape::{declared_name, struct_body},
    },
    integrations,
    integrations::{
        Integration,
        serde::{entries, entries::attribute},
    },
    lang::{
        Rename, Vis,
        attrs::{is_doc_text, last_name},
    },
    model::{Direction, Draft, Field, Filling, Trait},
};

pub(super) fn draft_struct(cx: &Context<'_>, draft: &Draft<'_>) -> TokenStream {
    let Context {
        record,
        support,
        allows,
        ..
    } = cx;
    let mut derives = draft_derives(cx, draft);
    let has_derives = !derives.is_empty();
    let serde = has_derives.then(|| draft_serde(cx, draft));
    let fields: Vec<_> = fields_in(cx, draft)
        .map(|field| draft_field(cx, field, draft, has_derives))
        .collect();
    let is_helper = |attr: &Attribute| attr.path().is_ident("serde") || extends_serde(attr);
    let has_helpers = record
        .fields
        .iter()
        .flat_map(|field| &field.syntax.attrs)
        .any(is_helper);
    if has_derives && (has_helpers || serde.as_ref().is_some_and(|serde| !serde.is_empty())) {
        derives.push(quote!(#support::SerdeAttributes));
    }
    let derives = has_derives.then(|| quote!(#[derive(#(#derives),*)]));

    let docs = draft_docs(cx, draft);
    let hidden = attrs::hidden(record);
    let own_attrs = &draft.attrs;
    let inherited = record.item.attrs.iter().filter(|attr| {
        let is = |name: &str| attr.path().is_ident(name);
        is("deprecated")
            || is("repr") && is_inner_struct(cx, draft)
            || is("non_exhaustive") && draft.methods.is_some()
            || is_read_on(cx, draft, attr, own_attrs)
    });
    let sealed = draft.methods.is_none().then(|| quote!(#[non_exhaustive]));
    let vis = &record.vis;
    let name = &draft.name;
    let body = struct_body(record, &cx.generics, &[], &fields);
    quote! {
        #docs
        #hidden
        #allows
        #derives
        #serde
        #(#[#own_attrs])*
        #(#inherited)*
        #sealed
        #vis struct #name #body
    }
}

fn draft_derives(cx: &Context<'_>, draft: &Draft<'_>) -> Vec<TokenStream> {
    let record = cx.record;
    let by_hand = record
        .draft_default_by_hand()
        .filter(|_| draft.methods.is_some())
        .map(|_| Trait::Default);
    let own = draft
        .derives
        .iter()
        .filter(|(_, trait_id)| by_hand.is_none() || *trait_id != by_hand)
        .map(|(path, _)| *path);
    if !is_inner_struct(cx, draft) {
        return own.map(|path| quote!(#path)).collect();
    }
    let lent = record
        .derives
        .listed
        .iter()
        .filter(|(trait_id, _)| record.is_derived_by_inner(*trait_id))
        .map(|(_, path)| *path);
    let mut derives: Vec<TokenStream> = own.chain(lent).map(|path| quote!(#path)).collect();
    // A `Copy` record may have a `Clone` written by hand. A shared one's lack of it has been reported.
    if (record.is_shared() || record.is_derived_by_inner(Trait::Copy))
        && !record.inner_has(Trait::Clone)
    {
        derives.push(quote!(::core::clone::Clone));
    }
    derives
}

/// clap and schemars show a struct's docs to end users, who know nothing of drafts.
fn draft_docs(cx: &Context<'_>, draft: &Draft<'_>) -> TokenStream {
    let label = &cx.record.label;
    let own = Docs::of(&cx.record.item.attrs);
    match draft.methods {
        _ if !draft.derives.is_empty() && own.is_empty() => quote!(#[doc = ""]),
        _ if !draft.derives.is_empty() => own.with_self_as(label).untested(),
        Some(_) => docs::line(&format!(
            "The fields of a [`{label}`], unchecked and open to change."
        )),
        None => docs::line(&format!(
            "The fields of a [`{label}`], which derefs to them."
        )),
    }
}

fn draft_field(
    cx: &Context<'_>,
    field: &Field<'_>,
    draft: &Draft<'_>,
    has_derives: bool,
) -> TokenStream {
    let record = cx.record;
    let vis = match (field.is_value(), record.is_frozen()) {
        (false, _) if draft.methods.is_some() => record.vis.clone(),
        (_, true) => Vis::new(&field.syntax.vis),
        _ => field.get.vis.narrower(&field.with.vis),
    };
    let own = Docs::of(&field.syntax.attrs).with_self_as(&record.label);
    let docs = match (own.is_empty(), is_inner_struct(cx, draft)) {
        // Enough for `missing_docs`, and no text for clap or schemars to show to end users.
        (true, _) if !draft.derives.is_empty() => quote!(#[doc = ""]),
        (true, _) => docs::line("The record's field of this name."),
        (false, true) => own.tested(),
        (false, false) => own.untested(),
    };
    let is_kept =
        |attr: &&Attribute| match attr.path().get_ident().map(ToString::to_string).as_deref() {
            _ if is_read_on(cx, draft, attr, &field.draft_attrs) => true,
            Some("immutable" | "serde" | "serde_as") => false,
            _ if extends_serde(attr) => false,
            Some("allow" | "expect" | "deprecated" | "doc") => {
                record.is_frozen() && !is_doc_text(attr)
            }
            // Any other may be for a derive of the draft's that we do not know.
            _ => {
                let is_derived =
                    |trait_id: Trait| record.derives.wants(trait_id) || draft.derives(trait_id);
                let is_taken = Integration::owning(attr)
                    .is_some_and(|integration| integration.any_trait(&is_derived));
                record.is_frozen()
                    && !is_taken
                    && (record.separate_inner.is_none() || draft.methods.is_some())
            }
        };
    let kept = field
        .syntax
        .attrs
        .iter()
        .filter(is_kept)
        .map(attrs::relaxed);
    let marks = if record.is_frozen() {
        Vec::new()
    } else {
        attrs::marks(&field.syntax.attrs)
    };
    let allow = attrs::allow_public_field(&field.label).filter(|_| vis.exceeds(&Vis::PRIVATE));
    let serde = has_derives.then(|| draft_field_serde(cx, field, draft));
    let name = declared_name(field);
    let is_editable = draft.methods.is_some();
    let ty = if is_editable {
        nested::type_in_draft(cx, field)
    } else {
        field.ty.to_token_stream()
    };
    let own_attrs = field.draft_attrs.iter().filter(|_| is_editable);
    let mut skip = TokenStream::new();
    if is_inner_struct(cx, draft) {
        for generator in integrations::generators() {
            skip.extend(generator.inner_field_attrs(record, field));
        }
    }
    quote!(#docs #(#kept)* #(#marks)* #allow #serde #skip #(#[#own_attrs])* #vis #name #ty)
}

/// Whether it is the attribute of an integration that the draft derives. One of its name in `own` takes its place.
fn is_read_on(cx: &Context<'_>, draft: &Draft<'_>, attr: &Attribute, own: &[&Meta]) -> bool {
    let is_derived = |trait_id: Trait| {
        draft.derives(trait_id)
            || is_inner_struct(cx, draft) && cx.record.is_derived_by_inner(trait_id)
    };
    let is_replaced = || {
        !extends_serde(attr)
            && own
                .iter()
                .any(|own| last_name(own.path()) == last_name(attr.path()))
    };
    Integration::owning(attr).is_some_and(|integration| integration.any_trait(&is_derived))
        && !is_replaced()
}

fn is_inner_struct(cx: &Context<'_>, draft: &Draft<'_>) -> bool {
    cx.record
        .inner_struct()
        .is_some_and(|inner| inner.name == draft.name)
}

/// A draft that can be frozen has no computed field.
pub(super) fn fields_in<'a>(
    cx: &Context<'a>,
    draft: &Draft<'_>,
) -> impl Iterator<Item = &'a Field<'a>> {
    let is_editable = draft.methods.is_some();
    cx.record
        .fields
        .iter()
        .filter(move |field| !(is_editable && field.is_computed()))
}

fn self_as_record(cx: &Context<'_>) -> Rename {
    Rename::new("Self", cx.record.path_as(&cx.record.name))
}

/// Whether the record's bare `#[serde(default)]` must go on each field, as the draft has no `Default`.
fn spreads_default(cx: &Context<'_>, draft: &Draft<'_>) -> bool {
    matches!(cx.record.filling, Filling::EachField) && !draft.derives(Trait::Default)
}

fn draft_field_serde(cx: &Context<'_>, field: &Field<'_>, draft: &Draft<'_>) -> TokenStream {
    let record = cx.record;
    let mut rename = self_as_record(cx);
    let has_default = field.serde.has("default");
    let is_spread =
        spreads_default(cx, draft) && !field.has_dependent_default() && !field.ty.is_generic();
    let is_filled = field.serde.has_bare_default()
        || !has_default
            && (is_spread
                || field.has_free_default()
                    && (spreads_default(cx, draft) || field.serde.skips(Direction::Deserialize)));
    let own = field
        .serde
        .entries
        .iter()
        .filter(|entry| !(entry.name == "default" && entry.is_bare()));
    let mut kept: Vec<TokenStream> = own
        .map(|entry| entries::moved(entry, &mut rename))
        .collect();
    if is_filled {
        let kind = if field.is_nested && draft.methods.is_some() {
            FieldFn::DEFAULT_DRAFT
        } else {
            FieldFn::DEFAULT
        };
        kept.push(
            entries::own_default(kind, field, &record.path_as(&record.name))
                .unwrap_or_else(|| quote!(default)),
        );
    }
    attribute(&kept, &field.serde)
}

/// The record's serde attributes, less those that are about its type and not its fields.
fn draft_serde(cx: &Context<'_>, draft: &Draft<'_>) -> TokenStream {
    let record = cx.record;
    let mut rename = self_as_record(cx);
    let kept = record
        .serde
        .entries
        .iter()
        .filter(|entry| match entry.name.as_str() {
            "from" | "try_from" | "into" | "remote" => false,
            "default" => entry.is_bare() && draft.derives(Trait::Default),
            _ => true,
        });
    let mut kept: Vec<TokenStream> = kept
        .map(|entry| entries::moved(entry, &mut rename))
        .collect();
    if record.derives.has(Trait::Serialize)
        && record
            .serde
            .string("rename", Direction::Serialize)
            .is_none()
    {
        let label = &record.label;
        kept.push(quote!(rename(serialize = #label)));
    }
    attribute(&kept, &record.serde)
}

fn extends_serde(attr: &Attribute) -> bool {
    Integration::owning(attr).is_some_and(|integration| integration.extends_serde)
}
