//! The `code!` macro.

use std::rc::Rc;

use proc_macro2::Delimiter;

use super::{Code, ToCode};

/// Like `quote!`, less its repetitions: see [`list`] and `collect`. `#x` takes anything [`ToCode`].
macro_rules! code {
    ($($tokens:tt)*) => { $crate::code::pieces!(whole [] [] $($tokens)*) };
}

/// `what to make [finished pieces] [the text so far] the rest`
macro_rules! pieces {
    (whole [] [] # $hole:ident) => { $crate::code::Code::of(&$hole) };
    (whole [] []) => { $crate::code::Code::Empty };
    (whole [] [$($text:tt)+]) => { $crate::code::Code::Text(concat!(" ", stringify!($($text)+), " ")) };
    (whole [$($done:tt)*] []) => { $crate::code::Code::Sequence($crate::code::fill(&[$($done)*])) };
    ($delimiter:ident [$($done:tt)*] []) => { $crate::code::Piece::Group(proc_macro2::Delimiter::$delimiter, &[$($done)*]) };

    // Brackets that plainly have no hole stay text.
    ($make:ident $done:tt [$($text:tt)*] # [$name:ident $(= $value:literal)?] $($rest:tt)*) => {
        $crate::code::pieces!($make $done [$($text)* #[$name $(= $value)?]] $($rest)*)
    };
    ($make:ident $done:tt [$($text:tt)*] ($(& $receiver:ident)?) $($rest:tt)*) => {
        $crate::code::pieces!($make $done [$($text)* ($(& $receiver)?)] $($rest)*)
    };

    ($make:ident [$($done:tt)*] [] # $hole:ident $($rest:tt)*) => {
        $crate::code::pieces!($make [$($done)* $crate::code::Piece::Hole(&$hole),] [] $($rest)*)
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
        $crate::code::pieces!($make [$($done)* $crate::code::Piece::Text(concat!(" ", stringify!($($text)*), " ")),] [] $($rest)*)
    };
}

pub(crate) use code;
pub(crate) use pieces;

/// What `code!` expands to. It owns nothing, so a template needs no cleanup code, of which there
/// would be enough to show in every cold build.
pub enum Piece<'a> {
    Text(&'static str),
    Hole(&'a dyn ToCode),
    Group(Delimiter, &'a [Self]),
}

impl Piece<'_> {
    fn filled(&self) -> Code {
        match *self {
            Self::Text(text) => Code::Text(text),
            Self::Hole(value) => value.to_code(),
            Self::Group(delimiter, inner) => Code::Group(delimiter, fill(inner)),
        }
    }
}

pub fn fill(pieces: &[Piece<'_>]) -> Rc<[Code]> {
    // Unoptimised, an array goes into an `Rc` with far fewer calls than an iterator does.
    macro_rules! by_length {
        ($([$($piece:ident)*])*) => {
            match pieces {
                $([$($piece),*] => Rc::new([$($piece.filled()),*]),)*
                _ => pieces.iter().map(Piece::filled).collect(),
            }
        };
    }
    by_length!([a] [a b] [a b c] [a b c d] [a b c d e] [a b c d e f] [a b c d e f g] [a b c d e f g h])
}
