//! Visibilities, and their order.

use proc_macro2::TokenStream;

use super::{Token, name};
use crate::code::{Code, ToCode, code};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Private,
    Super,
    Path,
    Crate,
    Public,
}

#[derive(Clone)]
pub struct Vis {
    reach: Reach,
    /// What is inside `pub(..)`.
    restriction: Option<TokenStream>,
}

impl Vis {
    pub const PRIVATE: Self = Self { reach: Reach::Private, restriction: None };

    /// Splits `tokens` after the visibility that they start with, which may be empty.
    pub fn split(tokens: &[Token]) -> (&[Token], &[Token]) {
        tokens.split_at(match tokens {
            [first, group, ..] if first.word == "pub" && group.is('(') && is_restriction(&group.inner) => 2,
            [first, ..] if first.word == "pub" => 1,
            _ => 0,
        })
    }

    /// From the first half of a [`split`](Self::split).
    pub fn new(tokens: &[Token]) -> Self {
        let [_, group] = tokens else {
            return if tokens.is_empty() { Self::PRIVATE } else { Self { reach: Reach::Public, restriction: None } };
        };
        let reach = match &group.inner[..] {
            [word] | [_, word] if word.word == "self" => Reach::Private,
            [word] | [_, word] if word.word == "super" => Reach::Super,
            [word] | [_, word] if word.word == "crate" => Reach::Crate,
            _ => Reach::Path,
        };
        Self { reach, restriction: Some(group.inner.iter().map(name::relocated).collect()) }
    }

    /// From the string of `vis = ".."`.
    pub fn from_literal(literal: &Token) -> Option<Self> {
        let tokens: TokenStream = syn::LitStr::new(&literal.string()?, literal.span()).parse().ok()?;
        syn::parse2::<syn::Visibility>(tokens.clone()).ok()?;
        let tokens = super::lex(tokens, &mut crate::errors::Errors::default());
        let (vis, rest) = Self::split(&tokens);
        rest.is_empty().then(|| Self::new(vis))
    }

    pub fn exceeds(&self, other: &Self) -> bool {
        self.reach > other.reach
    }

    pub fn narrower(&self, other: &Self) -> Self {
        if self.exceeds(other) { other.clone() } else { self.clone() }
    }
}

/// Tells `pub(crate) u8` from `pub (u8, u8)`.
fn is_restriction(tokens: &[Token]) -> bool {
    match tokens {
        [only] => matches!(only.word.as_str(), "crate" | "self" | "super"),
        [first, ..] => first.word == "in",
        [] => false,
    }
}

/// With generated spans, so that lints such as `unreachable_pub` fire once, on the user's own.
impl ToCode for Vis {
    fn to_code(&self) -> Code {
        match (&self.restriction, self.reach) {
            (Some(restriction), _) => code!(pub(#restriction)),
            (None, Reach::Public) => code!(pub),
            (None, _) => Code::Empty,
        }
    }
}
