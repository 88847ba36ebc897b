//! A type's spelling, which is all that a macro can know of it.

use std::cell::OnceCell;

use super::{
    Generics, Token, split,
    token::{after_colons, angled, find},
};
use crate::code::Code;

pub const MAX_DEPTH: usize = 64;

pub struct Type<'a> {
    /// Less any parentheses around the whole.
    pub tokens: &'a [Token],
    pub kind: TypeKind<'a>,
    /// Its tokens for the output, which repeats them several times.
    pub code: OnceCell<Code>,
}

pub enum TypeKind<'a> {
    Path(Path<'a>),
    /// `<T as Trait>::Name`.
    Qualified,
    Reference {
        mutable: bool,
        head: &'a [Token],
        inner: Box<Type<'a>>,
    },
    Tuple(Vec<Type<'a>>),
    /// An array, or with no `length` a slice. The length starts at its `;`.
    Array {
        inner: Box<Type<'a>>,
        length: &'a [Token],
    },
    FnPointer,
    RawPointer,
    Dyn,
    /// As a generic argument.
    Lifetime,
    /// A macro, `!`, a const argument, or no type at all.
    Other,
}

pub struct Path<'a> {
    pub first: &'a str,
    pub last: &'a str,
    pub segments: usize,
    /// Whether `first` is a type parameter of the record, whatever its name.
    pub is_param: bool,
    /// The tokens up to and including the `<` of `args`.
    pub head: &'a [Token],
    /// The generic arguments of the last segment.
    pub args: Vec<Type<'a>>,
}

impl<'a> Type<'a> {
    /// `None` if it is nested more than [`MAX_DEPTH`] deep.
    pub fn parse(tokens: &'a [Token]) -> Option<Self> {
        Self::parse_at(tokens, 0)
    }

    pub fn opaque(tokens: &'a [Token]) -> Self {
        Self { tokens, kind: TypeKind::Other, code: OnceCell::new() }
    }

    fn parse_at(tokens: &'a [Token], depth: usize) -> Option<Self> {
        if depth > MAX_DEPTH {
            return None;
        }
        let inner = |tokens: &'a [Token]| Self::parse_at(tokens, depth + 1);
        let unread = |kind: TypeKind<'a>| (depth + nesting(tokens) <= MAX_DEPTH).then_some(kind);
        let [first, rest @ ..] = tokens else { return Some(Self::opaque(tokens)) };
        let kind = match first.mark {
            '(' if rest.is_empty() => {
                if !first.inner.is_empty() && find(&first.inner, ',').is_none() {
                    return Self::parse_at(&first.inner, depth);
                }
                TypeKind::Tuple(split(&first.inner).into_iter().map(inner).collect::<Option<_>>()?)
            }
            '[' if rest.is_empty() => {
                let (element, length) = first.inner.split_at(find(&first.inner, ';').unwrap_or(first.inner.len()));
                TypeKind::Array { inner: Box::new(inner(element)?), length }
            }
            '&' => {
                let lifetime = if rest.len() > 1 && rest[0].is('\'') { 2 } else { 0 };
                let mutable = rest.get(lifetime).is_some_and(|token| token.word == "mut");
                let (head, target) = tokens.split_at(1 + lifetime + usize::from(mutable));
                match inner(target)? {
                    Self { kind: TypeKind::Other, .. } if target.len() > 3 && !target[target.len() - 2].is('!') => {
                        TypeKind::Other
                    }
                    target => TypeKind::Reference { mutable, head, inner: Box::new(target) },
                }
            }
            '\'' => TypeKind::Lifetime,
            '*' if rest.first().is_some_and(|next| next.word == "const" || next.word == "mut") => {
                unread(TypeKind::RawPointer)?
            }
            '<' => unread(TypeKind::Qualified)?,
            _ => match first.word.as_str() {
                "dyn" => unread(TypeKind::Dyn)?,
                "fn" | "unsafe" | "extern" | "for" => unread(TypeKind::FnPointer)?,
                _ => match Path::parse(tokens) {
                    Some((mut path, args)) => {
                        for arg in split(args) {
                            path.args.push(inner(arg)?);
                        }
                        TypeKind::Path(path)
                    }
                    None => unread(TypeKind::Other)?,
                },
            },
        };
        Some(Self { tokens, kind, code: OnceCell::new() })
    }

    pub(super) fn mark_params(&mut self, generics: &Generics<'_>) {
        let parts = match &mut self.kind {
            TypeKind::Path(path) => {
                path.is_param = generics.is_type_param(path.first);
                &mut path.args[..]
            }
            TypeKind::Tuple(parts) => parts,
            TypeKind::Reference { inner, .. } | TypeKind::Array { inner, .. } => std::slice::from_mut(&mut **inner),
            _ => &mut [],
        };
        parts.iter_mut().for_each(|part| part.mark_params(generics));
    }

    /// The types directly inside this one, where the spelling shows them.
    pub fn parts(&self) -> &[Self] {
        match &self.kind {
            TypeKind::Path(Path { args: parts, .. }) | TypeKind::Tuple(parts) => parts,
            TypeKind::Reference { inner, .. } | TypeKind::Array { inner, .. } => std::slice::from_ref(inner),
            _ => &[],
        }
    }
}

impl<'a> Path<'a> {
    /// The path without its `args`, and the tokens of those.
    fn parse(tokens: &'a [Token]) -> Option<(Self, &'a [Token])> {
        let mut path = Self { first: "", last: "", segments: 0, is_param: false, head: tokens, args: Vec::new() };
        let mut rest = after_colons(tokens).unwrap_or(tokens);
        loop {
            let (word, after) = rest.split_first().filter(|(word, _)| word.is_word())?;
            if path.segments == 0 {
                path.first = &word.word;
            }
            path.last = &word.word;
            path.segments += 1;
            if after.is_empty() {
                return Some((path, &[]));
            }
            rest = match angled(after_colons(after).unwrap_or(after)) {
                Some((args, [])) => {
                    path.head = &tokens[..tokens.len() - args.len() - 1];
                    return Some((path, args));
                }
                Some((_, more)) => after_colons(more)?,
                None => after_colons(after)?,
            };
        }
    }
}

/// How deep the brackets of all kinds go.
fn nesting(tokens: &[Token]) -> usize {
    let (mut open, mut deepest, mut previous) = (0_usize, 0, '\0');
    for token in tokens {
        match token.mark {
            '<' => open += 1,
            '>' if previous != '-' => open = open.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(open + if token.is_group() { 1 + nesting(&token.inner) } else { 0 });
        previous = token.mark;
    }
    deepest
}
