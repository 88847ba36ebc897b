//! `__default_n`, `__normalize_n`, `__check_n` and `__check`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;

use super::calls::{helper, type_default};
use crate::{
    emit::{attrs, bounds::default_bound, emitter::Emitter, signature::converted},
    lang::{
        Ty, exprs,
        names::{generated, start_of},
    },
    model::{DefaultValue, Field, Normalizer},
};

impl Emitter<'_, '_> {
    pub fn helpers(&self, methods: &mut Vec<TokenStream>) {
        let record = self.record;
        for field in record.values() {
            methods.extend(self.default_helper(field));
            methods.extend(self.normalize_helper(field));
            #[cfg(any(test, feature = "outline"))]
            methods.extend(self.outline_helper(field));
            if !field.rules.is_empty() {
                let ty = self.lent_type(field.ty);
                methods.push(self.check_helper(&helper("check", field), ty, &self.field_outcome(field)));
            }
        }
        if !record.checks.is_empty() {
            methods.push(self.check_helper(&format_ident!("__check"), quote!(Self), &self.record_outcome()));
        }
    }

    fn default_helper(&self, field: &Field<'_>) -> Option<TokenStream> {
        let ty = field.ty;
        let (body, reads) = match field.default.as_ref()? {
            DefaultValue::Trait => (type_default(field), &[][..]),
            DefaultValue::Broken => (quote!(loop {}), &[][..]),
            DefaultValue::Expr { expr, reads } => {
                let value = converted(expr, field.converts_default());
                // At the start of a statement, a `match` or an `if` would end before an operator after it.
                (quote!(let __value: #ty = #value; __value), &reads[..])
            }
        };
        let function = helper("default", field);
        let names: Vec<_> = reads.iter().map(|(_, name)| name).collect();
        let types = reads.iter().map(|(index, _)| self.lent_type(self.record.fields[*index].ty));
        let constness = self.record.is_const.then(|| quote!(const));
        let clause = self.making_clause(default_bound(field));
        let allows = attrs::allow_arguments(reads.len()).into_iter().chain(attrs::allow_returning(ty));
        let inline = &self.inline;
        // What looked like a use in a macro's arguments may be none.
        Some(quote! {
            #(#allows)*
            #inline
            #constness fn #function(#(#names: &#types),*) -> #ty #clause {
                #(let _ = #names;)*
                #body
            }
        })
    }

    fn normalize_helper(&self, field: &Field<'_>) -> Option<TokenStream> {
        if !field.is_normalized() {
            return None;
        }
        let function = helper("normalize", field);
        let ty = field.ty;
        let steps = field.normalizers.iter().map(|step| self.normalizer(step));
        let clause = self.making_clause(None);
        let allow = attrs::allow_returning(ty);
        let inline = &self.inline;
        Some(quote! {
            #allow
            #inline
            fn #function(__value: #ty) -> #ty #clause {
                #(let __value: #ty = #steps;)*
                __value
            }
        })
    }

    fn normalizer(&self, step: &Normalizer<'_>) -> TokenStream {
        let span = match step {
            Normalizer::Named(_, span) => generated(*span),
            Normalizer::Function(function) | Normalizer::With(function) => generated(start_of(function)),
        };
        let support = self.support_at(span);
        match step {
            Normalizer::Named(name, _) => {
                let function = format_ident!("{name}", span = span);
                quote_spanned!(span=> #support::#function(__value))
            }
            Normalizer::With(function) if exprs::is_open_closure(function) => {
                quote_spanned!(span=> #support::step(&__value).closure(__value, #function))
            }
            Normalizer::With(function) => quote_spanned!(span=> #support::step(&__value).function(__value, #function)),
            Normalizer::Function(function) if exprs::is_open_closure(function) => {
                quote_spanned!(span=> #support::apply(__value, #function))
            }
            Normalizer::Function(function) => quote_spanned!(span=> (#function)(__value)),
        }
    }

    /// clippy objects to a parameter that is spelt `&Cow<_>` or `&Option<&_>`, but not to an alias.
    fn lent_type(&self, ty: Ty<'_>) -> TokenStream {
        let support = &self.support;
        let holds_reference = ty.option_of().is_some_and(|inner| matches!(inner.syntax, Type::Reference(_)));
        if ty.is_std(&["Cow"]) || holds_reference { quote!(#support::Same<#ty>) } else { quote!(#ty) }
    }

    fn check_helper(&self, function: &proc_macro2::Ident, ty: impl ToTokens, body: &TokenStream) -> TokenStream {
        let Self { inline, error, .. } = self;
        quote! {
            #inline
            fn #function(__value: &#ty) -> ::core::result::Result<(), #error> {
                #body
            }
        }
    }
}
