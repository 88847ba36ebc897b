//! Turns [`Code`] into tokens, with as few calls to the compiler as it can.

use std::{collections::BTreeMap, mem};

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use super::{Code, Part};

/// Up to this many bytes, text is cheaper to copy token by token than to splice in as a stream.
const SHORT: usize = 14;

pub fn render(code: &Code) -> TokenStream {
    let mut renderer = Renderer::default();
    let mut level = Level::default();
    renderer.write(code, &mut level);
    renderer.finish(level)
}

#[derive(Default)]
struct Renderer {
    /// The text since the last token.
    text: String,
    /// Where that text is placed, if not at the derive.
    span: Option<Span>,
    lexed: BTreeMap<usize, Vec<(String, Lexed)>>,
}

enum Lexed {
    Short(Vec<TokenTree>),
    Long(TokenStream),
}

/// What is inside one pair of brackets so far.
#[derive(Default)]
struct Level {
    streams: Vec<TokenStream>,
    /// These follow the streams.
    trees: Vec<TokenTree>,
}

impl Level {
    fn push_stream(&mut self, stream: TokenStream) {
        if !self.trees.is_empty() {
            self.streams.push(TokenStream::from_iter(mem::take(&mut self.trees)));
        }
        self.streams.push(stream);
    }
}

impl Renderer {
    fn write(&mut self, code: &Code, level: &mut Level) {
        let mut parts = code.parts();
        while let [part, rest @ ..] = parts {
            parts = rest;
            match part {
                Part::Text(text) if text.is_empty() => {}
                Part::Text(text) => {
                    self.text.push_str(text);
                    self.text.push_str(" ");
                }
                Part::Code(code) => self.write(code, level),
                Part::Tree(tree) => {
                    self.flush(level);
                    level.trees.push(tree.clone());
                }
                Part::Trees(trees) => {
                    self.flush(level);
                    level.trees.extend_from_slice(trees);
                }
                Part::Stream(stream) => {
                    self.flush(level);
                    level.push_stream(stream.clone());
                }
                Part::Group(delimiter, inner) => {
                    self.flush(level);
                    let group = self.group(*delimiter, inner);
                    level.trees.push(group);
                }
                Part::At(span, code) => {
                    self.flush(level);
                    let outer = self.span.replace(*span);
                    self.write(code, level);
                    self.flush(level);
                    self.span = outer;
                }
            }
        }
    }

    fn group(&mut self, delimiter: Delimiter, code: &Code) -> TokenTree {
        let mut level = Level::default();
        self.write(code, &mut level);
        let mut group = Group::new(delimiter, self.finish(level));
        if let Some(span) = self.span {
            group.set_span(span);
        }
        TokenTree::Group(group)
    }

    fn finish(&mut self, mut level: Level) -> TokenStream {
        self.flush(&mut level);
        let last = TokenStream::from_iter(level.trees);
        if level.streams.is_empty() {
            return last;
        }
        level.streams.push(last);
        TokenStream::from_iter(level.streams)
    }

    /// Moves the waiting text to `level`.
    fn flush(&mut self, level: &mut Level) {
        if self.text.is_empty() {
            return;
        }
        let known = self.lexed.entry(self.text.len()).or_default();
        let index = known.iter().position(|(text, _)| *text == self.text).unwrap_or_else(|| {
            known.push((self.text.clone(), lex(&self.text)));
            known.len() - 1
        });
        match (&known[index].1, self.span) {
            (Lexed::Short(trees), None) => level.trees.extend_from_slice(trees),
            (Lexed::Long(stream), None) => level.push_stream(stream.clone()),
            (Lexed::Short(trees), Some(span)) => level.trees.extend(trees.iter().map(|tree| place(tree.clone(), span))),
            (Lexed::Long(stream), Some(span)) => {
                level.trees.extend(stream.clone().into_iter().map(|tree| place(tree, span)))
            }
        }
        self.text.clear();
    }
}

fn lex(text: &str) -> Lexed {
    let stream: TokenStream = text.parse().expect("`code!` made this text from tokens");
    if text.len() <= SHORT { Lexed::Short(stream.into_iter().collect()) } else { Lexed::Long(stream) }
}

fn place(mut tree: TokenTree, span: Span) -> TokenTree {
    if let TokenTree::Group(group) = &tree {
        tree =
            Group::new(group.delimiter(), group.stream().into_iter().map(|inner| place(inner, span)).collect()).into();
    }
    tree.set_span(span);
    tree
}
