//! The docs of generated items: ours, and copies of the user's.
//!
//! rustdoc runs an example wherever it stands, so only one copy of a field's docs may show it one.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Attribute, Expr, ExprLit, Lit, LitStr};

use crate::lang::attrs::is_doc_text;

/// A line of our own. The space is that of `///`, so that rustdoc unindents all lines alike.
pub fn line(text: &str) -> TokenStream {
    let text = format!(" {text}");
    quote!(#[doc = #text])
}

/// The user's docs on one item.
#[derive(Clone)]
pub struct Docs(Vec<Piece>);

#[derive(Clone)]
enum Piece {
    Text(String, Span),
    /// Such as `include_str!(..)`, whose text we cannot see.
    Macro(TokenStream),
}

impl Docs {
    pub fn of(attrs: &[Attribute]) -> Self {
        let values = attrs
            .iter()
            .filter(|attr| is_doc_text(attr))
            .filter_map(|attr| attr.meta.require_name_value().ok());
        let pieces = values.map(|pair| match &pair.value {
            Expr::Lit(ExprLit {
                lit: Lit::Str(text),
                ..
            }) => Piece::Text(text.value(), text.span()),
            value => Piece::Macro(quote!(#value)),
        });
        Self(pieces.collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// For an item in which `Self` is not the record.
    pub fn with_self_as(mut self, name: &str) -> Self {
        for piece in &mut self.0 {
            let Piece::Text(text, _) = piece else {
                continue;
            };
            for (open, close) in [("[`", "`"), ("[", "]"), ("](", ")"), ("]: ", "::")] {
                for close in [close, "::"] {
                    *text = text.replace(
                        &format!("{open}Self{close}"),
                        &format!("{open}{name}{close}"),
                    );
                }
            }
        }
        self
    }

    /// All of it, for the one item whose examples are run.
    pub fn tested(&self) -> TokenStream {
        let values = self.0.iter().map(Piece::value);
        quote!(#(#[doc = #values])*)
    }

    /// All of it, with the examples out of the sight of `cargo test`.
    pub fn untested(&self) -> TokenStream {
        let may_have_example = |piece: &Piece| match piece {
            Piece::Text(text, _) => text
                .lines()
                .any(|line| is_fence(line) || line.starts_with("    ")),
            Piece::Macro(_) => true,
        };
        if !self.0.iter().any(may_have_example) {
            return self.tested();
        }
        let values = self.0.iter().map(Piece::value);
        quote!(#(#[cfg_attr(not(doctest), doc = #values)])*)
    }

    /// The first paragraph, and the targets of its links.
    pub fn summary(&self) -> TokenStream {
        let mut kept = Vec::new();
        let mut has_ended = false;
        for piece in &self.0 {
            let Piece::Text(text, span) = piece else {
                kept.extend((!has_ended).then(|| piece.clone()));
                continue;
            };
            for line in text.split('\n') {
                has_ended |= is_fence(line) || line.trim().is_empty() && !kept.is_empty();
                if has_ended && line.trim_start().starts_with('[') && line.contains("]: ") {
                    kept.push(Piece::Text(format!("\n{line}"), *span));
                } else if !has_ended && !line.trim().is_empty() {
                    kept.push(Piece::Text(line.to_owned(), *span));
                }
            }
        }
        Self(kept).untested()
    }
}

impl Piece {
    fn value(&self) -> TokenStream {
        match self {
            Self::Text(text, span) => quote::ToTokens::into_token_stream(LitStr::new(text, *span)),
            Self::Macro(call) => call.clone(),
        }
    }
}

fn is_fence(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("```") || line.starts_with("~~~")
}
