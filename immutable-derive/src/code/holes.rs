//! What can fill a hole of `code!`.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};

use super::{Code, Part};
use crate::syntax::{Attr, Token, Type};

pub trait ToCode {
    fn part(&self) -> Part;
}

impl<T: ToCode + ?Sized> ToCode for &T {
    fn part(&self) -> Part {
        T::part(self)
    }
}

impl<T: ToCode> ToCode for Option<T> {
    fn part(&self) -> Part {
        match self {
            Some(value) => value.part(),
            None => Part::Text(""),
        }
    }
}

impl ToCode for Code {
    fn part(&self) -> Part {
        Part::Code(self.clone())
    }
}

impl ToCode for Vec<Code> {
    fn part(&self) -> Part {
        Part::Code(self.iter().collect())
    }
}

impl ToCode for TokenStream {
    fn part(&self) -> Part {
        Part::Stream(self.clone())
    }
}

impl ToCode for TokenTree {
    fn part(&self) -> Part {
        Part::Tree(self.clone())
    }
}

impl ToCode for Ident {
    fn part(&self) -> Part {
        Part::Tree(TokenTree::Ident(self.clone()))
    }
}

/// A string literal.
impl ToCode for str {
    fn part(&self) -> Part {
        Part::Tree(TokenTree::Literal(Literal::string(self)))
    }
}

impl ToCode for String {
    fn part(&self) -> Part {
        self.as_str().part()
    }
}

/// A tuple index.
impl ToCode for usize {
    fn part(&self) -> Part {
        Part::Tree(TokenTree::Literal(Literal::usize_unsuffixed(*self)))
    }
}

impl ToCode for Token {
    fn part(&self) -> Part {
        self.tree.part()
    }
}

impl ToCode for [Token] {
    fn part(&self) -> Part {
        if let [only] = self {
            return only.part();
        }
        let mut trees = Vec::with_capacity(self.len());
        for token in self {
            trees.push(token.tree.clone());
        }
        Part::Trees(trees)
    }
}

impl ToCode for Type<'_> {
    fn part(&self) -> Part {
        self.tokens.part()
    }
}

impl ToCode for Attr<'_> {
    fn part(&self) -> Part {
        self.tokens.part()
    }
}
