//! The `Immutable` impl, and in its hidden method all that rustc is to verify about the record.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::Attribute;

use crate::{
    codegen::{context::Context, storage},
    integrations::plain_derives,
    lang::attrs::lists,
    model::Trait,
};

/// The most types that a `check_n` of `immutable-core` takes.
const CHECKS_AT_ONCE: usize = 8;
/// What a pattern costs rustc grows with the square of its struct's fields.
const WIDEST_PATTERN: usize = 32;

pub fn marker_impl(cx: &Context<'_>) -> TokenStream {
    let Context {
        record,
        ty,
        krate,
        support,
        allows,
        inline,
        ..
    } = cx;
    let mut implemented = quote!(#support::Shallow);
    let mut bounds = Vec::new();
    let mut checks = Vec::new();
    if let Some(deep) = &record.deep {
        implemented = quote!(#krate::Immutable);
        bounds.extend(
            deep.conditions
                .iter()
                .map(|held| quote!(#held: #implemented)),
        );
        bounds.extend(
            deep.borrowed
                .iter()
                .map(|lent| quote!(<#lent as #support::ToOwned>::Owned: #implemented)),
        );
        bounds.extend(deep.bounds.iter().map(|bound| quote!(#bound)));
        checks.extend(deep.demands.chunks(CHECKS_AT_ONCE).map(|types| {
            let check = format_ident!("check_{}", types.len());
            quote!(let _ = #support::#check::<#(#types),*>;)
        }));
    }
    let reads = read_fields(cx);
    let guards = guards(cx);
    let probes = record.has_methods.then(|| plain_derives::probes(cx));
    let params = &cx.generics.params;
    let clause = cx.generics.clause(&bounds);
    quote! {
        #allows
        impl #params #implemented for #ty #clause {
            #inline
            fn __check_fields(&self) {
                #(#checks)*
                #reads
                #(#guards)*
                #probes
            }
        }
    }
}

/// Keeps a field whose getter goes unused from being dead code, with no `allow` for a `forbid` to refuse.
fn read_fields(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let expects_dead = |attrs: &[Attribute]| {
        !attrs.is_empty()
            && !record.is_frozen()
            && (lists(attrs, "expect", "dead_code") || lists(attrs, "expect", "unused"))
    };
    if !record.has_methods || expects_dead(&record.item.attrs) {
        return None;
    }
    let fields = storage::fields_of(cx, quote!((*self)));
    let members = record
        .fields
        .iter()
        .filter(|field| !expects_dead(&field.syntax.attrs))
        .map(|field| &field.member);
    if record.fields.len() > WIDEST_PATTERN {
        return Some(quote!(#(let _ = #fields.#members;)*));
    }
    // A plain `_` reads nothing. A one-armed `|` pattern counts, and costs rustc less than a binding or an access.
    let inner = storage::pattern_name(cx);
    Some(quote!(let #inner { #(#members: | _,)* .. } = #fields;))
}

/// See `guard.rs` in `immutable-core`.
fn guards(cx: &Context<'_>) -> Vec<TokenStream> {
    let record = cx.record;
    if !record.has_invariants() {
        return Vec::new();
    }
    let name = &record.name;
    let span = name.span();
    let support = cx.support_at(span);
    // A closure is one more body to check, and only generics need it.
    let probe = if record.is_generic() {
        quote_spanned!(span=> #support::probe(|&#name { .. }| ()))
    } else {
        quote_spanned!(span=> #support::probe_of(self))
    };
    let is_open = |trait_id: Trait| !record.derives.has(trait_id) && !record.opts_out_of(trait_id);
    let mut guards = Vec::new();
    if is_open(Trait::Default) {
        guards.push(
            quote_spanned!(span=> #support::guard_default(self, { #probe.default_impl(self) });),
        );
    }
    if is_open(Trait::Deserialize) && !record.serde.has("try_from") {
        guards.push(quote_spanned!(span=> #support::guard_deserialize(self, { #probe.deserialize_impl(self) });));
    }
    guards
}
