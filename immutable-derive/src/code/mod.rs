//! Output in the making: `code!` reads like `quote!`, at a fraction of its cost.
//!
//! Users run this crate unoptimised, where `quote!` pays for every token and calls the compiler at
//! every hole. `code!` only notes its pieces: its own tokens as text, and the user's as tokens, which
//! keep their spans. [`Code::into_tokens`] then has the compiler lex each distinct text once.

mod holes;
mod phrases;
mod render;
mod template;

use std::rc::Rc;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

pub(crate) use self::template::{code, pieces};
pub use self::{
    holes::ToCode,
    template::{Piece, fill},
};
use crate::syntax::name::generated;

#[derive(Clone)]
pub enum Code {
    Empty,
    /// Whole tokens with their brackets balanced, that cannot run into their neighbours.
    Text(&'static str),
    /// An identifier or a tuple index that needs no span of its own.
    Word(Rc<str>),
    Tree(TokenTree),
    Stream(TokenStream),
    Group(Delimiter, Rc<[Self]>),
    Sequence(Rc<[Self]>),
    /// Code whose text and words are placed at a span.
    At(Span, Rc<Self>),
}

impl Code {
    pub fn of(value: impl ToCode) -> Self {
        value.to_code()
    }

    /// For long text that has no hole.
    pub fn lex(text: &str) -> Self {
        Self::Stream(phrases::lex(text))
    }

    /// Places our own tokens at `span`, so that an error in them points there.
    pub fn at(self, span: Span) -> Self {
        Self::At(generated(span), Rc::new(self))
    }

    pub fn into_tokens(self) -> TokenStream {
        render::render(&self)
    }
}

impl From<Vec<Self>> for Code {
    fn from(pieces: Vec<Self>) -> Self {
        if pieces.is_empty() { Self::Empty } else { Self::Sequence(pieces.into()) }
    }
}

impl<T: ToCode> FromIterator<T> for Code {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        gather(items).into()
    }
}

/// The items, each followed by a comma.
pub fn list<T: ToCode>(items: impl IntoIterator<Item = T>) -> Code {
    let mut items = items.into_iter();
    drain(&mut || items.next(), true).into()
}

/// `collect`, which would compile all of `Vec`'s machinery again for each caller's iterator.
pub fn gather<T: ToCode>(items: impl IntoIterator<Item = T>) -> Vec<Code> {
    let mut items = items.into_iter();
    drain(&mut || items.next(), false)
}

fn drain<T: ToCode>(next: &mut dyn FnMut() -> Option<T>, with_commas: bool) -> Vec<Code> {
    let mut pieces = Vec::new();
    while let Some(item) = next() {
        pieces.push(item.to_code());
        if with_commas {
            pieces.push(code!(,));
        }
    }
    pieces
}
