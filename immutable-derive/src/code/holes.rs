//! What can fill a hole of `code!`.

use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream, TokenTree};

use super::Code;
use crate::syntax::{Attr, Token, Type};

pub trait ToCode {
    fn to_code(&self) -> Code;
}

impl<T: ToCode + ?Sized> ToCode for &T {
    fn to_code(&self) -> Code {
        T::to_code(self)
    }
}

impl<T: ToCode> ToCode for Option<T> {
    fn to_code(&self) -> Code {
        match self {
            Some(value) => value.to_code(),
            None => Code::Empty,
        }
    }
}

impl ToCode for Code {
    fn to_code(&self) -> Code {
        self.clone()
    }
}

impl ToCode for Vec<Code> {
    fn to_code(&self) -> Code {
        self.clone().into()
    }
}

impl ToCode for TokenStream {
    fn to_code(&self) -> Code {
        Code::Stream(self.clone())
    }
}

impl ToCode for TokenTree {
    fn to_code(&self) -> Code {
        Code::Tree(self.clone())
    }
}

impl ToCode for Ident {
    fn to_code(&self) -> Code {
        Code::Tree(TokenTree::Ident(self.clone()))
    }
}

/// A string literal.
impl ToCode for str {
    fn to_code(&self) -> Code {
        Code::Tree(TokenTree::Literal(Literal::string(self)))
    }
}

impl ToCode for String {
    fn to_code(&self) -> Code {
        self.as_str().to_code()
    }
}

/// A tuple index.
impl ToCode for usize {
    fn to_code(&self) -> Code {
        Code::Word(self.to_string().into())
    }
}

impl ToCode for Token {
    fn to_code(&self) -> Code {
        self.tree.to_code()
    }
}

impl ToCode for [Token] {
    fn to_code(&self) -> Code {
        match self {
            [only] if !only.is_joint() => only.to_code(),
            // The `>` of `Vec<u8>,` would be glued to our next mark, and an error in the type would lose its place.
            [before @ .., last] if last.is_joint() => {
                let mut mark = Punct::new(last.mark, Spacing::Alone);
                mark.set_span(last.span());
                before.iter().map(Token::to_code).chain([Code::Tree(mark.into())]).collect()
            }
            _ => self.iter().collect(),
        }
    }
}

impl ToCode for Type<'_> {
    fn to_code(&self) -> Code {
        self.code.get_or_init(|| self.tokens.to_code()).clone()
    }
}

impl ToCode for Attr<'_> {
    fn to_code(&self) -> Code {
        self.tokens.to_code()
    }
}
