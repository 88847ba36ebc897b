//! Warnings. A macro has none of its own on stable Rust. The use of a deprecated function serves, if it has the user's span.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::context::Context;
use crate::{
    lang::{Ty, names::start_of, text},
    model::Rule,
};

/// rustc shows `name`, and then `note`.
pub fn warn(cx: &Context<'_>, span: Span, name: &str, note: &str) -> TokenStream {
    let allows = &cx.allows;
    let name = Ident::new(name, span);
    let call = quote_spanned!(span=> #name());
    quote! {
        #allows
        const _: () = {
            #[deprecated(note = #note)]
            const fn #name() {}
            #call;
        };
    }
}

/// The same, only where the constant expression `condition` holds.
pub fn warn_if(
    cx: &Context<'_>,
    condition: &TokenStream,
    span: Span,
    name: &str,
    note: &str,
) -> TokenStream {
    let allows = &cx.allows;
    let name = Ident::new(name, span);
    let call = quote_spanned!(span=> Default::<{ __HOLDS }>::#name());
    let this = Ident::new("Default", span);
    quote! {
        #allows
        const _: () = {
            const __HOLDS: ::core::primitive::bool = #condition;
            const _: () = {
                struct #this<const HOLDS: ::core::primitive::bool>;
                impl #this<false> { const fn #name() {} }
                impl #this<true> {
                    #[deprecated(note = #note)]
                    const fn #name() {}
                }
                #call;
            };
        };
    }
}

pub fn empty_ranges_of_fields(cx: &Context<'_>) -> impl Iterator<Item = TokenStream> {
    let ruled = cx
        .record
        .fields
        .iter()
        .filter(|field| !field.rules.is_empty());
    ruled.map(|field| empty_ranges(cx, &field.rules, field.ty.without_options().0))
}

fn empty_ranges(cx: &Context<'_>, rules: &[Rule<'_>], ty: Ty<'_>) -> TokenStream {
    let warn = |rule: &Rule<'_>| match rule.definition().empty_range(ty) {
        Some(range) => {
            let note = format!(
                "nothing is in `{}`: put the least first, and write `..=` to take in the most",
                text(range)
            );
            warn(cx, start_of(range), "no_value_can_pass_this_rule", &note)
        }
        None => empty_ranges(cx, &rule.parts, ty),
    };
    rules.iter().map(warn).collect()
}
