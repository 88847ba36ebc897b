//! The warning for a neighbour's plain derive, which knows nothing of the checks. See `plain_derives.rs` in `immutable-core`.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use crate::{
    emit::emitter::Emitter,
    lang::{
        attrs::{lists, named},
        names::{generated, start_of},
    },
    model::{NEIGHBOURS, Neighbour, Trait},
};

impl Emitter<'_, '_> {
    /// A probe is exact, but sees no impl that depends on a parameter.
    fn can_probe(&self, neighbour: &Neighbour) -> bool {
        neighbour.is_on && !self.record.is_generic()
    }

    /// Statements for a method with `&self`.
    pub fn plain_derive_probes(&self) -> TokenStream {
        let span = self.record.item.ident.span();
        let traits = NEIGHBOURS
            .iter()
            .filter(|neighbour| self.can_probe(neighbour))
            .flat_map(|neighbour| neighbour.traits);
        let probe = |known: &Trait| {
            let (support, method) = (
                self.support_at(span),
                Ident::new(&format!("plain_{}", known.name().to_lowercase()), span),
            );
            let probe = quote_spanned!(generated(span)=> #support::derives_of(self));
            quote_spanned!(span=> #probe.#method();)
        };
        let probes: TokenStream = traits
            .filter(|known| **known != Trait::Args && self.record.is_open_to(**known))
            .map(probe)
            .collect();
        let support = &self.support;
        if probes.is_empty() {
            probes
        } else {
            quote!(#support::if_probes! { #probes })
        }
    }

    /// Where no probe can tell, a neighbour's attribute that nothing of ours reads gives its derive away.
    pub fn plain_derive_warnings(&self) -> TokenStream {
        let record = self.record;
        let warning = |neighbour: &Neighbour| {
            let on_fields = record
                .fields
                .iter()
                .flat_map(|field| named(&field.syntax.attrs, neighbour.attrs));
            let attr = named(&record.item.attrs, neighbour.attrs)
                .chain(on_fields)
                .next()?;
            let is_read = |known: Trait| {
                record.derives.wants(known)
                    || record.vouches_for(known)
                    || record
                        .draft
                        .as_ref()
                        .is_some_and(|draft| draft.derives(known))
                    || record
                        .patch
                        .as_ref()
                        .is_some_and(|patch| patch.path(known).is_some())
            };
            let is_column = ["transparent", "type_name"]
                .iter()
                .any(|entry| lists(&record.item.attrs, "sqlx", entry));
            let known = if is_column && neighbour.krate == "sqlx" {
                Trait::Type
            } else {
                neighbour.traits[0]
            };
            if neighbour.is_among(is_read) || !record.is_open_to(known) {
                return None;
            }
            let (name, feature) = (known.name(), neighbour.feature);
            let (title, harm) = match known {
                Trait::JsonSchema | Trait::ToSchema => (
                    "a_plain_derive_misses_the_rules",
                    "leaves this record's rules out of the schema",
                ),
                _ => (
                    "a_plain_derive_skips_the_checks",
                    "makes this record without its checks",
                ),
            };
            let note = format!(
                "a plain `#[derive({name})]` {harm}: replace it with `#[immutable(derive({name}))]`, under the feature `{feature}` of \
                 `immutable-core`. If you have made sure of it another way, say so with `#[immutable(unchecked({name}))]`"
            );
            Some(self.warning(start_of(attr.path()), title, &note))
        };
        NEIGHBOURS
            .iter()
            .filter(|neighbour| !self.can_probe(neighbour))
            .filter_map(warning)
            .collect()
    }
}
