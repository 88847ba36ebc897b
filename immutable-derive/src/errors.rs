//! Gathers every mistake in a record, so that one build reports them all.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};

use crate::syntax::{Token, stream};

#[derive(Default)]
pub struct Errors(Vec<syn::Error>);

impl Errors {
    pub fn at(&mut self, span: Span, message: impl Display) {
        self.0.push(syn::Error::new(span, message));
    }

    /// An error that underlines all of `tokens`.
    pub fn over(&mut self, tokens: &[Token], message: impl Display) {
        self.0.push(syn::Error::new_spanned(stream(tokens), message));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_tokens(self) -> TokenStream {
        self.0.into_iter().map(syn::Error::into_compile_error).collect()
    }
}
