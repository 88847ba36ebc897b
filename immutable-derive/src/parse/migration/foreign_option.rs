//! An option of another library, parsed without knowing its grammar.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{Token, ext::IdentExt, parse::ParseStream};

use crate::{
    errors::Errors,
    lang::text,
    parse::stream::{after_equals, as_string, read_all, skip_comma, skip_value},
};

/// `name`, `name = value` or `name(option, ..)`.
pub struct ForeignOption {
    /// Empty for a value that stands alone in a list.
    pub name: String,
    /// All that follows the name.
    pub argument: TokenStream,
    pub value: Option<TokenStream>,
    pub list: Vec<Self>,
}

impl ForeignOption {
    pub fn new(name: String, argument: TokenStream) -> Self {
        let mut list = Vec::new();
        if let Some(TokenTree::Group(group)) = argument.clone().into_iter().next()
            && group.delimiter() == Delimiter::Parenthesis
        {
            read_all(group.stream(), &mut Errors::default(), &mut |input, _| {
                while !input.is_empty() {
                    list.push(Self::read(input));
                    skip_comma(input);
                }
            });
        }
        Self {
            name,
            value: after_equals(&argument),
            argument,
            list,
        }
    }

    /// Reads one item of a list.
    fn read(input: ParseStream<'_>) -> Self {
        let is_path = input.peek2(Token![::]);
        if !is_path && let Ok(name) = Ident::parse_any(input) {
            return Self::new(name.to_string(), skip_value(input));
        }
        let value = skip_value(input);
        Self::new(String::new(), quote!(= #value))
    }

    /// The one value that it carries, in any of the forms `= f`, `(f)` and `(function = "f")`.
    pub fn payload(&self) -> Option<TokenStream> {
        if self.value.is_some() {
            return self.value.clone();
        }
        // An error code is the payload only if there is nothing else.
        let mut main_item = self.list.first()?;
        for item in &self.list {
            if item.name != "code" {
                main_item = item;
                break;
            }
        }
        if main_item.value.is_some() {
            return main_item.value.clone();
        }
        main_item.as_text().parse().ok()
    }

    /// The payload as text. A string literal gives its contents.
    pub fn unquoted_payload(&self) -> Option<String> {
        let payload = self.payload()?;
        match as_string(&payload) {
            Some(string) => Some(string.value()),
            None => Some(payload.to_string()),
        }
    }

    pub fn as_text(&self) -> String {
        match &self.value {
            Some(value) => format!("{} = {value}", self.name),
            None => format!("{}{}", self.name, text(&self.argument)),
        }
    }
}
