//! The `Immutable` impl. Its hidden method holds everything that rustc must verify about a record.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Attribute;

use crate::{
    codegen::{context::Context, storage, tokens::concat},
    integrations::plain_derives,
    lang::attrs::lists,
    model::{DeepCheck, Trait},
};

/// The most types that one `check_n` function of `immutable-core` takes.
const TYPES_PER_CHECK: usize = 8;
/// The most fields to read with a pattern. Its cost to rustc grows with the square of that number.
const MAX_FIELDS_IN_PATTERN: usize = 32;

/// A `shallow` record implements the hidden trait `Shallow` instead, and its types are not checked.
///
/// ```text
/// impl<T> Immutable for Page<T> where T: Immutable {
///     fn __check_fields(&self) {
///         let _ = check_2::<Vec<T>, Cursor>;
///         let Self { rows: | _, next: | _, .. } = (*self);
///     }
/// }
/// ```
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
    let mut body = Vec::new();
    let (marker, predicates) = match &record.deep {
        Some(deep) => {
            let marker = quote!(#krate::Immutable);
            let predicates = predicates(cx, deep, &marker);
            check_types(cx, deep, &mut body);
            (marker, predicates)
        }
        None => (quote!(#support::Shallow), Vec::new()),
    };
    if record.has_methods {
        body.push(read_fields(cx));
        if record.has_invariants() || record.is_frozen() {
            guard_against_bypasses(cx, &mut body);
        }
        body.push(plain_derives::probes(cx));
    }

    let body = concat(body);
    let params = &cx.generics.params;
    let clause = cx.generics.clause(&predicates);
    quote! {
        #allows
        impl #params #marker for #ty #clause {
            #inline
            fn __check_fields(&self) {
                #body
            }
        }
    }
}

/// The conditions under which a generic record is `Immutable`.
fn predicates(cx: &Context<'_>, deep: &DeepCheck<'_>, marker: &TokenStream) -> Vec<TokenStream> {
    let support = &cx.support;
    let mut predicates = Vec::new();
    for ty in &deep.conditions {
        predicates.push(quote!(#ty: #marker));
    }
    for ty in &deep.borrowed {
        predicates.push(quote!(<#ty as #support::ToOwned>::Owned: #marker));
    }
    for predicate in &deep.bounds {
        predicates.push(predicate.to_token_stream());
    }
    predicates
}

/// Names functions whose bounds require each field's type to be `Immutable`.
fn check_types(cx: &Context<'_>, deep: &DeepCheck<'_>, body: &mut Vec<TokenStream>) {
    let support = &cx.support;
    for types in deep.demands.chunks(TYPES_PER_CHECK) {
        let check = format_ident!("check_{}", types.len());

        body.push(quote!(let _ = #support::#check::<#(#types),*>;));
    }
}

/// Reads every field, so that one whose getter is unused is not dead code. An `allow` would be
/// simpler, but is an error under the user's `forbid`.
fn read_fields(cx: &Context<'_>) -> TokenStream {
    let record = cx.record;
    if expects_dead_code(cx, &record.item.attrs) {
        return TokenStream::new();
    }
    let fields = storage::fields_of(cx, quote!((*self)));
    let mut members = Vec::new();
    for field in &record.fields {
        if !expects_dead_code(cx, &field.syntax.attrs) {
            members.push(&field.member);
        }
    }
    if record.fields.len() > MAX_FIELDS_IN_PATTERN {
        return quote!(#(let _ = #fields.#members;)*);
    }
    // A plain `_` is not a read. `| _` is one, and costs rustc less than a binding.
    let name = storage::pattern_name(cx);
    quote!(let #name { #(#members: | _,)* .. } = #fields;)
}

/// Whether the user has an `#[expect(dead_code)]` here, which a read would leave unfulfilled.
fn expects_dead_code(cx: &Context<'_>, attrs: &[Attribute]) -> bool {
    if attrs.is_empty() || cx.record.is_frozen() {
        return false;
    }
    lists(attrs, "expect", "dead_code") || lists(attrs, "expect", "unused")
}

/// Makes it an error to have an impl that would bypass the checks: a `Default` or `Deserialize`
/// that is not ours, or a `DerefMut` for a frozen record. `guard.rs` in `immutable-core` explains
/// how.
///
/// ```text
/// guard_default(self, { probe_of(self).default_impl(self) });
/// ```
fn guard_against_bypasses(cx: &Context<'_>, body: &mut Vec<TokenStream>) {
    let record = cx.record;
    let name = &record.name;
    let span = name.span();
    let support = cx.support_at(span);
    // A closure is one more body for rustc to check, and only a generic record needs it.
    let probe = if record.is_generic() {
        quote_spanned!(span=> #support::probe(|&#name { .. }| ()))
    } else {
        quote_spanned!(span=> #support::probe_of(self))
    };
    if record.is_frozen() {
        body.push(quote_spanned! {span=>
            #support::guard_deref_mut(self, { #probe.deref_mut_impl(self) });
        });
    }
    if !record.has_invariants() {
        return;
    }
    let is_guarded = |trait_id| !record.derives.has(trait_id) && !record.opts_out_of(trait_id);
    if is_guarded(Trait::Default) {
        body.push(quote_spanned! {span=>
            #support::guard_default(self, { #probe.default_impl(self) });
        });
    }
    // With `try_from`, serde's derive gets the record from the user's code, which must check it.
    if is_guarded(Trait::Deserialize) && !record.serde.has("try_from") {
        body.push(quote_spanned! {span=>
            #support::guard_deserialize(self, { #probe.deserialize_impl(self) });
        });
    }
}
