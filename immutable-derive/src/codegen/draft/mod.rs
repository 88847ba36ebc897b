//! The draft, and the ways to and from it: `freeze`, `into_draft` and `edit`.

mod fields;
mod nested;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{
    checks::calls::{default_of, type_default},
    construct::{Site, Source, filler},
    context::Emitter,
    signature::Use,
    storage::moved,
};
use crate::{
    lang::names::{generated, respanned},
    model::Field,
};

impl Emitter<'_, '_> {
    pub fn draft(&self) -> Option<TokenStream> {
        let definition = self.draft_struct(self.record.draft.as_ref()?);
        let freeze = self.freeze();
        let default = self.draft_default();
        let inner = self
            .record
            .separate_inner
            .as_ref()
            .map(|inner| self.draft_struct(inner));
        let nesting = self.nesting_impls();
        Some(quote!(#definition #inner #freeze #default #nesting))
    }

    /// `Draft<'a, T>`.
    pub fn draft_type(&self) -> Option<TokenStream> {
        let name = &self.record.draft.as_ref()?.name;
        let args = &self.generics.args;
        Some(quote!(#name #args))
    }

    /// A draft, with `value` for each of its fields.
    fn draft_literal(
        &self,
        name: &impl ToTokens,
        value: impl Fn(&Field<'_>) -> TokenStream,
    ) -> TokenStream {
        let fields = || {
            self.record
                .fields
                .iter()
                .filter(|field| !field.is_computed())
        };
        let members = fields().map(|field| &field.draft_member);
        let values = fields().map(value);
        quote!(#name { #(#members: #values),* })
    }

    /// The draft of the record whose fields are in `fields`.
    fn thawed(&self, name: &impl ToTokens, fields: &TokenStream) -> TokenStream {
        self.draft_literal(name, |field| {
            filler(field).unwrap_or_else(|| self.thaw(field, moved(fields, field)))
        })
    }

    /// A body that makes the record of `draft`. Inner records are frozen first.
    fn frozen_from(&self, site: &Site, draft: &TokenStream) -> TokenStream {
        let place = |field: &Field<'_>| {
            let member = &field.draft_member;
            respanned(&quote!(#draft.#member), |_| generated(field.span))
        };
        let inner = self
            .record
            .values()
            .filter(|field| field.is_nested)
            .map(|field| self.freeze_inner(field, &place(field)));
        let body = self.assemble(site, |field| {
            if field.is_nested {
                Source::Local
            } else {
                Source::Expr(place(field))
            }
        });
        quote!(#(#inner)* #body)
    }

    fn freeze(&self) -> Option<TokenStream> {
        let Self { record, allows, .. } = self;
        let head = self.head(
            &record.draft_methods()?.freeze,
            &format!("Makes the `{}`.", record.label),
            Use::Made,
        );
        let site = Site::at(record.path_as(&record.name));
        let body = self.frozen_from(&site, &quote!(self));
        let outcome = self.outcome(self.ty.clone(), record.can_fail);
        let own_clause = self.making_clause(None);
        let params = &self.generics.params;
        let draft = self.draft_type();
        let clause = self.generics.clause(&[]);
        Some(quote! {
            #allows
            impl #params #draft #clause {
                #head(self) -> #outcome #own_clause {
                    #body
                }
            }
        })
    }

    /// In place of std's derive, which knows nothing of the fields' `default`s.
    fn draft_default(&self) -> Option<TokenStream> {
        let Self {
            record,
            allows,
            inline,
            ..
        } = self;
        let import = respanned(record.draft_default_by_hand()?, generated);
        let this = record.path_as(&record.name);
        let literal = self.draft_literal(&quote!(Self), |field| {
            match (field.has_free_default(), field.is_nested) {
                (true, _) => self.thaw(field, default_of(record, field, &this)),
                (false, true) => quote!(::core::default::Default::default()),
                (false, false) => type_default(field),
            }
        });
        let path = quote!(::core::default::Default);
        let params = &self.generics.params;
        let draft = self.draft_type();
        let clause = self
            .generics
            .clause(&[self.derive_bounds(&path), self.sized_bounds()].concat());
        Some(quote! {
            #allows
            #[automatically_derived]
            impl #params #path for #draft #clause {
                #inline
                fn default() -> Self {
                    #literal
                }
            }

            const _: () = { use #import as _; };
        })
    }

    /// The record's own methods.
    pub fn draft_methods(&self) -> Option<TokenStream> {
        let record = self.record;
        let methods = record.draft_methods()?;
        let name = &record.draft.as_ref()?.name;
        let draft = self.draft_type();
        let clause = self.owning_clause(None);
        let open = self.head(
            &methods.into_draft,
            "Moves all fields out, into a draft.",
            Use::Made,
        );
        let fields = self.fields_out_of(quote!(self));
        let thawed = self.thawed(name, &quote!(__fields));

        let edit = self.head(
            &methods.edit,
            "Changes several fields in one step, after which the checks run once.",
            Use::Updated,
        );
        let outcome = self.outcome(quote!(Self), record.can_fail);
        let body = if let Some(lend) = self.lend_fields() {
            let site = Site {
                reuses_slot: true,
                ..Site::within()
            };
            let finish = self.frozen_from(&site, &quote!(__draft));
            let lent = quote!(__taken);
            let draft = if record.separate_inner.is_some() {
                self.thawed(name, &lent)
            } else {
                lent
            };
            quote!(#lend let mut __draft = #draft; edit_fn(&mut __draft); #finish)
        } else {
            let into_draft = methods.into_draft.ident();
            let freeze = methods.freeze.ident();
            quote!(let mut __draft = Self::#into_draft(self); edit_fn(&mut __draft); #name::#freeze(__draft))
        };
        let defaults = self.default_drafts();
        Some(quote! {
            #defaults

            #open(self) -> #draft #clause {
                let __fields = #fields;
                #thawed
            }

            #edit(self, edit_fn: impl ::core::ops::FnOnce(&mut #draft)) -> #outcome #clause {
                #body
            }
        })
    }
}
