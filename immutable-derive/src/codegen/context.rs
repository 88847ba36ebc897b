//! What all generators share.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{attrs, generics::Generics, signature::UPDATE_IS_UNUSED};
use crate::{
    lang::names::{generated, respanned},
    model::Record,
};

/// A record, and the pieces of output that most generators need.
///
/// Users run the macro unoptimised on every build, so each piece is built once and then cloned.
pub struct Context<'a> {
    pub record: &'a Record<'a>,
    pub generics: Generics,
    /// `Name<'a, T>`.
    pub ty: TokenStream,
    /// The path of `immutable_core`.
    pub krate: TokenStream,
    /// `immutable_core::__private`, which has all that generated code calls.
    pub support: TokenStream,
    /// The record's error type.
    pub error: TokenStream,
    /// The user's `#[allow(..)]`s, to put on every item.
    pub allows: Option<TokenStream>,
    /// `#[inline]`.
    pub inline: TokenStream,
    /// The docs and attributes of the getter of a field that has no attributes.
    pub above_getter: TokenStream,
    /// The same for its `with_` method.
    pub above_wither: TokenStream,
}

impl<'a> Context<'a> {
    pub fn new(record: &'a Record<'a>) -> Self {
        let name = &record.name;
        let generics = Generics::new(&record.item.generics);
        let args = &generics.args;
        let krate = match record.krate {
            Some(path) => path.to_token_stream(),
            None => quote!(::immutable_core),
        };
        let error = match record.own_error {
            Some(ty) => ty.to_token_stream(),
            None => quote!(#krate::Invalid),
        };
        Self {
            record,
            ty: quote!(#name #args),
            support: quote!(#krate::__private),
            error,
            allows: attrs::allows(record),
            inline: quote!(#[inline]),
            above_getter: lexed("/// Reads the field.\n#[inline]"),
            above_wither: lexed(&format!(
                "/// Replaces the field.\n#[must_use = \"{UPDATE_IS_UNUSED}\"] #[inline]"
            )),
            generics,
            krate,
        }
    }

    /// As `support`, but placed at a token of the user's, where rustc then reports a misuse.
    pub fn support_at(&self, span: Span) -> TokenStream {
        let span = generated(span);
        match self.record.krate {
            Some(krate) => {
                let krate = respanned(krate, &|own| own.located_at(span));
                quote_spanned!(span=> #krate::__private)
            }
            None => quote_spanned!(span=> ::immutable_core::__private),
        }
    }

    /// An impl of the trait at `path` for the record, as a derive writes it.
    ///
    /// ```text
    /// #[automatically_derived]
    /// impl<T> Trait for Record<T> where T: Bound { items }
    /// ```
    pub fn trait_impl(
        &self,
        path: &TokenStream,
        bounds: &[TokenStream],
        items: &TokenStream,
    ) -> TokenStream {
        let Self { ty, allows, .. } = self;
        let params = &self.generics.params;
        let clause = self.generics.clause(bounds);
        quote! {
            #allows
            #[automatically_derived]
            impl #params #path for #ty #clause {
                #items
            }
        }
    }
}

/// `quote!` turns a doc comment into an attribute. Lexed from text, it stays a comment, which costs
/// rustc less.
fn lexed(text: &str) -> TokenStream {
    // proc-macro2 would lex the text twice, to check it first. We know that it is valid.
    if proc_macro::is_available() {
        let tokens: proc_macro::TokenStream = text.parse().unwrap_or_default();
        return tokens.into();
    }
    text.parse().unwrap_or_default()
}
