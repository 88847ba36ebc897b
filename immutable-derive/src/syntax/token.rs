//! Tokens that can be compared and sliced without a call to the compiler.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

use super::fragment;
use crate::errors::Errors;

/// Bounds our own recursion. Types have a lower limit of their own.
const MAX_BRACKETS: usize = 200;

pub struct Token {
    pub tree: TokenTree,
    /// An identifier's text, with its `r#`. Empty for other tokens.
    pub word: String,
    /// A punctuation mark, a group's opening bracket, or `NONE`.
    pub mark: char,
    /// A group's contents.
    pub inner: Vec<Token>,
}

impl Token {
    const NONE: char = '\0';
    /// The mark of the invisible group around a `macro_rules!` fragment, until it is dissolved.
    pub(super) const FRAGMENT: char = ' ';

    pub fn is(&self, mark: char) -> bool {
        self.mark == mark
    }

    pub fn is_word(&self) -> bool {
        !self.word.is_empty()
    }

    pub fn is_group(&self) -> bool {
        matches!(self.mark, '(' | '[' | '{')
    }

    /// Whether this mark is glued to the next, as the first of `::` is.
    pub fn is_joint(&self) -> bool {
        matches!(&self.tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint)
    }

    pub fn span(&self) -> Span {
        self.tree.span()
    }

    /// The word less its `r#`.
    pub fn name(&self) -> &str {
        if let [b'r', b'#', ..] = self.word.as_bytes() { &self.word[2..] } else { &self.word }
    }

    /// The value of a string literal.
    pub fn string(&self) -> Option<String> {
        let TokenTree::Literal(_) = &self.tree else { return None };
        syn::parse2::<syn::LitStr>(self.tree.clone().into()).ok().map(|literal| literal.value())
    }

    /// This token; if it is a group, with its contents rewritten.
    pub fn with_inner(&self, rewrite: impl FnOnce(&[Self]) -> TokenStream) -> TokenTree {
        match &self.tree {
            TokenTree::Group(group) => regroup(group.delimiter(), rewrite(&self.inner), group.span()),
            other => other.clone(),
        }
    }

    pub(super) fn parenthesized(inner: Vec<Self>, span: Span) -> Self {
        let tree = regroup(Delimiter::Parenthesis, stream(&inner), Span::call_site().located_at(span));
        Self { tree, word: String::new(), mark: '(', inner }
    }
}

fn regroup(delimiter: Delimiter, inner: TokenStream, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, inner);
    group.set_span(span);
    TokenTree::Group(group)
}

/// Reads `input`, with the fragments of `macro_rules!` dissolved into it.
pub fn lex(input: TokenStream, errors: &mut Errors) -> Vec<Token> {
    read(input, 0).map(|(tokens, _)| tokens).unwrap_or_else(|span| {
        errors.at(
            span,
            format!("brackets are nested more than {MAX_BRACKETS} deep: give the inner part a name of its own"),
        );
        Vec::new()
    })
}

/// Also tells whether there was a fragment, at any depth.
fn read(input: TokenStream, depth: usize) -> Result<(Vec<Token>, bool), Span> {
    let mut tokens = Vec::new();
    let (mut here, mut below) = (false, false);
    for tree in input {
        let mut token = Token { tree, word: String::new(), mark: Token::NONE, inner: Vec::new() };
        match &token.tree {
            TokenTree::Ident(ident) => token.word = ident.to_string(),
            TokenTree::Punct(punct) => token.mark = punct.as_char(),
            TokenTree::Literal(_) => {}
            TokenTree::Group(group) if depth == MAX_BRACKETS => return Err(group.span_open()),
            TokenTree::Group(group) => {
                let (inner, changed) = read(group.stream(), depth + 1)?;
                token.inner = inner;
                token.mark = match group.delimiter() {
                    Delimiter::Parenthesis => '(',
                    Delimiter::Bracket => '[',
                    Delimiter::Brace => '{',
                    Delimiter::None => Token::FRAGMENT,
                };
                here |= token.is(Token::FRAGMENT);
                if changed {
                    token.tree = token.with_inner(stream);
                    below = true;
                }
            }
        }
        tokens.push(token);
    }
    Ok((if here { fragment::dissolve(tokens) } else { tokens }, here || below))
}

pub fn stream(tokens: &[Token]) -> TokenStream {
    tokens.iter().map(|token| token.tree.clone()).collect()
}

/// Whether any identifier, at any depth, passes `test`.
pub fn any_word(tokens: &[Token], test: &dyn Fn(&str) -> bool) -> bool {
    tokens.iter().any(|token| if token.is_word() { test(&token.word) } else { any_word(&token.inner, test) })
}

/// The index of the first `mark` outside `<..>`, in tokens that are types and not expressions.
pub fn find(tokens: &[Token], mark: char) -> Option<usize> {
    let (mut depth, mut previous, mut index) = (0_usize, Token::NONE, 0);
    while index < tokens.len() {
        let current = tokens[index].mark;
        let arrow = current == '>' && previous == '-';
        if current == mark && depth == 0 && !arrow {
            return Some(index);
        } else if current == '<' {
            depth += 1;
        } else if current == '>' && !arrow {
            depth = depth.saturating_sub(1);
        }
        previous = current;
        index += 1;
    }
    None
}

/// Splits a list of types, fields or parameters at its commas.
pub fn split(mut tokens: &[Token]) -> Vec<&[Token]> {
    let mut parts = Vec::new();
    while let Some(comma) = find(tokens, ',') {
        parts.push(&tokens[..comma]);
        tokens = &tokens[comma + 1..];
    }
    if !tokens.is_empty() {
        parts.push(tokens);
    }
    parts
}

/// For tokens that start with `<`: what is inside the angle brackets, and what follows them.
pub fn angled(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    let (_, rest) = tokens.split_first().filter(|(open, _)| open.is('<'))?;
    let close = find(rest, '>')?;
    Some((&rest[..close], &rest[close + 1..]))
}

/// What follows a leading `::`.
pub fn after_colons(tokens: &[Token]) -> Option<&[Token]> {
    match tokens {
        [first, second, rest @ ..] if first.is(':') && second.is(':') && first.is_joint() => Some(rest),
        _ => None,
    }
}
