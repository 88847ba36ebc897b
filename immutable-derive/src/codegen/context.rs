//! What all generators share.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{attrs, generics::Generics};
use crate::{
    lang::names::{generated, respanned},
    model::Record,
};

/// A record, and the pieces of output that most generators need. Each is built once, and cloned where it is used.
pub struct Context<'a> {
    pub record: &'a Record<'a>,
    pub generics: Generics,
    /// `Name<'a, T>`.
    pub ty: TokenStream,
    /// The path of `immutable_core`.
    pub krate: TokenStream,
    /// Its hidden module.
    pub support: TokenStream,
    /// The record's error type.
    pub error: TokenStream,
    /// The user's `allow`s, for every item.
    pub allows: Option<TokenStream>,
    pub inline: TokenStream,
    /// All that stands above a getter, and above a wither, of a field with no attributes.
    pub above_getter: TokenStream,
    pub above_wither: TokenStream,
    /// The last section in the docs of a method that can fail.
    pub errors_doc: Option<TokenStream>,
}

impl<'a> Context<'a> {
    pub fn new(record: &'a Record<'a>) -> Self {
        let name = &record.name;
        let generics = Generics::new(&record.item.generics);
        let args = &generics.args;
        let krate = record
            .krate
            .map_or_else(|| quote!(::immutable_core), ToTokens::to_token_stream);
        Self {
            record,
            ty: quote!(#name #args),
            support: quote!(#krate::__private),
            error: record.own_error.map_or_else(|| quote!(#krate::Invalid), ToTokens::to_token_stream),
            allows: attrs::allows(record),
            inline: quote!(#[inline]),
            // Lexed from text, a doc comment stays one, which costs rustc less than an attribute.
            above_getter: "/// Reads the field.\n#[inline]".parse().unwrap_or_default(),
            above_wither: "/// Replaces the field.\n#[must_use = \"this returns the updated record\"] #[inline]"
                .parse()
                .unwrap_or_default(),
            errors_doc: (record.can_fail || record.patch.is_some()).then(|| {
                let text = "\n # Errors\n\n The error of the first check that fails.";
                quote!(#[doc = #text])
            }),
            generics,
            krate,
        }
    }

    /// The hidden module, placed at a token of the user's, where rustc then reports a misuse.
    pub fn support_at(&self, span: Span) -> TokenStream {
        let span = generated(span);
        match self.record.krate {
            Some(krate) => {
                let krate = respanned(krate, |own| own.located_at(span));
                quote_spanned!(span=> #krate::__private)
            }
            None => quote_spanned!(span=> ::immutable_core::__private),
        }
    }

    /// `impl Trait for Record`, as a derive writes it.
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
