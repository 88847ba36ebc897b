//! Outer attributes.

use super::{Token, token::after_colons};

#[derive(Clone, Copy)]
pub struct Attr<'a> {
    /// The `#` and the brackets.
    pub tokens: &'a [Token],
    /// The last segment of the path.
    pub name: &'a str,
    /// Whether the path has that segment alone.
    pub is_plain: bool,
    /// What follows the path.
    pub rest: &'a [Token],
}

impl<'a> Attr<'a> {
    /// The attributes at the start of `tokens`, and what follows them.
    pub fn parse_all(mut tokens: &'a [Token]) -> (Vec<Self>, &'a [Token]) {
        let mut attrs = Vec::new();
        while let [hash, body, after @ ..] = tokens
            && hash.is('#')
            && body.is('[')
        {
            let (mut name, mut rest) = ("", &body.inner[..]);
            while let [word, more @ ..] = after_colons(rest).unwrap_or(rest)
                && word.is_word()
            {
                (name, rest) = (word.name(), more);
            }
            attrs.push(Self { tokens: &tokens[..2], name, is_plain: rest.len() + 1 == body.inner.len(), rest });
            tokens = after;
        }
        (attrs, tokens)
    }

    pub fn is(&self, name: &str) -> bool {
        self.is_plain && self.name == name
    }

    /// Whether it is `#[name(..)]` with `word` in the list.
    pub fn lists(&self, name: &str, word: &str) -> bool {
        self.is(name) && self.list().unwrap_or_default().iter().any(|token| token.word == word)
    }

    /// What is inside the brackets of `#[name(..)]`.
    pub fn list(&self) -> Option<&'a [Token]> {
        match self.rest {
            [group] if group.is_group() => Some(&group.inner),
            _ => None,
        }
    }
}
