//! Warns about an integration's plain derive, which knows nothing of the record's checks.
//!
//! A derive cannot see the other derives in its list, so we look for them in one of three ways:
//!
//! - A *probe* is a call that resolves to a deprecated method only if the record has the trait. It
//!   is exact, but needs the integration's feature. `immutable-core` explains how it works.
//! - Without a probe, the other crate's attributes on the record show that its derive is there.
//! - Where that is too rough, a trait's descriptor has its `own_warning`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Attribute;

use super::{Effect, INTEGRATIONS, Integration};
use crate::{
    codegen::{context::Context, tokens, warnings},
    lang::names::{generated, start_of},
    model::{Record, Trait},
};

/// The probes, as statements for a method that has `&self`.
///
/// ```text
/// __private::if_probes! {
///     __private::derives_of(self).plain_traitname();
/// }
/// ```
pub fn probes(cx: &Context<'_>) -> TokenStream {
    let mut probes = Vec::new();
    for integration in INTEGRATIONS {
        if !can_probe(cx.record, integration) {
            continue;
        }
        for &derive in integration.traits {
            if own_warning(derive).is_none() && needs_warning(cx.record, derive) {
                probes.push(probe(cx, derive));
            }
        }
    }
    if probes.is_empty() {
        return TokenStream::new();
    }
    let support = &cx.support;
    let probes = tokens::concat(probes);
    quote!(#support::if_probes! { #probes })
}

/// A probe cannot see an impl that depends on a generic parameter.
fn can_probe(record: &Record<'_>, integration: &Integration) -> bool {
    integration.is_enabled() && !record.is_generic()
}

fn probe(cx: &Context<'_>, derive: Trait) -> TokenStream {
    let span = cx.record.item.ident.span();
    let support = cx.support_at(span);
    let method = Ident::new(&format!("plain_{}", derive.name().to_lowercase()), span);
    let receiver = quote_spanned!(generated(span)=> #support::derives_of(self));
    quote_spanned!(span=> #receiver.#method();)
}

fn own_warning(derive: Trait) -> Option<fn(&Context<'_>, Span) -> TokenStream> {
    match derive {
        Trait::Foreign(foreign) => foreign.own_warning,
        _ => None,
    }
}

/// The warnings that an integration's attributes on the record lead to.
pub fn attribute_warnings(cx: &Context<'_>) -> TokenStream {
    let record = cx.record;
    let mut warnings = Vec::new();
    for integration in INTEGRATIONS {
        let Some(attr) = first_attr(record, integration) else {
            continue;
        };
        let span = start_of(attr.path());
        let derive = (integration.likely_derive)(record);
        if own_warning(derive).is_some() {
            warnings.push(own_warnings(cx, integration, span));
            continue;
        }
        let is_only_evidence =
            !can_probe(record, integration) && !explains_attrs(record, integration);
        if is_only_evidence && needs_warning(record, derive) {
            warnings.push(attribute_warning(cx, integration, derive, span));
        }
    }
    tokens::concat(warnings)
}

fn own_warnings(cx: &Context<'_>, integration: &Integration, span: Span) -> TokenStream {
    let derives = &cx.record.derives;
    let mut warnings = Vec::new();
    for &derive in integration.traits {
        let has_error = derives.wants(derive) && !derives.has(derive);
        if has_error {
            return TokenStream::new();
        }
        if let Some(warning) = own_warning(derive)
            && needs_warning(cx.record, derive)
        {
            warnings.push(warning(cx, span));
        }
    }
    tokens::concat(warnings)
}

/// The integration's first attribute, on the struct or else on a field.
fn first_attr<'a>(record: &Record<'a>, integration: &Integration) -> Option<&'a Attribute> {
    if let Some(attr) = first_among(&record.item.attrs, integration) {
        return Some(attr);
    }
    for field in &record.fields {
        if let Some(attr) = first_among(&field.syntax.attrs, integration) {
            return Some(attr);
        }
    }
    None
}

fn first_among<'a>(attrs: &'a [Attribute], integration: &Integration) -> Option<&'a Attribute> {
    for attr in attrs {
        for name in integration.attrs {
            if attr.path().is_ident(name) {
                return Some(attr);
            }
        }
    }
    None
}

/// Whether one of our options names a trait of the integration, and so explains its attributes.
fn explains_attrs(record: &Record<'_>, integration: &Integration) -> bool {
    for &derive in integration.traits {
        let is_on_draft = matches!(&record.draft, Some(draft) if draft.derives(derive));
        let is_on_patch = matches!(&record.patch, Some(patch) if patch.path(derive).is_some());
        if record.accounts_for(derive) || is_on_draft || is_on_patch {
            return true;
        }
    }
    false
}

/// Warns at `span` that the record seems to have a plain `derive`.
pub(super) fn attribute_warning(
    cx: &Context<'_>,
    integration: &Integration,
    derive: Trait,
    span: Span,
) -> TokenStream {
    let (title, harm) = if derive.has_effect(Effect::Describes) {
        (
            "a_plain_derive_misses_the_rules",
            "leaves this record's rules out of the schema",
        )
    } else {
        (
            "a_plain_derive_skips_the_checks",
            "creates this record without running its checks",
        )
    };
    let name = derive.name();
    let fix = if integration.features.is_empty() {
        "put it on a plain struct, and pass that struct's fields to the constructor".to_owned()
    } else {
        format!(
            "replace it with `#[immutable(derive({name}))]`, which needs the feature {} of \
             `immutable-core`",
            integration.feature_names()
        )
    };
    let note = format!(
        "a plain `#[derive({name})]` {harm}: {fix}. If you have dealt with that in another way, \
         say so with `#[immutable(unchecked({name}))]`"
    );
    warnings::warn(cx, span, title, &note)
}

/// Whether a plain derive of the trait would miss something, and the user has not dealt with that.
fn needs_warning(record: &Record<'_>, derive: Trait) -> bool {
    let Trait::Foreign(foreign) = derive else {
        return false;
    };
    if record.is_frozen() || record.accounts_for(derive) || !(foreign.warns_if_plain)(record) {
        return false;
    }
    match foreign.effect {
        Effect::Builds => record.has_invariants(),
        Effect::Describes => has_rules_for_a_schema(record),
        Effect::Reads => false,
    }
}

fn has_rules_for_a_schema(record: &Record<'_>) -> bool {
    for field in &record.fields {
        if field.is_outlined() {
            return true;
        }
    }
    false
}
