//! Turns [`Code`] into tokens, with as few calls to the compiler as it can.
//!
//! The loops here match on slices, because an unoptimised iterator costs several calls a step.

use std::{fmt, mem};

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};

use super::{
    Code,
    phrases::{Lexed, Phrase, Phrases, lex},
};

pub fn render(code: &Code) -> TokenStream {
    let mut renderer = Renderer { phrases: Phrases::new(), waiting: None, span: None, call_site: Span::call_site() };
    renderer.level(std::slice::from_ref(code))
}

struct Renderer {
    phrases: Phrases,
    /// The text since the last token.
    waiting: Option<Phrase>,
    /// Where text is placed, if not at the derive.
    span: Option<Span>,
    call_site: Span,
}

/// What is inside one pair of brackets so far.
struct Level {
    streams: Vec<TokenStream>,
    /// These follow the streams.
    trees: Vec<TokenTree>,
}

impl Level {
    fn push_stream(&mut self, stream: TokenStream) {
        self.end_trees();
        self.streams.push(stream);
    }

    fn end_trees(&mut self) {
        if self.trees.len() > 1 {
            self.streams.push(TokenStream::from_iter(mem::take(&mut self.trees)));
        } else if let Some(only) = self.trees.pop() {
            self.streams.push(TokenStream::from(only));
        }
    }
}

impl Renderer {
    fn level(&mut self, pieces: &[Code]) -> TokenStream {
        let mut level = Level { streams: Vec::new(), trees: Vec::with_capacity(16) };
        self.write(pieces, &mut level);
        self.flush(&mut level);
        if level.streams.is_empty() {
            return TokenStream::from_iter(level.trees);
        }
        level.end_trees();
        TokenStream::from_iter(level.streams)
    }

    fn write(&mut self, mut pieces: &[Code], level: &mut Level) {
        while let [piece, rest @ ..] = pieces {
            pieces = rest;
            match piece {
                Code::Empty => {}
                Code::Text(text) => self.waiting = Some(self.phrases.extend(self.waiting, text)),
                Code::Sequence(inner) => self.write(inner, level),
                _ => {
                    self.flush(level);
                    self.write_tokens(piece, level);
                }
            }
        }
    }

    fn write_tokens(&mut self, piece: &Code, level: &mut Level) {
        match piece {
            Code::Empty | Code::Text(_) | Code::Sequence(_) => {}
            Code::Tree(tree) => level.trees.push(tree.clone()),
            Code::Word(word) => level.trees.push(word_tree(word, self.span.unwrap_or(self.call_site))),
            Code::Stream(stream) => level.push_stream(stream.clone()),
            Code::Group(_, inner) if self.span.is_none() && is_text(inner) => {
                level.push_stream(lex(&format!("{}", Spelling(std::slice::from_ref(piece)))))
            }
            Code::Group(delimiter, inner) => {
                let mut group = Group::new(*delimiter, self.level(inner));
                if let Some(span) = self.span {
                    group.set_span(span);
                }
                level.trees.push(TokenTree::Group(group));
            }
            Code::At(span, code) => {
                let outer = self.span.replace(*span);
                self.write(std::slice::from_ref(code), level);
                self.flush(level);
                self.span = outer;
            }
        }
    }

    /// Moves the waiting text to `level`.
    fn flush(&mut self, level: &mut Level) {
        let Some(phrase) = self.waiting else { return };
        self.waiting = None;
        match (self.phrases.lexed(phrase), self.span) {
            (Lexed::Long(stream), None) => level.push_stream(stream.clone()),
            (Lexed::Long(stream), Some(span)) => {
                level.trees.extend(stream.clone().into_iter().map(|tree| place(tree, span)))
            }
            (Lexed::Short(trees), span) => {
                let mut trees = trees.as_slice();
                while let [tree, rest @ ..] = trees {
                    level.trees.push(if let Some(span) = span { place(tree.clone(), span) } else { tree.clone() });
                    trees = rest;
                }
            }
        }
    }
}

/// Whether it has no token with a span to keep, so that the compiler can lex it whole.
fn is_text(mut pieces: &[Code]) -> bool {
    while let [piece, rest @ ..] = pieces {
        match piece {
            Code::Empty | Code::Text(_) | Code::Word(_) => {}
            Code::Group(_, inner) | Code::Sequence(inner) if is_text(inner) => {}
            _ => return false,
        }
        pieces = rest;
    }
    true
}

/// Pieces that are all text. `format!` is compiled into std, and so is faster here than `push_str`.
struct Spelling<'c>(&'c [Code]);

impl fmt::Display for Spelling<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pieces = self.0;
        while let [piece, rest @ ..] = pieces {
            match piece {
                Code::Text(text) => f.write_str(text),
                Code::Word(word) => f.write_str(word),
                Code::Sequence(inner) => Spelling(inner).fmt(f),
                Code::Group(Delimiter::Brace, inner) => write!(f, "{{{}}}", Spelling(inner)),
                Code::Group(Delimiter::Bracket, inner) => write!(f, "[{}]", Spelling(inner)),
                Code::Group(_, inner) => write!(f, "({})", Spelling(inner)),
                Code::Empty | Code::Tree(_) | Code::Stream(_) | Code::At(..) => Ok(()),
            }?;
            pieces = rest;
        }
        Ok(())
    }
}

fn word_tree(word: &str, span: Span) -> TokenTree {
    match word.as_bytes() {
        [b'r', b'#', ..] => TokenTree::Ident(Ident::new_raw(&word[2..], span)),
        [b'0'..=b'9', ..] => place(Literal::usize_unsuffixed(word.parse().unwrap_or_default()).into(), span),
        _ => TokenTree::Ident(Ident::new(word, span)),
    }
}

fn place(mut tree: TokenTree, span: Span) -> TokenTree {
    if let TokenTree::Group(group) = &tree {
        tree =
            Group::new(group.delimiter(), group.stream().into_iter().map(|inner| place(inner, span)).collect()).into();
    }
    tree.set_span(span);
    tree
}
