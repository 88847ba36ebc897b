//! The warning for an integration's plain derive, which knows nothing of the checks. See `plain_derives.rs` in `immutable-core`.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::{Effect, INTEGRATIONS, Integration};
use crate::{
    codegen::{context::Context, warnings},
    lang::{
        attrs::named,
        names::{generated, start_of},
    },
    model::{Field, Record, Trait},
};

/// A probe is exact, but sees no impl that depends on a parameter.
fn can_probe(cx: &Context<'_>, integration: &Integration) -> bool {
    integration.is_enabled() && !cx.record.is_generic()
}

/// Statements for a method with `&self`.
pub fn probes(cx: &Context<'_>) -> TokenStream {
    let span = cx.record.item.ident.span();
    let traits = INTEGRATIONS
        .iter()
        .filter(|integration| can_probe(cx, integration))
        .flat_map(|integration| integration.traits);
    let probe = |trait_id: &Trait| {
        let (support, method) = (
            cx.support_at(span),
            Ident::new(&format!("plain_{}", trait_id.name().to_lowercase()), span),
        );
        let probe = quote_spanned!(generated(span)=> #support::derives_of(self));
        quote_spanned!(span=> #probe.#method();)
    };
    let probes: TokenStream = traits
        .filter(|trait_id| misses_checks(cx.record, **trait_id))
        .map(probe)
        .collect();
    let support = &cx.support;
    if probes.is_empty() {
        probes
    } else {
        quote!(#support::if_probes! { #probes })
    }
}

/// Where no probe can tell, an integration's attribute that nothing of ours reads gives its derive away.
pub fn attribute_warnings(cx: &Context<'_>) -> TokenStream {
    let record = cx.record;
    let warning = |integration: &Integration| {
        let on_fields = record
            .fields
            .iter()
            .flat_map(|field| named(&field.syntax.attrs, integration.attrs));
        let attr = named(&record.item.attrs, integration.attrs)
            .chain(on_fields)
            .next()?;
        let is_read = |trait_id: Trait| {
            record.derives.wants(trait_id)
                || record.opts_out_of(trait_id)
                || record
                    .draft
                    .as_ref()
                    .is_some_and(|draft| draft.derives(trait_id))
                || record
                    .patch
                    .as_ref()
                    .is_some_and(|patch| patch.path(trait_id).is_some())
        };
        let trait_id = (integration.likely_derive)(record);
        if integration.any_trait(&is_read) || !misses_checks(record, trait_id) {
            return None;
        }
        let (name, feature) = (trait_id.name(), integration.feature_names());
        let (title, harm) = match trait_id {
            _ if trait_id.has_effect(Effect::Describes) => (
                "a_plain_derive_misses_the_rules",
                "leaves this record's rules out of the schema",
            ),
            _ => (
                "a_plain_derive_skips_the_checks",
                "makes this record without its checks",
            ),
        };
        let note = format!(
            "a plain `#[derive({name})]` {harm}: replace it with `#[immutable(derive({name}))]`, under the feature {feature} of \
             `immutable-core`. If you have made sure of it another way, say so with `#[immutable(unchecked({name}))]`"
        );
        Some(warnings::warn(cx, start_of(attr.path()), title, &note))
    };
    INTEGRATIONS
        .iter()
        .filter(|integration| !can_probe(cx, integration))
        .copied()
        .filter_map(warning)
        .collect()
}

/// Whether a plain derive of the trait would miss something, and the user has not dealt with that.
fn misses_checks(record: &Record<'_>, trait_id: Trait) -> bool {
    let Trait::Foreign(foreign) = trait_id else {
        return false;
    };
    if record.is_frozen() || record.accounts_for(trait_id) || !(foreign.warns_if_plain)(record) {
        return false;
    }
    match foreign.effect {
        Effect::Builds => record.has_invariants(),
        Effect::Describes => record.fields.iter().any(Field::is_outlined),
        Effect::Reads => false,
    }
}
