//! A type's generic parameters and `where` clause.

use super::{Attr, Token, any_word, split, token::find};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ParamKind {
    Lifetime,
    Type,
    Const,
}

pub struct Param<'a> {
    pub kind: ParamKind,
    /// `'a`, `T` or `N`.
    pub name: &'a [Token],
    /// With its bounds, as an impl declares it.
    pub bounded: &'a [Token],
    /// With its attributes and default too.
    pub whole: &'a [Token],
}

#[derive(Default)]
pub struct Generics<'a> {
    pub params: Vec<Param<'a>>,
    pub predicates: Vec<&'a [Token]>,
}

impl<'a> Generics<'a> {
    pub fn new(params: &'a [Token], predicates: &'a [Token]) -> Self {
        Self { params: split(params).into_iter().filter_map(Param::parse).collect(), predicates: split(predicates) }
    }

    pub fn type_params(&self) -> impl Iterator<Item = &'a Token> {
        self.params.iter().filter(|param| param.kind == ParamKind::Type).map(|param| &param.name[0])
    }

    pub fn is_type_param(&self, word: &str) -> bool {
        self.type_params().any(|param| param.word == word)
    }

    /// Whether `tokens` depend on a type or const parameter, so that a bound on them may or may not hold.
    pub fn appear_in(&self, tokens: &[Token]) -> bool {
        let mut params = self.params.iter().filter(|param| param.kind != ParamKind::Lifetime);
        params.any(|param| any_word(tokens, &|word| word == param.name[0].word || word == "Self"))
    }

    /// Whether the parameter `word` is `?Sized`, in its own bounds or in the `where` clause.
    pub fn is_unsized(&self, word: &str) -> bool {
        let mut bounds = self.params.iter().map(|param| param.bounded).chain(self.predicates.iter().copied());
        bounds.any(|tokens| {
            matches!(tokens, [name, colon, ..] if name.word == word && colon.is(':'))
                && tokens.iter().any(|token| token.is('?') || token.inner.first().is_some_and(|first| first.is('?')))
        })
    }
}

impl<'a> Param<'a> {
    fn parse(whole: &'a [Token]) -> Option<Self> {
        let (_, tokens) = Attr::parse_all(whole);
        let (kind, name) = match tokens {
            [quote, _, ..] if quote.is('\'') => (ParamKind::Lifetime, &tokens[..2]),
            [keyword, _, ..] if keyword.word == "const" => (ParamKind::Const, &tokens[1..2]),
            [_, ..] => (ParamKind::Type, &tokens[..1]),
            [] => return None,
        };
        Some(Self { kind, name, bounded: &tokens[..find(tokens, '=').unwrap_or(tokens.len())], whole })
    }
}
