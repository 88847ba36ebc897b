//! Identifiers for generated code.

use proc_macro2::{Ident, Span, TokenTree};

use super::Token;
use crate::code::Code;

/// `span`'s place in the source, as a part of the expansion.
///
/// Errors and go-to-definition land on the user's token. Lints such as `dead_code` and
/// `deprecated` see generated code.
pub fn generated(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The token as a part of the expansion. `$crate` is found by its span, and so stays as it is.
pub fn relocated(token: &Token) -> TokenTree {
    let mut tree = token.tree.clone();
    if token.word != "$crate" {
        tree.set_span(generated(token.span()));
    }
    tree
}

/// The identifier `name`, raw if it must be.
pub fn ident(name: &str, span: Span) -> Ident {
    if is_keyword(name) { Ident::new_raw(name, span) } else { Ident::new(name, span) }
}

/// [`ident`], where it needs no span; or a tuple index.
pub fn word(name: &str) -> Code {
    Code::Word(if is_keyword(name) { format!("r#{name}").into() } else { name.into() })
}

/// Whether a run of identifier characters is an identifier, with `r#` if need be.
pub fn is_usable(name: &str) -> bool {
    match name.as_bytes() {
        [] | [b'0'..=b'9', ..] | b"_" | b"crate" | b"self" | b"Self" | b"super" => false,
        [0..128, ..] => true,
        _ => name.starts_with(char::is_alphabetic),
    }
}

/// Matches bytes, which compiles to comparisons in place, where text would call a function for each word.
#[rustfmt::skip]
pub fn is_keyword(name: &str) -> bool {
    matches!(
        name.as_bytes(),
        b"abstract" | b"as" | b"async" | b"await" | b"become" | b"box" | b"break" | b"const" | b"continue" | b"do"
            | b"dyn" | b"else" | b"enum" | b"extern" | b"false" | b"final" | b"fn" | b"for" | b"gen" | b"if" | b"impl"
            | b"in" | b"let" | b"loop" | b"macro" | b"match" | b"mod" | b"move" | b"mut" | b"override" | b"priv" | b"pub"
            | b"ref" | b"return" | b"static" | b"struct" | b"trait" | b"true" | b"try" | b"type" | b"typeof" | b"unsafe"
            | b"unsized" | b"use" | b"virtual" | b"where" | b"while" | b"yield"
    )
}
