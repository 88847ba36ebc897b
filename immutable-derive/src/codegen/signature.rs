//! The parts that the signatures of generated methods share.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{attrs, context::Context, docs, docs::Docs};
use crate::model::{Argument, Field, Method};

/// Whether a result that is no `Result` must be used.
#[derive(Clone, Copy)]
pub enum Use {
    Optional,
    Made,
    Updated,
}

/// All that comes before a method's generics and parameters.
pub struct Head<'h> {
    method: &'h Method,
    attrs: TokenStream,
    is_const: bool,
}

impl<'h> Head<'h> {
    /// With attributes that are ready made.
    pub fn with_attrs(method: &'h Method, attrs: TokenStream) -> Self {
        Self {
            method,
            attrs,
            is_const: false,
        }
    }

    pub fn const_if(self, is_const: bool) -> Self {
        Self { is_const, ..self }
    }
}

impl ToTokens for Head<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.attrs.to_tokens(tokens);
        attrs::allow_method_name(&self.method.name).to_tokens(tokens);
        self.method.vis.to_tokens(tokens);
        self.is_const
            .then(<syn::Token![const]>::default)
            .to_tokens(tokens);
        <syn::Token![fn]>::default().to_tokens(tokens);
        self.method.ident().to_tokens(tokens);
    }
}

pub fn head<'h>(cx: &Context<'_>, method: &'h Method, summary: &str, must_use: Use) -> Head<'h> {
    documented_head(cx, method, &docs::line(summary), must_use)
}

/// For a method of one field, which has the start of its docs and its `#[deprecated]`.
pub fn field_head<'h>(
    cx: &Context<'_>,
    method: &'h Method,
    summary: &str,
    must_use: Use,
    field: &Field<'_>,
) -> Head<'h> {
    head_with_docs(
        cx,
        method,
        summary,
        must_use,
        field,
        Docs::of(&field.syntax.attrs),
    )
}

pub fn head_with_docs<'h>(
    cx: &Context<'_>,
    method: &'h Method,
    summary: &str,
    must_use: Use,
    field: &Field<'_>,
    own: Docs,
) -> Head<'h> {
    let marks = attrs::marks(&field.syntax.attrs);
    if own.is_empty() && marks.is_empty() {
        return head(cx, method, summary, must_use);
    }
    let summary = docs::line(summary);
    let gap = (!own.is_empty()).then(|| quote!(#[doc = ""]));
    let own = own.summary();
    documented_head(cx, method, &quote!(#summary #gap #own #(#marks)*), must_use)
}

pub fn documented_head<'h>(
    cx: &Context<'_>,
    method: &'h Method,
    docs: &TokenStream,
    must_use: Use,
) -> Head<'h> {
    let inline = &cx.inline;
    let attrs = match must_use {
        _ if method.fallible => {
            // The alias has rustc suggest this method to those who call the plain name.
            let alias = method
                .name
                .strip_prefix("try_")
                .filter(|plain| !plain.is_empty())
                .into_iter();
            let errors = &cx.errors_doc;
            quote!(#docs #(#[doc(alias = #alias)])* #errors #inline)
        }
        Use::Optional => quote!(#docs #inline),
        Use::Made => quote!(#docs #[must_use] #inline),
        Use::Updated => quote!(#docs #[must_use = "this returns the updated record"] #inline),
    };
    Head::with_attrs(method, attrs)
}

/// `ty`, in a `Result` if `fallible`.
pub fn return_type(cx: &Context<'_>, ty: TokenStream, fallible: bool) -> TokenStream {
    let error = &cx.error;
    if fallible {
        quote!(::core::result::Result<#ty, #error>)
    } else {
        ty
    }
}

impl ToTokens for Argument<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let ty = self.ty;
        if self.into {
            tokens.extend(quote!(impl ::core::convert::Into<#ty>))
        } else {
            ty.to_tokens(tokens)
        }
    }
}

/// The value of a parameter, converted if it is an `impl Into`.
pub fn converted(value: impl ToTokens, into: bool) -> TokenStream {
    if into {
        quote!(::core::convert::Into::into(#value))
    } else {
        value.into_token_stream()
    }
}

/// `value`, in an `Ok` if `fallible`.
pub fn success(value: TokenStream, fallible: bool) -> TokenStream {
    if fallible {
        quote!(::core::result::Result::Ok(#value))
    } else {
        value
    }
}
