//! The user's attributes, for a shadow struct with one of utoipa's derives.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Attribute;

use crate::{
    codegen::{docs::Docs, shadow::Scope},
    integrations::Integration,
    lang::attrs::named,
    parse::foreign_attrs::{Entries, ForeignEntry},
};

/// The attributes that `derive` reads, other than serde's.
pub fn for_shadow(attrs: &[Attribute], derive: &Integration, scope: &Scope) -> TokenStream {
    let mut tokens = Docs::of(attrs).tested();
    for attr in named(attrs, derive.attrs) {
        tokens.extend(moved(attr, derive, scope));
    }
    for attr in named(attrs, &["deprecated"]) {
        attr.to_tokens(&mut tokens);
    }
    tokens
}

/// The attribute for the shadow's scope, where the record has another name.
fn moved(attr: &Attribute, derive: &Integration, scope: &Scope) -> TokenStream {
    let Entries(entries) = Entries::of(std::slice::from_ref(attr), derive.attrs);
    if !entries.iter().any(takes_a_word) {
        return scope.code(attr.to_token_stream());
    }
    let mut moved = Vec::new();
    for entry in &entries {
        if takes_a_word(entry) {
            moved.push(entry.to_token_stream());
        } else {
            moved.push(scope.code(entry.to_token_stream()));
        }
    }
    let name = attr.path();
    quote!(#[#name(#(#moved),*)])
}

/// Whether the value is a word and not a type, so it stays even if the record has the same name, as
/// in `#[into_params(parameter_in = Query)] struct Query`.
fn takes_a_word(entry: &ForeignEntry) -> bool {
    ["as", "format", "parameter_in", "style"]
        .iter()
        .any(|name| entry.name == name)
}
