//! The draft, and the ways to and from it: `freeze`, `into_draft` and `edit`.

mod fields;

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    assemble::{Site, Source, filler},
    checks::calls::{default_of, type_default},
    emitter::Emitter,
    signature::Use,
    storage::moved,
};
use crate::lang::names::{generated, respanned};

impl Emitter<'_, '_> {
    pub fn draft(&self) -> Option<TokenStream> {
        let definition = self.draft_struct(self.record.draft.as_ref()?);
        let freeze = self.freeze();
        let default = self.draft_default();
        Some(quote!(#definition #freeze #default))
    }

    fn freeze(&self) -> Option<TokenStream> {
        let Self { record, allows, .. } = self;
        let head = self.head(&record.draft_methods()?.freeze, &format!("Makes the `{}`.", record.label), Use::Made);
        let site = Site::at(record.path_as(&record.name));
        let body = self.assemble(&site, |field| Source::Expr(moved(&quote!(self), field)));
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
        let Self { record, allows, inline, .. } = self;
        let import = respanned(record.draft_default_by_hand()?, generated);
        let this = record.path_as(&record.name);
        let fields = self.fields_from(|field| {
            if field.has_free_default() { default_of(record, field, &this) } else { type_default(field) }
        });
        let path = quote!(::core::default::Default);
        let params = &self.generics.params;
        let draft = self.draft_type();
        let clause = self.generics.clause(&[self.derive_bounds(&path), self.sized_bounds()].concat());
        Some(quote! {
            #allows
            #[automatically_derived]
            impl #params #path for #draft #clause {
                #inline
                fn default() -> Self {
                    Self { #fields }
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
        let open = self.head(&methods.into_draft, "Moves all fields out, into a draft.", Use::Made);
        let fields = self.fields_out_of(quote!(self));
        let values = self.fields_from(|field| filler(field).unwrap_or_else(|| moved(&quote!(__fields), field)));

        let edit = self.head(
            &methods.edit,
            "Changes several fields in one step, after which the checks run once.",
            Use::Updated,
        );
        let outcome = self.outcome(quote!(Self), record.can_fail);
        let body = if let Some(lend) = self.lend_draft() {
            let site = Site { in_lent_slot: true, ..Site::within() };
            let finish = self.assemble(&site, |field| Source::Expr(moved(&quote!(__draft), field)));
            quote!(#lend edit_fn(&mut __draft); #finish)
        } else {
            let into_draft = methods.into_draft.ident();
            let freeze = methods.freeze.ident();
            quote!(let mut __draft = Self::#into_draft(self); edit_fn(&mut __draft); #name::#freeze(__draft))
        };
        Some(quote! {
            #open(self) -> #draft #clause {
                let __fields = #fields;
                #name { #values }
            }

            #edit(self, edit_fn: impl ::core::ops::FnOnce(&mut #draft)) -> #outcome #clause {
                #body
            }
        })
    }
}
