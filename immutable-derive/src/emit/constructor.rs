//! `new`.

use super::{
    Emitter, clippy,
    construct::Site,
    signature::{Head, Use, converted},
};
use crate::code::{Code, code, gather, list};

impl Emitter<'_, '_> {
    pub(super) fn constructor(&self) -> Option<Code> {
        let (record, method) = (self.record, self.record.new.as_ref()?);
        let summary = format!("Creates a new `{}`.", record.label());
        let head = Head::new(method, &summary, Use::Made).const_if(record.is_const);
        let params = gather(record.values().filter(|field| field.default.is_none()).map(|field| {
            let (local, argument) = (&field.local, field.argument());
            code!(#local: #argument)
        }));
        let (allow, params) = (clippy::for_arguments(params.len()), list(params));
        let site = Site::within();
        let body = self.construct(&site, &|field| match field.default {
            Some(_) => Some(self.default_of(field, &site.this)),
            None => field.argument().into.then(|| converted(&field.local, true)),
        });
        let outcome = self.outcome(code!(Self), method.fallible);
        let clause = self.making_clause(record.values().filter_map(|field| self.default_bound(field)));
        Some(code!(#allow #head(#params) -> #outcome #clause { #body }))
    }
}
