//! The entries of another crate's attribute, whose values may be types or expressions. Judging them is left to that crate.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{Attribute, LitStr, Meta, Token, ext::IdentExt};

use super::value::{read_all, skip_value};
use crate::{
    errors::Errors,
    integrations::{INTEGRATIONS, Integration},
    lang::attrs::named,
};

pub struct Entry {
    pub name: Ident,
    /// `= value`, `(..)` or nothing.
    pub argument: TokenStream,
}

pub struct Entries(pub Vec<Entry>);

/// The entries of all integrations' attributes on one struct or field.
pub struct ForeignAttrs(Vec<(&'static str, Entries)>);

impl ForeignAttrs {
    pub fn parse(attrs: &[Attribute]) -> Self {
        let mut by_crate = Vec::new();
        if !attrs.is_empty() {
            for integration in INTEGRATIONS {
                by_crate.push((integration.krate, Entries::of(attrs, integration.attrs)));
            }
        }
        Self(by_crate)
    }

    pub fn of(&self, integration: &Integration) -> &Entries {
        const NONE: &Entries = &Entries(Vec::new());
        for (krate, entries) in &self.0 {
            if *krate == integration.krate {
                return entries;
            }
        }
        NONE
    }
}

impl Entries {
    pub fn of(attrs: &[Attribute], names: &[&str]) -> Self {
        let mut entries = Vec::new();
        for attr in named(attrs, names) {
            let Meta::List(list) = &attr.meta else {
                continue;
            };
            read_all(list.tokens.clone(), &mut Errors::default(), |input, _| {
                while let Ok(name) = Ident::parse_any(input) {
                    entries.push(Entry {
                        name,
                        argument: skip_value(input),
                    });
                    let _ = input.parse::<Option<Token![,]>>();
                }
            });
        }
        Self(entries)
    }

    pub fn get(&self, name: &str) -> Option<&Entry> {
        self.0.iter().find(|entry| entry.name == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// What follows the `=`.
    pub fn value(&self, name: &str) -> Option<TokenStream> {
        let mut trees = self.get(name)?.argument.clone().into_iter();
        (trees.next()?.to_string() == "=").then(|| trees.collect())
    }

    pub fn string(&self, name: &str) -> Option<String> {
        syn::parse2::<LitStr>(self.value(name)?)
            .ok()
            .map(|string| string.value())
    }
}

impl ToTokens for Entry {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.name.to_tokens(tokens);
        self.argument.to_tokens(tokens);
    }
}
