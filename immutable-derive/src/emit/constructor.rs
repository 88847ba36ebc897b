//! `new`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    Emitter,
    construct::Site,
    signature::{Head, MADE, converted},
};

impl Emitter<'_, '_> {
    pub(super) fn constructor(&self) -> Option<TokenStream> {
        let (record, method) = (self.record, self.record.new.as_ref()?);
        let summary = format!("Creates a new `{}`.", record.label());
        let head = Head { is_const: record.is_const, ..Head::new(method, &summary, MADE) };
        let params = record.values().filter(|field| field.default.is_none()).map(|field| {
            let (local, argument) = (&field.local, field.argument());
            quote!(#local: #argument)
        });
        let site = Site::within();
        let body = self.construct(&site, |field| match field.default {
            Some(_) => Some(self.default_of(field, &site.this)),
            None => field.argument().into.then(|| converted(&field.local, true)),
        });
        let outcome = self.outcome(quote!(Self), method.fallible);
        let clause = self.making_clause(record.values().filter_map(|field| self.default_bound(field)));
        Some(quote!(#head(#(#params),*) -> #outcome #clause { #body }))
    }
}
