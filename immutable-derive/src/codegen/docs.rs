//! The docs of generated items: our own lines, and copies of the user's.
//!
//! A field's docs are copied to several items, and `cargo test` runs an example once for each copy.
//! So one copy is [`Docs::tested`], and the others hide their examples from it.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Expr, Lit, LitStr, Meta};

use crate::lang::text;

/// The most bytes of the user's code to show in one place.
const MAX_CODE_LENGTH: usize = 200;

/// `/// text`. It has the leading space of a doc comment, so that rustdoc unindents all lines
/// alike.
pub fn line(text: &str) -> TokenStream {
    let text = format!(" {text}");
    quote!(#[doc = #text])
}

/// The user's expression as inline code.
pub fn expr(expr: &Expr) -> String {
    code(&text(expr))
}

/// Any text as inline code, in which Markdown has no effect. A very long text is cut short.
pub fn code(source: &str) -> String {
    let mut content = String::new();
    for c in source.chars() {
        if content.len() >= MAX_CODE_LENGTH {
            content.push('…');
            break;
        }
        if c.is_control() || is_direction_mark(c) {
            content.push_str(&c.escape_default().to_string());
        } else {
            content.push(c);
        }
    }
    if !content.is_empty() && !content.contains('`') {
        return format!("`{content}`");
    }
    // The delimiter must be longer than any run of backticks inside.
    let mut delimiter = "``".to_owned();
    while content.contains(delimiter.as_str()) {
        delimiter.push('`');
    }
    format!("{delimiter} {content} {delimiter}")
}

/// rustc rejects these characters in a literal, since they can make code look like other code.
fn is_direction_mark(c: char) -> bool {
    matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The user's docs on one item.
#[derive(Clone)]
pub struct Docs(Vec<Piece>);

/// The value of one `#[doc = ..]`.
#[derive(Clone)]
enum Piece {
    Text(String, Span),
    /// A call such as `include_str!(..)`, whose text we cannot see.
    Macro(TokenStream),
}

/// How an intra-doc link to `Self` can start.
const LINKS_TO_SELF: &[&str] = &[
    "[`Self`",
    "[`Self::",
    "[Self]",
    "[Self::",
    "](Self)",
    "](Self::",
    "]: Self::",
];

impl Docs {
    pub fn of(attrs: &[Attribute]) -> Self {
        let mut pieces = Vec::new();
        for attr in attrs {
            if let Meta::NameValue(pair) = &attr.meta
                && pair.path.is_ident("doc")
            {
                pieces.push(Piece::new(&pair.value));
            }
        }
        Self(pieces)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Makes links to `Self` point to `name`, for an item in which `Self` is not the record.
    pub fn with_self_as(mut self, name: &str) -> Self {
        for piece in &mut self.0 {
            if let Piece::Text(text, _) = piece {
                for &link in LINKS_TO_SELF {
                    *text = text.replace(link, &link.replace("Self", name));
                }
            }
        }
        self
    }

    /// All the docs, for the one item whose examples are run.
    ///
    /// ```text
    /// #[doc = " The port to listen on."]
    /// ```
    pub fn tested(&self) -> TokenStream {
        let mut attrs = TokenStream::new();
        for piece in &self.0 {
            attrs.extend(quote!(#[doc = #piece]));
        }
        attrs
    }

    /// All the docs. If they may have an example, they are hidden from `cargo test`.
    ///
    /// ```text
    /// #[cfg_attr(not(doctest), doc = " The port to listen on.")]
    /// ```
    pub fn untested(&self) -> TokenStream {
        if !self.0.iter().any(Piece::may_have_example) {
            return self.tested();
        }
        let mut attrs = TokenStream::new();
        for piece in &self.0 {
            attrs.extend(quote!(#[cfg_attr(not(doctest), doc = #piece)]));
        }
        attrs
    }

    /// The first paragraph, and the `[name]: target` lines that its links may need.
    pub fn summary(&self) -> TokenStream {
        let mut kept = Vec::new();
        let mut has_ended = false;
        for piece in &self.0 {
            let Piece::Text(text, span) = piece else {
                if !has_ended {
                    kept.push(piece.clone());
                }
                continue;
            };
            for line in text.split('\n') {
                let is_blank = line.trim().is_empty();
                if is_fence(line) || (is_blank && !kept.is_empty()) {
                    has_ended = true;
                }
                if has_ended && is_link_target(line) {
                    kept.push(Piece::Text(format!("\n{line}"), *span));
                } else if !has_ended && !is_blank {
                    kept.push(Piece::Text(line.to_owned(), *span));
                }
            }
        }
        Self(kept).untested()
    }
}

impl Piece {
    fn new(value: &Expr) -> Self {
        if let Expr::Lit(literal) = value
            && let Lit::Str(text) = &literal.lit
        {
            Self::Text(text.value(), text.span())
        } else {
            Self::Macro(value.to_token_stream())
        }
    }

    fn may_have_example(&self) -> bool {
        let Self::Text(text, _) = self else {
            return true;
        };
        for line in text.split('\n') {
            if is_fence(line) || line.starts_with("    ") {
                return true;
            }
        }
        false
    }
}

impl ToTokens for Piece {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Text(text, span) => LitStr::new(text, *span).to_tokens(tokens),
            Self::Macro(call) => call.to_tokens(tokens),
        }
    }
}

/// Whether the line opens or closes a block of code.
fn is_fence(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("```") || line.starts_with("~~~")
}

fn is_link_target(line: &str) -> bool {
    line.trim_start().starts_with('[') && line.contains("]: ")
}
