//! A frozen record's struct and its `Deref`.

mod derives;

use proc_macro2::TokenStream;
use quote::quote;

use super::{attrs, context::Context, docs, docs::Docs, storage};
use crate::{
    integrations::Integration,
    lang::{
        Vis,
        attrs::{is_doc_text, last_name, lists},
        text,
    },
    model::{Field, Trait},
};

pub fn items(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    if !record.is_frozen() {
        return None;
    }
    let syn::DeriveInput { vis, ident, .. } = record.item;
    let is_ours = |name: &str| {
        matches!(
            name,
            "immutable" | "serde" | "repr" | "derive" | "__frozen" | "erase"
        )
    };
    let is_derived = |trait_id: Trait| {
        record.derives.wants(trait_id)
            || record
                .draft
                .as_ref()
                .is_some_and(|draft| draft.derives(trait_id))
    };
    let is_taken = |attr: &syn::Attribute| {
        is_ours(&last_name(attr.path()))
            || Integration::owning(attr).is_some_and(|integration| {
                integration.extends_serde || integration.any_trait(&is_derived)
            })
    };
    let kept = record
        .item
        .attrs
        .iter()
        .filter(|attr| !is_taken(attr))
        .map(attrs::relaxed);
    let own_derives = derives::own_derives(cx);
    let field_docs = field_docs(cx);
    let declared = &cx.generics.declared;
    let clause = cx.generics.clause(&[]);
    let wrapper = storage::declared_wrapper(cx);
    let deref = deref_to_fields(cx);
    let impls = derives::impls(cx);
    Some(quote! {
        #own_derives
        #(#kept)*
        #field_docs
        #[repr(transparent)]
        #vis struct #ident #declared #clause { #wrapper }

        #deref
        #impls
    })
}

fn has_field_syntax(cx: &Context<'_>) -> bool {
    !cx.record.derives.has(Trait::Deref)
}

fn deref_to_fields(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        ty, allows, inline, ..
    } = cx;
    let params = &cx.generics.params;
    let clause = cx.generics.clause(&[]);
    let draft = storage::inner_type(cx);
    let fields = storage::fields_of(cx, quote!(self));
    has_field_syntax(cx).then(|| {
        quote! {
            #allows
            impl #params ::core::ops::Deref for #ty #clause {
                type Target = #draft;

                #inline
                fn deref(&self) -> &Self::Target { &#fields }
            }
        }
    })
}

/// rustdoc does not list the fields of a `Deref` target, so the record's own page does.
fn field_docs(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let is_shown = |field: &&Field<'_>| {
        !record.vis.exceeds(&Vis::new(&field.syntax.vis))
            && !lists(&field.syntax.attrs, "doc", "hidden")
    };
    let shown: Vec<&Field<'_>> = record.stored().filter(is_shown).collect();
    if shown.is_empty() || !has_field_syntax(cx) {
        return None;
    }
    let headings = shown
        .iter()
        .map(|field| format!("\n ### `` {}: {} ``\n", field.label, text(&field.ty)));
    let texts = shown
        .iter()
        .map(|field| Docs::of(&field.syntax.attrs).untested());
    // Else the heading would be the record's line in its module's index.
    let summary =
        (!record.item.attrs.iter().any(is_doc_text)).then(|| docs::line("A frozen record."));
    let draft = &record.inner_struct()?.name;
    let intro =
        format!("\n # Fields\n\n Read them as on any struct, through `Deref` to [`{draft}`].");
    Some(quote!(#summary #[doc = #intro] #(#[doc = #headings] #texts)*))
}
