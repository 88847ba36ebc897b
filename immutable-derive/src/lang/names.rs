//! Identifiers and spans for generated code.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

/// `span`'s place in the source, as a part of the expansion.
///
/// Errors and go-to-definition land on the user's token. Lints such as `dead_code` and
/// `deprecated` see generated code.
pub fn generated(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The span of the first token, which on stable Rust is all that one span can cover.
pub fn start_of(node: &impl ToTokens) -> Span {
    node.to_token_stream()
        .into_iter()
        .next()
        .map_or_else(Span::call_site, |first| first.span())
}

/// A path with `span` giving each token's new span. `$crate` is found by its span, and so stays as it is.
pub fn respanned(path: &impl ToTokens, span: impl Fn(Span) -> Span) -> TokenStream {
    let respan = |mut tree: TokenTree| {
        if !matches!(&tree, TokenTree::Ident(ident) if ident == "$crate") {
            tree.set_span(span(tree.span()));
        }
        tree
    };
    path.to_token_stream().into_iter().map(respan).collect()
}

/// The identifier's text, less `r#`.
pub fn label(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// The identifier `name`, raw if it must be.
pub fn ident(name: &str, span: Span) -> Ident {
    if is_keyword(name) {
        Ident::new_raw(name, span)
    } else {
        Ident::new(name, span)
    }
}

/// The name of a type that goes with `record`: the user's choice, or the record's with `suffix`.
pub fn companion(chosen: Option<&Ident>, record: &Ident, suffix: &str) -> Ident {
    match chosen {
        Some(chosen) => ident(&label(chosen), generated(chosen.span())),
        None => Ident::new(
            &format!("{}{suffix}", label(record)),
            generated(record.span()),
        ),
    }
}

/// Whether a run of identifier characters is an identifier, with `r#` if need be.
pub fn is_usable(name: &str) -> bool {
    match name.as_bytes() {
        [] | [b'0'..=b'9' | b'$', ..] | b"_" | b"crate" | b"self" | b"Self" | b"super" => false,
        [0..128, ..] => true,
        _ => name.starts_with(char::is_alphabetic),
    }
}

/// The keywords of every edition. syn's own list is private, and lacks `gen`.
#[rustfmt::skip]
fn is_keyword(name: &str) -> bool {
    matches!(
        name.as_bytes(),
        b"abstract" | b"as" | b"async" | b"await" | b"become" | b"box" | b"break" | b"const" | b"continue" | b"do"
            | b"dyn" | b"else" | b"enum" | b"extern" | b"false" | b"final" | b"fn" | b"for" | b"gen" | b"if" | b"impl"
            | b"in" | b"let" | b"loop" | b"macro" | b"match" | b"mod" | b"move" | b"mut" | b"override" | b"priv" | b"pub"
            | b"ref" | b"return" | b"static" | b"struct" | b"trait" | b"true" | b"try" | b"type" | b"typeof" | b"unsafe"
            | b"unsized" | b"use" | b"virtual" | b"where" | b"while" | b"yield"
    )
}
