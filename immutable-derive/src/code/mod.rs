//! Output in the making: `code!` reads like `quote!`, at a fraction of its cost.
//!
//! Users run this crate unoptimised, where `quote!` pays for every token and calls the compiler at
//! every hole. `code!` only notes its pieces: its own tokens as text, and the user's as tokens, which
//! keep their spans. [`Code::into_tokens`] then has the compiler lex each distinct text once.

mod holes;
mod phrases;
mod render;

use std::rc::Rc;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

pub use self::holes::ToCode;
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

/// Like `quote!`, less its repetitions: see [`list`] and `collect`. `#x` takes anything [`ToCode`].
macro_rules! code {
    ($($tokens:tt)*) => { $crate::code::pieces!(whole [] [] $($tokens)*) };
}

/// `what to make [finished pieces] [the text so far] the rest`
macro_rules! pieces {
    (whole [] []) => { $crate::code::Code::Empty };
    (whole [$only:expr,] []) => { $only };
    (whole [$($done:tt)*] []) => { $crate::code::Code::Sequence($crate::code::share([$($done)*])) };
    ($delimiter:ident [$($done:tt)*] []) => {
        $crate::code::Code::Group(proc_macro2::Delimiter::$delimiter, $crate::code::share([$($done)*]))
    };

    // Brackets that plainly have no hole stay text.
    ($make:ident $done:tt [$($text:tt)*] # [$name:ident $(= $value:literal)?] $($rest:tt)*) => {
        $crate::code::pieces!($make $done [$($text)* #[$name $(= $value)?]] $($rest)*)
    };
    ($make:ident $done:tt [$($text:tt)*] ($(& $receiver:ident)?) $($rest:tt)*) => {
        $crate::code::pieces!($make $done [$($text)* ($(& $receiver)?)] $($rest)*)
    };

    ($make:ident [$($done:tt)*] [] # $hole:ident $($rest:tt)*) => {
        $crate::code::pieces!($make [$($done)* $crate::code::ToCode::to_code(&$hole),] [] $($rest)*)
    };
    ($make:ident [$($done:tt)*] [] ($($inner:tt)*) $($rest:tt)*) => {
        $crate::code::pieces!($make [$($done)* $crate::code::pieces!(Parenthesis [] [] $($inner)*),] [] $($rest)*)
    };
    ($make:ident [$($done:tt)*] [] [$($inner:tt)*] $($rest:tt)*) => {
        $crate::code::pieces!($make [$($done)* $crate::code::pieces!(Bracket [] [] $($inner)*),] [] $($rest)*)
    };
    ($make:ident [$($done:tt)*] [] {$($inner:tt)*} $($rest:tt)*) => {
        $crate::code::pieces!($make [$($done)* $crate::code::pieces!(Brace [] [] $($inner)*),] [] $($rest)*)
    };

    // Text ends at the end, at a hole, or at brackets.
    ($make:ident $done:tt $text:tt) => { $crate::code::pieces!(@text $make $done $text) };
    ($make:ident $done:tt $text:tt # $hole:ident $($rest:tt)*) => { $crate::code::pieces!(@text $make $done $text # $hole $($rest)*) };
    ($make:ident $done:tt $text:tt ($($inner:tt)*) $($rest:tt)*) => { $crate::code::pieces!(@text $make $done $text ($($inner)*) $($rest)*) };
    ($make:ident $done:tt $text:tt [$($inner:tt)*] $($rest:tt)*) => { $crate::code::pieces!(@text $make $done $text [$($inner)*] $($rest)*) };
    ($make:ident $done:tt $text:tt {$($inner:tt)*} $($rest:tt)*) => { $crate::code::pieces!(@text $make $done $text {$($inner)*} $($rest)*) };
    ($make:ident $done:tt [$($text:tt)*] $token:tt $($rest:tt)*) => { $crate::code::pieces!($make $done [$($text)* $token] $($rest)*) };
    (@text $make:ident [$($done:tt)*] [$($text:tt)*] $($rest:tt)*) => {
        $crate::code::pieces!($make [$($done)* $crate::code::Code::Text(concat!(" ", stringify!($($text)*), " ")),] [] $($rest)*)
    };
}

pub(crate) use code;
pub(crate) use pieces;

pub fn share<const N: usize>(pieces: [Code; N]) -> Rc<[Code]> {
    Rc::new(pieces)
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
        let mut pieces = Vec::new();
        for item in items {
            pieces.push(item.to_code());
        }
        pieces.into()
    }
}

/// The items, each followed by a comma.
pub fn list<T: ToCode>(items: impl IntoIterator<Item = T>) -> Code {
    let mut pieces = Vec::new();
    for item in items {
        pieces.push(item.to_code());
        pieces.push(code!(,));
    }
    pieces.into()
}
