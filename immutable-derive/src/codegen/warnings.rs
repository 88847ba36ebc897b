//! Warnings. A macro has none of its own on stable Rust. The use of a deprecated function serves, if it has the user's span.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::context::Emitter;
use crate::{
    lang::{Ty, names::start_of, text},
    model::Rule,
};

impl Emitter<'_, '_> {
    /// rustc shows `name`, and then `note`.
    pub fn warning(&self, span: Span, name: &str, note: &str) -> TokenStream {
        let allows = &self.allows;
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
    pub fn warning_if(
        &self,
        condition: &TokenStream,
        span: Span,
        name: &str,
        note: &str,
    ) -> TokenStream {
        let allows = &self.allows;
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

    pub fn empty_range_warnings(&self) -> impl Iterator<Item = TokenStream> {
        let ruled = self
            .record
            .fields
            .iter()
            .filter(|field| !field.rules.is_empty());
        ruled.map(|field| self.empty_ranges(&field.rules, field.ty.without_options().0))
    }

    fn empty_ranges(&self, rules: &[Rule<'_>], ty: Ty<'_>) -> TokenStream {
        let warn = |rule: &Rule<'_>| match rule.empty_range(ty) {
            Some(range) => {
                let note = format!(
                    "nothing is in `{}`: put the least first, and write `..=` to take in the most",
                    text(range)
                );
                self.warning(start_of(range), "no_value_can_pass_this_rule", &note)
            }
            None => self.empty_ranges(rule.parts(), ty),
        };
        rules.iter().map(warn).collect()
    }
}
