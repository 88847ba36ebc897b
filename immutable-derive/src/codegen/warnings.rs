//! Warnings.
//!
//! On stable Rust, a macro cannot emit a warning. So we generate a deprecated function and call it.
//! The call has the span of the user's token, so rustc reports it there, with our note.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::context::Context;
use crate::{
    lang::{Ty, names::start_of, text},
    model::Rule,
};

/// A warning at `span`. rustc shows `name`, and then `note`.
///
/// ```text
/// const _: () = {
///     #[deprecated(note = "..")]
///     const fn name() {}
///     name();
/// };
/// ```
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

/// As [`warn`], but only if the constant expression `condition` is true.
///
/// The condition chooses between two functions, of which one is deprecated. rustc shows the name of
/// their type too. That is `subject`: the trait that the warning is about, here `Default`.
///
/// ```text
/// const __HOLDS: bool = condition;
/// struct Default<const HOLDS: bool>;
/// impl Default<false> { const fn name() {} }
/// impl Default<true> { #[deprecated(note = "..")] const fn name() {} }
/// Default::<{ __HOLDS }>::name();
/// ```
pub fn warn_if(
    cx: &Context<'_>,
    subject: &str,
    condition: &TokenStream,
    span: Span,
    name: &str,
    note: &str,
) -> TokenStream {
    let allows = &cx.allows;
    let name = Ident::new(name, span);
    let selector = Ident::new(subject, span);
    let call = quote_spanned!(span=> #selector::<{ __HOLDS }>::#name());
    quote! {
        #allows
        const _: () = {
            const __HOLDS: ::core::primitive::bool = #condition;
            const _: () = {
                struct #selector<const HOLDS: ::core::primitive::bool>;
                impl #selector<false> {
                    const fn #name() {}
                }
                impl #selector<true> {
                    #[deprecated(note = #note)]
                    const fn #name() {}
                }
                #call;
            };
        };
    }
}

/// A warning for each rule whose range is empty, such as `range = 10..1`.
pub fn empty_ranges_of_fields(cx: &Context<'_>) -> Vec<TokenStream> {
    let mut warnings = Vec::new();
    for field in &cx.record.fields {
        if !field.rules.is_empty() {
            let (ty, _) = field.ty.without_options();
            add_empty_ranges(cx, &field.rules, ty, &mut warnings);
        }
    }
    warnings
}

fn add_empty_ranges(
    cx: &Context<'_>,
    rules: &[Rule<'_>],
    ty: Ty<'_>,
    warnings: &mut Vec<TokenStream>,
) {
    for rule in rules {
        let Some(range) = rule.definition().empty_range(ty) else {
            add_empty_ranges(cx, &rule.parts, ty, warnings);
            continue;
        };
        let note = format!(
            "the range `{}` is empty: put the lower end first, and write `..=` to include the \
             upper end",
            text(range)
        );
        warnings.push(warn(
            cx,
            start_of(range),
            "no_value_can_pass_this_rule",
            &note,
        ));
    }
}
