//! `new` and `new_or_panic`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    codegen::{
        attrs,
        bounds::default_bound,
        checks::calls::{computed, default_of},
        construct::{Site, Source},
        context::Emitter,
        docs,
        signature::{Use, converted},
    },
    model::Field,
};

impl Emitter<'_, '_> {
    pub(super) fn constructor(&self) -> Option<TokenStream> {
        let record = self.record;
        let method = record.new.as_ref()?;
        let head = self.head(
            method,
            &format!("Creates a new `{}`.", record.label),
            Use::Made,
        );
        let head = head.const_if(record.is_const && !method.fallible);
        let (allow, params) = self.parameters();
        let site = Site::within();
        let body = self.steps(&site, |field| match field.default {
            Some(_) => Source::Expr(self.default_at(&site, field)),
            None if field.argument().into => Source::Expr(converted(&field.local, true)),
            None => Source::Local,
        });
        let outcome = self.outcome(quote!(Self), method.fallible);
        let clause = self.making_clause(record.values().filter_map(default_bound));
        Some(quote! {
            #allow
            #head(#params) -> #outcome #clause {
                #body
            }
        })
    }

    /// A `const` record has no normalizers or conversions, so each field has only its default and its rules.
    pub(super) fn panicking_constructor(&self) -> Option<TokenStream> {
        let record = self.record;
        let method = record.new_or_panic.as_ref()?;
        let docs = docs::line(&format!(
            "Creates a new `{}`, for a constant.\n\n # Panics\n\n If a check fails. In a constant, that is a compile error.",
            record.label
        ));
        let head = self
            .documented_head(method, &docs, Use::Made)
            .const_if(record.is_const);
        let (allow, params) = self.parameters();
        let clause = self.making_clause(None);
        if !record.is_const {
            // The mistake that took `const` away has been reported.
            return Some(quote!(#head(#params) -> Self #clause { loop {} }));
        }
        let this = quote!(Self);
        let steps = record.values().chain(record.computed()).map(|field| {
            let local = &field.local;
            let local_of =
                |index: usize| quote::ToTokens::to_token_stream(&record.fields[index].local);
            let computed = field
                .is_computed()
                .then(|| computed(field, &this, local_of));
            let default = field
                .default
                .iter()
                .map(|_| default_of(record, field, &this))
                .chain(computed);
            let assertions = field
                .rules
                .iter()
                .filter_map(|rule| self.assertion(rule, Some(field)));
            quote!(#(let #local = #default;)* #(#assertions)*)
        });
        let literal = self.literal_of(&this, &self.fields_from_locals(), false);
        let assertions = record
            .checks
            .iter()
            .filter_map(|check| self.assertion(check, None));
        Some(quote! {
            #allow
            #[track_caller]
            #head(#params) -> Self #clause {
                #(#steps)*
                let __record = #literal;
                #(#assertions)*
                __record
            }
        })
    }

    /// The `allow` that their number needs, and the list.
    fn parameters(&self) -> (Option<TokenStream>, TokenStream) {
        let given: Vec<&Field<'_>> = self
            .record
            .values()
            .filter(|field| field.default.is_none())
            .collect();
        let locals = given.iter().map(|field| &field.local);
        let arguments = given.iter().map(|field| field.argument());
        (
            attrs::allow_arguments(given.len()),
            quote!(#(#locals: #arguments),*),
        )
    }
}
