//! The traits that are about a record's one field.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::{
    codegen::{
        bounds::bound,
        construct::{Site, Source},
        context::Emitter,
        signature::success,
        storage::moved,
    },
    lang::names::generated,
    model::{Field, Trait, View},
};

impl Emitter<'_, '_> {
    pub fn newtype_impls(&self) -> Vec<TokenStream> {
        let mut impls = Vec::new();
        for &(trait_id, span) in self
            .record
            .derives
            .asked
            .iter()
            .filter(|(trait_id, _)| trait_id.needs_newtype())
        {
            let Some(field) = self.record.only_value() else {
                continue;
            };
            let span = generated(span);
            match trait_id {
                Trait::FromStr => impls.push(self.parsing_impl(field, span)),
                Trait::From | Trait::TryFrom => {
                    let ty = field.ty;
                    impls.push(self.wrapping_impl(&quote!(#ty), &quote!(__value)));
                    if ty.is_std(&["String"]) {
                        let text = quote!(&::core::primitive::str);
                        impls.push(self.wrapping_impl(
                            &text,
                            &quote!(<#ty as ::core::convert::From<#text>>::from(__value)),
                        ));
                    }
                }
                Trait::Into => impls.push(self.unwrapping_impl(field)),
                Trait::Display => impls.push(self.display_impl(field, span)),
                _ => impls.push(self.lending_impl(trait_id, field)),
            }
        }
        impls
    }

    fn parsing_impl(&self, field: &Field<'_>, span: Span) -> TokenStream {
        let Self {
            record,
            error,
            inline,
            ..
        } = self;
        let support = self.support_at(span);
        let ty = field.ty;
        let site = format!("{}.{}", record.label, field.label);
        let parsed = quote_spanned!(span=> #support::parse::<#ty>(__text, #site));
        let failure = match record.own_error {
            Some(own) => quote_spanned!(span=> #support::ParseInto::<#own>::convert(__error)),
            None => quote!(__error),
        };
        let body = self.assemble(&Site::within(), |_| Source::Expr(quote!(__parsed)));
        let body = success(quote!({ #body }), !record.can_fail);
        let path = quote!(::core::str::FromStr);
        let bounds: Vec<_> = bound(ty, &path)
            .into_iter()
            .chain(self.sized_bounds())
            .collect();
        let items = quote! {
            type Err = #error;

            #inline
            fn from_str(__text: &::core::primitive::str) -> ::core::result::Result<Self, #error> {
                let __parsed = match #parsed {
                    ::core::result::Result::Ok(__parsed) => __parsed,
                    ::core::result::Result::Err(__error) => return ::core::result::Result::Err(#failure),
                };
                #body
            }
        };
        self.trait_impl(&path, &bounds, &items)
    }

    /// `From<source>` or `TryFrom<source>`, whose parameter `__value` becomes the field by `conversion`.
    fn wrapping_impl(&self, source: &TokenStream, conversion: &TokenStream) -> TokenStream {
        let Self {
            record,
            error,
            inline,
            ..
        } = self;
        let body = self.assemble(&Site::within(), |_| Source::Expr(conversion.clone()));
        if !record.can_fail {
            let items = quote!(#inline fn from(__value: #source) -> Self { #body });
            return self.trait_impl(
                &quote!(::core::convert::From<#source>),
                &self.sized_bounds(),
                &items,
            );
        }
        let items = quote! {
            type Error = #error;

            #inline
            fn try_from(__value: #source) -> ::core::result::Result<Self, #error> {
                #body
            }
        };
        self.trait_impl(
            &quote!(::core::convert::TryFrom<#source>),
            &self.sized_bounds(),
            &items,
        )
    }

    fn unwrapping_impl(&self, field: &Field<'_>) -> TokenStream {
        let Self {
            ty: record,
            allows,
            inline,
            ..
        } = self;
        let ty = field.ty;
        let value = moved(&self.fields_out_of(quote!(__record)), field);
        let params = &self.generics.params;
        let bounds: Vec<_> = self
            .ownership_bound()
            .into_iter()
            .chain(self.sized_bounds())
            .collect();
        let clause = self.generics.clause(&bounds);
        quote! {
            #allows
            #[automatically_derived]
            impl #params ::core::convert::From<#record> for #ty #clause {
                #inline
                fn from(__record: #record) -> Self {
                    #value
                }
            }
        }
    }

    fn display_impl(&self, field: &Field<'_>, span: Span) -> TokenStream {
        let inline = &self.inline;
        let ty = field.ty;
        let path = quote!(::core::fmt::Display);
        let value = self.borrowed(quote!(self), field);
        let body = quote_spanned!(span=> <#ty as ::core::fmt::Display>::fmt(#value, __f));
        let items = quote!(#inline fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { #body });
        self.trait_impl(&path, bound(ty, &path).as_slice(), &items)
    }

    /// `AsRef`, `Borrow` or `Deref`.
    fn lending_impl(&self, trait_id: Trait, field: &Field<'_>) -> TokenStream {
        let inline = &self.inline;
        let view = View::target_of(field.ty);
        let target = Self::referent(&view);
        let value = self.view_of(&view, moved(&self.fields_of(quote!(self)), field), false);
        let (path, start) = match trait_id {
            Trait::AsRef => (
                quote!(::core::convert::AsRef<#target>),
                quote!(#inline fn as_ref),
            ),
            Trait::Borrow => (
                quote!(::core::borrow::Borrow<#target>),
                quote!(#inline fn borrow),
            ),
            _ => (
                quote!(::core::ops::Deref),
                quote!(type Target = #target; #inline fn deref),
            ),
        };
        self.trait_impl(&path, &[], &quote!(#start(&self) -> &#target { #value }))
    }
}
