//! The parts that the signatures of generated methods share.

use std::borrow::Cow;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Token;

use super::{
    attrs,
    context::Context,
    docs::{self, Docs},
    option_docs::{self, Checks},
    tokens,
};
use crate::model::{Argument, Field, Method};

/// What rustc adds to its warning when the result of an update is dropped.
pub const UPDATE_IS_UNUSED: &str = "this returns a new record and leaves the original unchanged: \
    assign the result";

/// Whether a method gets `#[must_use]`. One that returns a `Result` needs none.
#[derive(Clone, Copy)]
pub enum Use {
    /// The caller may ignore the result.
    Optional,
    /// The result is a new value.
    Made,
    /// The result is an updated record.
    Updated,
}

/// All that comes before a method's generics and parameters.
///
/// ```text
/// /// Makes a record.
/// #[must_use]
/// #[inline]
/// pub const fn new
/// ```
pub struct Head<'h> {
    method: &'h Method,
    attrs: Cow<'h, TokenStream>,
    is_const: bool,
}

impl<'h> Head<'h> {
    /// A head with exactly these attributes.
    pub fn with_attrs(method: &'h Method, attrs: TokenStream) -> Self {
        Self {
            method,
            attrs: Cow::Owned(attrs),
            is_const: false,
        }
    }

    /// The same, for attributes that many methods have.
    pub fn with_shared_attrs(method: &'h Method, attrs: &'h TokenStream) -> Self {
        Self {
            method,
            attrs: Cow::Borrowed(attrs),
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
        if self.is_const {
            <Token![const]>::default().to_tokens(tokens);
        }
        <Token![fn]>::default().to_tokens(tokens);
        self.method.ident().to_tokens(tokens);
    }
}

/// The head of a method of the whole record. If it can fail, it runs all the checks.
pub fn head<'h>(cx: &Context<'_>, method: &'h Method, summary: &str, must_use: Use) -> Head<'h> {
    head_with_checks(cx, method, summary, must_use, Checks::All)
}

/// As [`head`], for a method that runs other checks.
pub fn head_with_checks<'h>(
    cx: &Context<'_>,
    method: &'h Method,
    summary: &str,
    must_use: Use,
    checks: Checks<'_>,
) -> Head<'h> {
    let mut text = summary.to_owned();
    if method.fallible {
        text += &option_docs::errors_section(cx.record, checks);
    }
    documented_head(cx, method, &docs::line(&text), must_use)
}

/// The head of a method of one field. It has the field's `#[deprecated]`, and the first paragraph
/// of the field's docs follows `summary`.
pub fn field_head<'h>(
    cx: &Context<'_>,
    method: &'h Method,
    summary: &str,
    must_use: Use,
    field: &Field<'_>,
) -> Head<'h> {
    let field_docs = Docs::of(&field.syntax.attrs);
    head_with_docs(cx, method, summary, must_use, field, field_docs)
}

/// As [`field_head`], for a caller that has changed the field's docs.
pub fn head_with_docs<'h>(
    cx: &Context<'_>,
    method: &'h Method,
    summary: &str,
    must_use: Use,
    field: &Field<'_>,
    field_docs: Docs,
) -> Head<'h> {
    let checks = Checks::OfField(field);
    let marks = attrs::marks(&field.syntax.attrs);
    if field_docs.is_empty() && marks.is_empty() {
        return head_with_checks(cx, method, summary, must_use, checks);
    }
    let mut docs = docs::line(summary);
    if !field_docs.is_empty() {
        docs.extend(quote!(#[doc = ""]));
        docs.extend(field_docs.summary());
    }
    if method.fallible {
        docs.extend(docs::line(&option_docs::errors_section(cx.record, checks)));
    }
    docs.extend(tokens::concat(marks));
    documented_head(cx, method, &docs, must_use)
}

/// The head of a method with exactly these docs.
pub fn documented_head<'h>(
    cx: &Context<'_>,
    method: &'h Method,
    docs: &TokenStream,
    must_use: Use,
) -> Head<'h> {
    let inline = &cx.inline;
    if method.fallible {
        let alias = plain_name_alias(method);
        return Head::with_attrs(method, quote!(#docs #alias #inline));
    }
    let attrs = match must_use {
        Use::Optional => quote!(#docs #inline),
        Use::Made => quote!(#docs #[must_use] #inline),
        Use::Updated => quote!(#docs #[must_use = #UPDATE_IS_UNUSED] #inline),
    };
    Head::with_attrs(method, attrs)
}

/// `#[doc(alias = "new")]` for `try_new`. rustc then suggests `try_new` to those who call `new`.
fn plain_name_alias(method: &Method) -> Option<TokenStream> {
    let plain = method.name.strip_prefix("try_")?;
    if plain.is_empty() {
        return None;
    }
    Some(quote!(#[doc(alias = #plain)]))
}

/// `ty`, or `Result<ty, Error>` if `fallible`.
pub fn return_type(cx: &Context<'_>, ty: TokenStream, fallible: bool) -> TokenStream {
    let error = &cx.error;
    if fallible {
        quote!(::core::result::Result<#ty, #error>)
    } else {
        ty
    }
}

/// `value`, or `Ok(value)` if `fallible`.
pub fn success(value: TokenStream, fallible: bool) -> TokenStream {
    if fallible {
        quote!(::core::result::Result::Ok(#value))
    } else {
        value
    }
}

/// A parameter's type: `T` or `impl Into<T>`.
impl ToTokens for Argument<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let ty = self.ty;
        if self.into {
            tokens.extend(quote!(impl ::core::convert::Into<#ty>));
        } else {
            ty.to_tokens(tokens);
        }
    }
}

/// A parameter's value: `value`, or `Into::into(value)` if `into`.
pub fn converted(value: &dyn ToTokens, into: bool) -> TokenStream {
    let value = value.to_token_stream();
    if into {
        quote!(::core::convert::Into::into(#value))
    } else {
        value
    }
}
