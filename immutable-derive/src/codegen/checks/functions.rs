//! `__absent_n`, `__compute_n`, `__normalize_n`, `__check_n` and `__check`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Index, Type};

use super::calls::{helper, type_default};
use crate::{
    codegen::{
        attrs, bounds::default_bound, context::Emitter, signature::converted, storage::moved,
    },
    lang::{
        Ty, exprs,
        names::{generated, start_of},
    },
    model::{DefaultValue, Field, Normalizer, Role},
};

impl Emitter<'_, '_> {
    pub fn helpers(&self, methods: &mut Vec<TokenStream>) {
        let record = self.record;
        methods.extend(self.defaults_helper());
        for field in record.stored() {
            methods.extend(self.default_helper(field));
            methods.extend(self.compute_helper(field));
            methods.extend(self.normalize_helper(field));
            #[cfg(any(test, feature = "outline"))]
            methods.extend(self.outline_helper(field));
            #[cfg(any(test, feature = "report"))]
            methods.extend(self.faults_helper(field));
            if !field.rules.is_empty() {
                let ty = self.borrowed_parameter_type(field.ty);
                methods.push(self.check_helper(
                    &helper("check", field),
                    ty,
                    &self.field_outcome(field),
                ));
            }
        }
        if !record.checks.is_empty() {
            methods.push(self.check_helper(
                &format_ident!("__check"),
                quote!(Self),
                &self.record_outcome(),
            ));
        }
    }

    fn default_helper(&self, field: &Field<'_>) -> Option<TokenStream> {
        let ty = field.ty;
        let (body, reads) = match field.default.as_ref()? {
            DefaultValue::Trait => (type_default(field), &[][..]),
            DefaultValue::OfRecord => {
                let (support, place) = (&self.support, self.place_in_defaults(field));
                (
                    quote!(#support::Defaults::of(Self::__fallbacks).take(|__fields| &mut __fields.#place)),
                    &[][..],
                )
            }
            DefaultValue::Broken => (quote!(loop {}), &[][..]),
            DefaultValue::Expr { expr, reads } => {
                let value = converted(expr, field.converts_default());
                // At the start of a statement, a `match` or an `if` would end before an operator after it.
                (quote!(let __value: #ty = #value; __value), &reads[..])
            }
        };
        Some(self.value_helper(&helper("absent", field), field, reads, &body))
    }

    fn compute_helper(&self, field: &Field<'_>) -> Option<TokenStream> {
        let Role::Computed(expr) = field.role else {
            return None;
        };
        let ty = field.ty;
        let body = expr.map_or_else(
            || quote!(loop {}),
            |expr| quote!(let __value: #ty = #expr; __value),
        );
        Some(self.value_helper(&helper("compute", field), field, &field.reads, &body))
    }

    /// The record's `default = ..`, taken apart.
    fn defaults_helper(&self) -> Option<TokenStream> {
        let Self { record, inline, .. } = self;
        let expr = record.default?;
        let fields = || {
            record
                .values()
                .filter(|field| matches!(field.default, Some(DefaultValue::OfRecord)))
        };
        let types = fields().map(|field| field.ty);
        let values = fields().map(|field| moved(&quote!(__fields), field));
        let source = self.fields_out_of(quote!(__record));
        let clause = self.making_clause(None);
        Some(quote! {
            #inline
            fn __fallbacks() -> (#(::core::option::Option<#types>,)* (),) #clause {
                let __make: fn() -> Self = || #expr;
                let __record = __make();
                let __fields = #source;
                (#(::core::option::Option::Some(#values),)* (),)
            }
        })
    }

    /// Where `__fallbacks` has the field.
    pub fn place_in_defaults(&self, field: &Field<'_>) -> Option<Index> {
        let has_place = |field: &&Field<'_>| matches!(field.default, Some(DefaultValue::OfRecord));
        has_place(&field).then(|| {
            self.record.fields[..field.index]
                .iter()
                .filter(has_place)
                .count()
                .into()
        })
    }

    /// A function that gives a value of the field from references to those that it reads.
    fn value_helper(
        &self,
        function: &Ident,
        field: &Field<'_>,
        reads: &[(usize, Ident)],
        body: &TokenStream,
    ) -> TokenStream {
        let ty = field.ty;
        let names: Vec<_> = reads.iter().map(|(_, name)| name).collect();
        let types = reads
            .iter()
            .map(|(index, _)| self.borrowed_parameter_type(self.record.fields[*index].ty));
        let constness = self.record.is_const.then(|| quote!(const));
        let clause = self.making_clause(default_bound(field));
        let allows = attrs::allow_arguments(reads.len())
            .into_iter()
            .chain(attrs::allow_returning(ty));
        let inline = &self.inline;
        // What looked like a use in a macro's arguments may be none.
        quote! {
            #(#allows)*
            #inline
            #constness fn #function(#(#names: &#types),*) -> #ty #clause {
                #(let _ = #names;)*
                #body
            }
        }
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
            Normalizer::Function(function) | Normalizer::With(function) => {
                generated(start_of(function))
            }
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
            Normalizer::With(function) => {
                quote_spanned!(span=> #support::step(&__value).function(__value, #function))
            }
            Normalizer::Function(function) if exprs::is_open_closure(function) => {
                quote_spanned!(span=> #support::apply(__value, #function))
            }
            Normalizer::Function(function) => quote_spanned!(span=> (#function)(__value)),
        }
    }

    /// clippy objects to a parameter that is spelt `&Cow<_>` or `&Option<&_>`, but not to an alias.
    fn borrowed_parameter_type(&self, ty: Ty<'_>) -> TokenStream {
        let support = &self.support;
        let holds_reference = ty
            .option_of()
            .is_some_and(|inner| matches!(inner.syntax, Type::Reference(_)));
        if ty.is_std(&["Cow"]) || holds_reference {
            quote!(#support::Same<#ty>)
        } else {
            quote!(#ty)
        }
    }

    /// As `__check_n`, and it lists every item and key that fails.
    #[cfg(any(test, feature = "report"))]
    fn faults_helper(&self, field: &Field<'_>) -> Option<TokenStream> {
        let Self {
            record,
            support,
            error,
            ..
        } = self;
        let is_read = record.derives.has(crate::model::Trait::Deserialize)
            && record.conversion.is_none()
            && field.is_value();
        let (name, ty, body) = (
            helper("faults", field),
            self.borrowed_parameter_type(field.ty),
            (is_read && field.has_ruled_parts()).then(|| self.field_faults(field))?,
        );
        Some(quote! {
            #support::if_report! {
                { fn #name(__value: &#ty, __faults: &#support::report::Faults<#error>) -> ::core::result::Result<(), #error> { #body } } else {}
            }
        })
    }

    fn check_helper(&self, function: &Ident, ty: impl ToTokens, body: &TokenStream) -> TokenStream {
        let Self { inline, error, .. } = self;
        quote! {
            #inline
            fn #function(__value: &#ty) -> ::core::result::Result<(), #error> {
                #body
            }
        }
    }
}
