//! `#[frozen]` itself. An attribute sees fields before `cfg` and a derive after, so this only
//! passes the struct on to a derive.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::{
    errors::Errors,
    parse,
    syntax::{self, Attr, Item, ItemKind, Token},
};

pub fn frozen(args: TokenStream, input: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let tokens = syntax::lex(input.clone(), &mut errors);
    if !errors.is_empty() {
        return errors.into_tokens();
    }
    let (attrs, _) = Attr::parse_all(&tokens);
    let krate = parse::crate_path(&attrs).map_or_else(|| quote!(::immutable_core), syntax::stream);
    let message = match Item::kind_of(&tokens) {
        Some(ItemKind::Struct) => {
            return quote! {
                #[derive(#krate::__private::FrozenRecord)]
                #[#krate::__private::erase]
                #[__frozen(#args)]
                #input
            };
        }
        Some(ItemKind::Enum) => "`#[frozen]` needs a struct; for the deep check on an enum, use `#[derive(Immutable)]`",
        _ => "`#[frozen]` needs a struct: remove it from this item",
    };
    errors.at(Span::call_site(), message);
    let mut output = without_options(&tokens);
    output.extend(errors.into_tokens());
    output
}

/// The item less its `#[immutable(..)]`s, each of which would now be an error of its own.
fn without_options(mut tokens: &[Token]) -> TokenStream {
    let mut output = TokenStream::new();
    while let [first, rest @ ..] = tokens {
        tokens = rest;
        if first.is('#')
            && rest.first().and_then(|group| group.inner.first()).is_some_and(|name| name.word == "immutable")
        {
            tokens = &rest[1..];
        } else {
            output.extend([first.with_inner(without_options)]);
        }
    }
    output
}
