//! Rewrites an integration's attribute for a struct in which `Self` or the record's name means
//! another type.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Lit, LitStr};

use super::Integration;
use crate::lang::{
    Rename,
    trees::{is_punct, stream_of, trees_of, with_contents},
};

impl Integration {
    /// The attribute, with `rename` applied to its code: both the tokens and the strings that hold
    /// code, as in `deserialize_with = "Port::read"`.
    pub fn relocate(&self, attr: &Attribute, rename: &Rename) -> TokenStream {
        let tokens = rename.tokens(attr.to_token_stream());
        match self.generator {
            Some(generator) => rename_in_strings(tokens, generator.entries_with_code(), rename),
            None => tokens,
        }
    }
}

fn rename_in_strings(tokens: TokenStream, entries: &[&str], rename: &Rename) -> TokenStream {
    let mut trees = trees_of(tokens);
    for index in 0..trees.len() {
        match &trees[..=index] {
            [.., TokenTree::Group(group)] => {
                let contents = rename_in_strings(group.stream(), entries, rename);
                trees[index] = with_contents(group, contents);
            }
            [
                ..,
                TokenTree::Ident(entry),
                equals,
                TokenTree::Literal(value),
            ] if is_punct(equals, '=') && entries.contains(&entry.to_string().as_str()) => {
                // The other crate reports a string that it cannot parse.
                if let Lit::Str(string) = Lit::new(value.clone())
                    && let Ok(code) = string.parse()
                {
                    let code = rename.tokens(code).to_string();
                    trees[index] = LitStr::new(&code, string.span()).token().into();
                }
            }
            _ => {}
        }
    }
    stream_of(trees)
}
