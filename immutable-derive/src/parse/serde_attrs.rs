//! The entries of `#[serde(..)]`, split and no more. Judging them is left to serde.

use proc_macro2::TokenStream;

use crate::syntax::{Attr, Token, split};

/// `name`, `name = ".."` or `name(..)`.
#[derive(Clone, Copy)]
pub struct SerdeEntry<'a> {
    pub name: &'a str,
    pub tokens: &'a [Token],
}

#[derive(Default)]
pub struct SerdeAttrs<'a>(pub Vec<SerdeEntry<'a>>);

impl<'a> SerdeAttrs<'a> {
    pub fn parse(attrs: &[Attr<'a>]) -> Self {
        let mut entries = Vec::new();
        for attr in attrs {
            if attr.is("serde") {
                let parts = split(attr.list().unwrap_or_default()).into_iter();
                entries.extend(parts.filter_map(|tokens| Some(SerdeEntry { name: &tokens.first()?.word, tokens })));
            }
        }
        Self(entries)
    }

    pub fn get(&self, name: &str) -> Option<SerdeEntry<'a>> {
        self.0.iter().copied().find(|entry| entry.name == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub fn has_bare_default(&self) -> bool {
        self.get("default").is_some_and(|entry| entry.is_bare())
    }

    pub fn skips_deserializing(&self) -> bool {
        self.has("skip") || self.has("skip_deserializing")
    }
}

impl SerdeEntry<'_> {
    /// Whether it is a name alone.
    pub fn is_bare(&self) -> bool {
        self.tokens.len() == 1
    }

    /// The path or type in the string of `name = ".."`. If it is neither, serde will say so.
    pub fn code(&self) -> Option<TokenStream> {
        let [_, _, literal] = self.tokens else { return None };
        let tokens: TokenStream = syn::LitStr::new(&literal.string()?, literal.span()).parse().ok()?;
        let is_valid = match self.name {
            "crate" => syn::parse::Parser::parse2(syn::Path::parse_mod_style, tokens.clone()).is_ok(),
            "default" => syn::parse2::<syn::ExprPath>(tokens.clone()).is_ok(),
            _ => syn::parse2::<syn::Type>(tokens.clone()).is_ok(),
        };
        is_valid.then_some(tokens)
    }
}
