//! Gathers every mistake in a record, so that one build reports them all.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::Error;

#[derive(Default)]
pub struct Errors(Vec<Error>);

impl Errors {
    /// Adds an error that underlines one token.
    pub fn at(&mut self, span: Span, message: impl Display) {
        self.push(Error::new(span, message.to_string()));
    }

    /// Adds an error that underlines all of `node`.
    pub fn over(&mut self, node: impl ToTokens, message: impl Display) {
        self.push(Error::new_spanned(
            node.into_token_stream(),
            message.to_string(),
        ));
    }

    pub fn push(&mut self, error: Error) {
        self.0.push(error);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A `compile_error!` for each error.
    pub fn into_tokens(self) -> TokenStream {
        let mut tokens = TokenStream::new();
        for error in &self.0 {
            tokens.extend(error.to_compile_error());
        }
        tokens
    }
}
