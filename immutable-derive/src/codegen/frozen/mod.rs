//! A frozen record's struct and its `Deref`.

mod derives;

use proc_macro2::TokenStream;
use quote::quote;

use super::{attrs, context::Emitter, docs, docs::Docs};
use crate::{
    integrations::Integration,
    lang::{
        Vis,
        attrs::{is_doc_text, last_name, lists},
        text,
    },
    model::{Field, Trait},
};

impl Emitter<'_, '_> {
    pub fn frozen(&self) -> Option<TokenStream> {
        let record = self.record;
        if !record.is_frozen() {
            return None;
        }
        let syn::DeriveInput { vis, ident, .. } = record.item;
        let is_ours = |name: &str| {
            matches!(
                name,
                "immutable" | "serde" | "schemars" | "repr" | "derive" | "__frozen" | "erase"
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
                || Integration::owning(attr)
                    .is_some_and(|integration| integration.is_among(is_derived))
        };
        let kept = record
            .item
            .attrs
            .iter()
            .filter(|attr| !is_taken(attr))
            .map(attrs::relaxed);
        let own_derives = self.own_derives();
        let field_docs = self.field_docs();
        let declared = &self.generics.declared;
        let clause = self.generics.clause(&[]);
        let wrapper = self.declared_wrapper();
        let deref = self.deref_to_fields();
        let impls = self.frozen_impls();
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

    fn has_field_syntax(&self) -> bool {
        !self.record.derives.has(Trait::Deref)
    }

    fn deref_to_fields(&self) -> Option<TokenStream> {
        let Self {
            ty, allows, inline, ..
        } = self;
        let params = &self.generics.params;
        let clause = self.generics.clause(&[]);
        let draft = self.inner_type();
        let fields = self.fields_of(quote!(self));
        self.has_field_syntax().then(|| {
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
    fn field_docs(&self) -> Option<TokenStream> {
        let record = self.record;
        let is_shown = |field: &&Field<'_>| {
            !record.vis.exceeds(&Vis::new(&field.syntax.vis))
                && !lists(&field.syntax.attrs, "doc", "hidden")
        };
        let shown: Vec<&Field<'_>> = record.stored().filter(is_shown).collect();
        if shown.is_empty() || !self.has_field_syntax() {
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
}
