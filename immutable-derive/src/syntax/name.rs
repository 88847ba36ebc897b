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
    !matches!(name, "" | "_" | "crate" | "self" | "Self" | "super")
        && name.starts_with(|c: char| c == '_' || c.is_alphabetic())
}

pub fn is_keyword(name: &str) -> bool {
    match name.len() {
        2 => matches!(name, "as" | "do" | "fn" | "if" | "in"),
        3 => matches!(name, "box" | "dyn" | "for" | "gen" | "let" | "mod" | "mut" | "pub" | "ref" | "try" | "use"),
        4 => matches!(name, "else" | "enum" | "impl" | "loop" | "move" | "priv" | "true" | "type"),
        5 => matches!(
            name,
            "async"
                | "await"
                | "break"
                | "const"
                | "false"
                | "final"
                | "macro"
                | "match"
                | "trait"
                | "where"
                | "while"
                | "yield"
        ),
        6 => matches!(name, "become" | "extern" | "return" | "static" | "struct" | "typeof" | "unsafe"),
        7 | 8 => matches!(name, "unsized" | "virtual" | "abstract" | "continue" | "override"),
        _ => false,
    }
}
