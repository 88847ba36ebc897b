//! Identifiers and spans for generated code.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;

use super::trees::{is_word, stream_of, trees_of};

/// A span at the same place in the source as `span`, which rustc treats as generated code.
///
/// Errors and go-to-definition then point to the user's token, while lints such as `dead_code` and
/// `deprecated` stay quiet.
pub fn generated(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The span of the first token. On stable Rust, one span cannot cover several tokens.
pub fn start_of(node: &dyn ToTokens) -> Span {
    match node.to_token_stream().into_iter().next() {
        Some(first) => first.span(),
        None => Span::call_site(),
    }
}

/// A copy of a path, in which `new_span` has replaced the span of each token.
pub fn respanned(path: &dyn ToTokens, new_span: &dyn Fn(Span) -> Span) -> TokenStream {
    let mut trees = trees_of(path.to_token_stream());
    for tree in &mut trees {
        // rustc tells from its span which crate `$crate` means.
        if !is_word(tree, "$crate") {
            tree.set_span(new_span(tree.span()));
        }
    }
    stream_of(trees)
}

/// The identifier's text, without `r#`.
pub fn label(ident: &Ident) -> String {
    let text = ident.to_string();
    match text.as_bytes() {
        [b'r', b'#', ..] => text[2..].to_owned(),
        _ => text,
    }
}

/// The identifier `name`, with `r#` if it is a keyword.
pub fn ident(name: &str, span: Span) -> Ident {
    if is_keyword(name) {
        Ident::new_raw(name, span)
    } else {
        Ident::new(name, span)
    }
}

/// The name of a type that accompanies a record, such as its builder. It is the name that the user
/// chose, or else the record's name followed by `suffix`.
pub fn companion(chosen: Option<&Ident>, record: &Ident, suffix: &str) -> Ident {
    if let Some(chosen) = chosen {
        return ident(&label(chosen), generated(chosen.span()));
    }
    let name = label(record) + suffix;
    Ident::new(&name, generated(record.span()))
}

/// Whether [`ident`] accepts `name`, which must consist of identifier characters.
pub fn is_usable(name: &str) -> bool {
    match name.as_bytes() {
        [] | [b'0'..=b'9' | b'$', ..] => false,
        // These cannot be raw identifiers.
        b"_" | b"crate" | b"self" | b"Self" | b"super" => false,
        [first, ..] if first.is_ascii() => true,
        _ => matches!(name.chars().next(), Some(first) if first.is_alphabetic()),
    }
}

/// The keywords of every edition. syn's own list is private, and lacks `gen`.
///
/// It matches on bytes, which is much faster than matching on strings in an unoptimised build.
#[rustfmt::skip]
fn is_keyword(name: &str) -> bool {
    matches!(
        name.as_bytes(),
        b"abstract" | b"as" | b"async" | b"await" | b"become" | b"box" | b"break" | b"const"
            | b"continue" | b"do" | b"dyn" | b"else" | b"enum" | b"extern" | b"false" | b"final"
            | b"fn" | b"for" | b"gen" | b"if" | b"impl" | b"in" | b"let" | b"loop" | b"macro"
            | b"match" | b"mod" | b"move" | b"mut" | b"override" | b"priv" | b"pub" | b"ref"
            | b"return" | b"static" | b"struct" | b"trait" | b"true" | b"try" | b"type"
            | b"typeof" | b"unsafe" | b"unsized" | b"use" | b"virtual" | b"where" | b"while"
            | b"yield"
    )
}
