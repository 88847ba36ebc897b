//! The parts that the signatures of generated methods share.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Emitter, attrs, generics};
use crate::{
    model::{Argument, Field, Method},
    syntax::Type,
};

/// All that comes before a method's parameters.
pub struct Head<'h> {
    pub method: &'h Method,
    /// The first paragraph of its docs.
    pub summary: &'h str,
    /// The field whose docs and `#[deprecated]` it carries.
    pub field: Option<&'h Field<'h>>,
    /// Why its result must be used, if it is no `Result`.
    pub must_use: Option<&'static str>,
    pub is_const: bool,
}

pub const UPDATED: Option<&str> = Some("this returns the updated record");
pub const MADE: Option<&str> = Some("");

impl<'h> Head<'h> {
    pub fn new(method: &'h Method, summary: &'h str, must_use: Option<&'static str>) -> Self {
        Self { method, summary, field: None, must_use, is_const: false }
    }

    pub fn of(self, field: &'h Field<'h>) -> Self {
        Self { field: Some(field), ..self }
    }
}

impl ToTokens for Head<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Method { name, vis, fallible, .. } = self.method;
        if !self.summary.is_empty() {
            tokens.extend(attrs::doc(self.summary));
        }
        if let Some(field) = self.field.filter(|field| !field.def.attrs.is_empty()) {
            if !self.summary.is_empty() && field.def.attrs.iter().any(attrs::is_doc_text) {
                tokens.extend(quote!(#[doc = ""]));
            }
            tokens.extend(attrs::carried(field));
        }
        if *fallible {
            // The alias has rustc suggest this method to those who call the plain name.
            let plain = name.strip_prefix("try_").filter(|plain| !plain.is_empty()).into_iter();
            tokens.extend(
                quote!(#[doc = "\n # Errors\n\n The error of the first check that fails."] #(#[doc(alias = #plain)])*),
            );
        } else if let Some(reason) = self.must_use {
            tokens.extend(if reason.is_empty() { quote!(#[must_use]) } else { quote!(#[must_use = #reason]) });
        }
        let (ident, constness) = (self.method.ident(), self.is_const.then(|| quote!(const)));
        tokens.extend(quote!(#[inline] #vis #constness fn #ident));
    }
}

impl ToTokens for Argument<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let ty = self.ty;
        if self.into { tokens.extend(quote!(impl ::core::convert::Into<#ty>)) } else { ty.to_tokens(tokens) }
    }
}

/// The value of the parameter `local`, converted if it is an `impl Into`.
pub fn converted(local: impl ToTokens, into: bool) -> TokenStream {
    if into { quote!(::core::convert::Into::into(#local)) } else { local.into_token_stream() }
}

impl Emitter<'_, '_> {
    pub(super) fn error_type(&self) -> TokenStream {
        let krate = &self.record.krate;
        self.record.own_error().map_or_else(|| quote!(#krate::Invalid), crate::syntax::stream)
    }

    /// `ty`, in a `Result` if `fallible`.
    pub(super) fn outcome(&self, ty: TokenStream, fallible: bool) -> TokenStream {
        if !fallible {
            return ty;
        }
        let error = self.error_type();
        quote!(::core::result::Result<#ty, #error>)
    }

    /// `ty: bound`, if that depends on a parameter. It goes on the one method that needs it.
    pub(super) fn bound(&self, ty: &Type<'_>, bound: impl FnOnce() -> TokenStream) -> Option<TokenStream> {
        self.record.item.generics.appear_in(ty.tokens).then(|| {
            let bound = bound();
            quote!(#ty: #bound)
        })
    }

    /// For all that takes or gives the record by value. The `for` makes rustc accept a bound that
    /// never holds.
    pub(super) fn sized_bound(&self) -> Option<TokenStream> {
        self.record.tail.map(|tail| quote!(for<'__sized> #tail: ::core::marker::Sized))
    }

    /// The `where` clause of a method that makes a record.
    pub(super) fn making_clause(&self, more: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        generics::clause(&self.sized_bound().into_iter().chain(more).collect::<Vec<_>>())
    }

    /// The `where` clause of a method that takes `self` and changes it or moves out of it.
    pub(super) fn owning_clause(&self, more: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        self.making_clause(self.ownership_bound().into_iter().chain(more))
    }
}

/// `value`, in an `Ok` if `fallible`.
pub fn success(value: TokenStream, fallible: bool) -> TokenStream {
    if fallible { quote!(::core::result::Result::Ok(#value)) } else { value }
}
