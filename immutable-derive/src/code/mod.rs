//! Output in the making: `code!` reads like `quote!`, at a fraction of its cost.
//!
//! Users run this crate unoptimised, where `quote!` pays for every token and calls the compiler at
//! every hole. `code!` only notes its pieces: its own tokens as text, and the user's as tokens, which
//! keep their spans. [`Code::into_tokens`] then has the compiler lex each distinct text once.

mod holes;
mod render;

use std::rc::Rc;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

pub use self::holes::ToCode;
use crate::syntax::name::generated;

/// Cheap to clone.
#[derive(Clone, Default)]
pub struct Code(Option<Rc<Vec<Part>>>);

#[derive(Clone)]
pub enum Part {
    /// Whole tokens, with any brackets balanced.
    Text(&'static str),
    Tree(TokenTree),
    Trees(Vec<TokenTree>),
    Stream(TokenStream),
    Group(Delimiter, Code),
    Code(Code),
    /// Code whose text is placed at a span.
    At(Span, Code),
}

/// Like `quote!`, less its repetitions: see [`list`] and `collect`. `#x` takes anything [`ToCode`].
macro_rules! code {
    () => { $crate::code::Code::default() };
    ($($tokens:tt)*) => { $crate::code::parts!([] [] $($tokens)*) };
}

/// `[finished parts] [the text so far] the rest`
macro_rules! parts {
    ([$($done:tt)*] [$($text:tt)*]) => {
        $crate::code::Code::new(vec![$($done)* $crate::code::Part::Text(stringify!($($text)*))])
    };
    ([$($done:tt)*] [] # $hole:ident $($rest:tt)*) => {
        $crate::code::parts!([$($done)* $crate::code::ToCode::part(&$hole),] [] $($rest)*)
    };
    ([$($done:tt)*] [$($text:tt)*] # $hole:ident $($rest:tt)*) => {
        $crate::code::parts!([$($done)* $crate::code::Part::Text(stringify!($($text)*)),] [] # $hole $($rest)*)
    };
    // Brackets that plainly have no hole stay text.
    ($done:tt [$($text:tt)*] # [$name:ident $(= $value:literal)?] $($rest:tt)*) => {
        $crate::code::parts!($done [$($text)* #[$name $(= $value)?]] $($rest)*)
    };
    ($done:tt [$($text:tt)*] ($(& $receiver:ident)?) $($rest:tt)*) => {
        $crate::code::parts!($done [$($text)* ($(& $receiver)?)] $($rest)*)
    };
    ($done:tt $text:tt ($($inner:tt)*) $($rest:tt)*) => { $crate::code::group!(Parenthesis [$($inner)*] $done $text $($rest)*) };
    ($done:tt $text:tt [$($inner:tt)*] $($rest:tt)*) => { $crate::code::group!(Bracket [$($inner)*] $done $text $($rest)*) };
    ($done:tt $text:tt {$($inner:tt)*} $($rest:tt)*) => { $crate::code::group!(Brace [$($inner)*] $done $text $($rest)*) };
    ($done:tt [$($text:tt)*] $token:tt $($rest:tt)*) => { $crate::code::parts!($done [$($text)* $token] $($rest)*) };
}

macro_rules! group {
    ($delimiter:ident [$($inner:tt)*] [$($done:tt)*] [$($text:tt)*] $($rest:tt)*) => {
        $crate::code::parts!([
            $($done)*
            $crate::code::Part::Text(stringify!($($text)*)),
            $crate::code::Part::Group(proc_macro2::Delimiter::$delimiter, $crate::code::code!($($inner)*)),
        ] [] $($rest)*)
    };
}

pub(crate) use {code, group, parts};

impl Code {
    pub fn new(parts: Vec<Part>) -> Self {
        Self(Some(Rc::new(parts)))
    }

    pub fn of(value: impl ToCode) -> Self {
        match value.part() {
            Part::Code(code) => code,
            part => Self::new(vec![part]),
        }
    }

    pub fn push(&mut self, value: impl ToCode) {
        Rc::make_mut(self.0.get_or_insert_default()).push(value.part());
    }

    /// Places our own tokens at `span`, so that an error in them points there.
    pub fn at(self, span: Span) -> Self {
        Self::new(vec![Part::At(generated(span), self)])
    }

    pub fn into_tokens(self) -> TokenStream {
        render::render(&self)
    }

    fn parts(&self) -> &[Part] {
        match &self.0 {
            Some(parts) => parts,
            None => &[],
        }
    }
}

impl<T: ToCode> FromIterator<T> for Code {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut parts = Vec::new();
        for item in items {
            parts.push(item.part());
        }
        Self::new(parts)
    }
}

/// The items, each followed by a comma.
pub fn list<T: ToCode>(items: impl IntoIterator<Item = T>) -> Code {
    let mut parts = Vec::new();
    for item in items {
        parts.push(item.part());
        parts.push(Part::Text(","));
    }
    Code::new(parts)
}
