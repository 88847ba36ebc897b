//! Runs of fixed text, each lexed once for a record.
//!
//! A run is known by the addresses of its pieces, so finding it again copies and compares no text.

use std::{fmt, ptr};

use proc_macro2::{Punct, Spacing, TokenStream, TokenTree};

const BUCKETS: usize = 127;
/// Up to this many bytes, text is cheaper to copy token by token than to splice in as a stream.
const SHORT: usize = 15;

/// A run of text: the place of its last piece in [`Phrases`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Phrase(usize);

pub enum Lexed {
    Short(Vec<TokenTree>),
    Long(TokenStream),
}

struct Piece {
    before: usize,
    text: &'static str,
    /// The next piece in the same bucket.
    next: usize,
    /// The run that ends here, once it has been asked for.
    lexed: Option<Lexed>,
}

pub struct Phrases {
    pieces: Vec<Piece>,
    buckets: [usize; BUCKETS],
}

impl Phrases {
    pub fn new() -> Self {
        let mut pieces = Vec::with_capacity(64);
        pieces.push(Piece { before: 0, text: "", next: 0, lexed: None });
        Self { pieces, buckets: [0; BUCKETS] }
    }

    /// `before`, and then `text`.
    pub fn extend(&mut self, before: Option<Phrase>, text: &'static str) -> Phrase {
        let before = if let Some(Phrase(index)) = before { index } else { 0 };
        let bucket = &mut self.buckets[(text.as_ptr() as usize ^ before) % BUCKETS];
        let (pieces, mut index) = (self.pieces.as_slice(), *bucket);
        while index != 0 {
            let piece = &pieces[index];
            if piece.before == before && ptr::eq(piece.text, text) {
                return Phrase(index);
            }
            index = piece.next;
        }
        self.pieces.push(Piece { before, text, next: *bucket, lexed: None });
        *bucket = self.pieces.len() - 1;
        Phrase(*bucket)
    }

    pub fn lexed(&mut self, Phrase(last): Phrase) -> &Lexed {
        let pieces = self.pieces.as_mut_slice();
        let text = if pieces[last].lexed.is_none() { format!("{}", Spelling(pieces, last)) } else { String::new() };
        pieces[last].lexed.get_or_insert_with(|| match text.as_bytes() {
            [b' ', mark, b' '] if b",:;&<>=".contains(mark) => {
                Lexed::Short(vec![Punct::new(char::from(*mark), Spacing::Alone).into()])
            }
            bytes if bytes.len() <= SHORT => Lexed::Short(lex(&text).into_iter().collect()),
            _ => Lexed::Long(lex(&text)),
        })
    }
}

/// The run that ends at this piece.
struct Spelling<'p>(&'p [Piece], usize);

impl fmt::Display for Spelling<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Piece { before, text, .. } = self.0[self.1];
        if before != 0 {
            Spelling(self.0, before).fmt(f)?;
        }
        f.write_str(text)
    }
}

pub fn lex(text: &str) -> TokenStream {
    // proc-macro2 would first run the text through a lexer of its own.
    let stream = match proc_macro::is_available() {
        true => text.parse::<proc_macro::TokenStream>().ok().map(TokenStream::from),
        false => text.parse().ok(),
    };
    stream.expect("our own text is whole tokens")
}
