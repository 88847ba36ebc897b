//! The entries of another crate's attributes, such as `long` and `default_value_t = 80`.
//!
//! Their values may be types or expressions, so they are kept as tokens. We report no mistakes
//! here: that crate's own derive will.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{Attribute, Meta, ext::IdentExt, parse::Parse};

use super::stream::{after_equals, as_string, read_all, skip_comma, skip_value};
use crate::{
    errors::Errors,
    integrations::{INTEGRATIONS, Integration},
    lang::attrs::named,
};

/// `name`, `name = value` or `name(..)`.
pub struct ForeignEntry {
    pub name: Ident,
    /// All that follows the name.
    pub argument: TokenStream,
}

/// The entries of one crate's attributes on one struct or field.
pub struct Entries(pub Vec<ForeignEntry>);

/// The entries of all integrations' attributes on one struct or field.
pub struct ForeignAttrs(Vec<(&'static Integration, Entries)>);

impl ForeignAttrs {
    pub fn parse(attrs: &[Attribute]) -> Self {
        let mut by_integration = Vec::new();
        if !attrs.is_empty() {
            for integration in INTEGRATIONS {
                by_integration.push((*integration, Entries::of(attrs, integration.attrs)));
            }
        }
        Self(by_integration)
    }

    pub fn of(&self, integration: &Integration) -> &Entries {
        const NONE: &Entries = &Entries(Vec::new());
        for (owner, entries) in &self.0 {
            if owner.attrs == integration.attrs {
                return entries;
            }
        }
        NONE
    }
}

impl Entries {
    /// The entries of the attributes that have one of these names.
    pub fn of(attrs: &[Attribute], names: &[&str]) -> Self {
        let mut entries = Vec::new();
        for attr in named(attrs, names) {
            let Meta::List(list) = &attr.meta else {
                continue;
            };
            let mut ignored = Errors::default();
            read_all(list.tokens.clone(), &mut ignored, &mut |input, _| {
                while let Ok(name) = Ident::parse_any(input) {
                    let argument = skip_value(input);
                    entries.push(ForeignEntry { name, argument });
                    skip_comma(input);
                }
            });
        }
        Self(entries)
    }

    pub fn get(&self, name: &str) -> Option<&ForeignEntry> {
        self.0.iter().find(|entry| entry.name == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// The `value` of `name = value`.
    pub fn value(&self, name: &str) -> Option<TokenStream> {
        self.get(name)?.value()
    }

    /// The same, if it is a `T`. Our output must parse, or the other crate's error is not shown.
    pub fn value_that_is<T: Parse>(&self, name: &str) -> Option<TokenStream> {
        let value = self.value(name)?;
        syn::parse2::<T>(value.clone()).ok()?;
        Some(value)
    }

    /// The `text` of `name = "text"`.
    pub fn string(&self, name: &str) -> Option<String> {
        Some(as_string(&self.value(name)?)?.value())
    }
}

impl ForeignEntry {
    /// The `value` of `name = value`.
    pub fn value(&self) -> Option<TokenStream> {
        after_equals(&self.argument)
    }
}

impl ToTokens for ForeignEntry {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.name.to_tokens(tokens);
        self.argument.to_tokens(tokens);
    }
}
