//! What a type says about itself, as written.
//!
//! A macro cannot resolve names, so `Vec<T>` is only *probably* std's vector. These answers choose
//! the shape of a method, where a wrong guess is a compile error. They never decide that a type is
//! immutable: rustc checks that.

mod sized;
mod std_types;

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::{GenericArgument, GenericParam, Generics, Path, PathArguments, Type};

use super::{names, params};

/// A type, together with the generic parameters in scope, which may hide a name of std's.
#[derive(Clone, Copy)]
pub struct Ty<'a> {
    /// Without any parentheses around it.
    pub syntax: &'a Type,
    generics: &'a Generics,
}

impl<'a> Ty<'a> {
    pub fn new(mut syntax: &'a Type, generics: &'a Generics) -> Self {
        while let Type::Paren(inner) = syntax {
            syntax = &inner.elem;
        }
        Self { syntax, generics }
    }

    /// Another type in the same scope.
    pub fn part(self, syntax: &'a Type) -> Self {
        Self::new(syntax, self.generics)
    }

    pub fn span(self) -> Span {
        names::start_of(self.syntax)
    }

    /// Its path, unless that is qualified, as `<T as Trait>::Assoc` is.
    pub fn path(self) -> Option<&'a Path> {
        match self.syntax {
            Type::Path(ty) if ty.qself.is_none() => Some(&ty.path),
            _ => None,
        }
    }

    /// Whether it is `T` or `T::Assoc`.
    pub fn starts_with_param(self) -> bool {
        if self.generics.params.is_empty() {
            return false;
        }
        match self.path() {
            Some(path) => path.leading_colon.is_none() && self.is_param(&path.segments[0].ident),
            None => false,
        }
    }

    fn is_param(self, name: &Ident) -> bool {
        for param in &self.generics.params {
            if matches!(param, GenericParam::Type(param) if param.ident == *name) {
                return true;
            }
        }
        false
    }

    /// Whether it is `T::Assoc` or `<T as Trait>::Assoc`.
    pub fn is_projection(self) -> bool {
        match self.path() {
            Some(path) => path.segments.len() > 1 && self.starts_with_param(),
            None => matches!(self.syntax, Type::Path(_)) && self.is_generic(),
        }
    }

    /// Whether the orphan rule sees a bare `T` in it. That rule looks through `&`, `Box` and `Pin`.
    pub fn is_uncovered_param(self) -> bool {
        if matches!(self.syntax, Type::Reference(_)) || self.is_std(&["Box", "Pin"]) {
            return matches!(self.parts().first(), Some(inner) if inner.is_uncovered_param());
        }
        self.starts_with_param() && !self.is_projection()
    }

    /// Whether it depends on a type or const parameter.
    pub fn is_generic(self) -> bool {
        !params::used(self.syntax, self.generics).is_empty()
    }

    /// Whether it names a lifetime parameter.
    pub fn has_free_lifetime(self) -> bool {
        let used = params::Lifetimes::of(self.syntax);
        for param in self.generics.lifetimes() {
            if used.has(&param.lifetime.ident.to_string()) {
                return true;
            }
        }
        false
    }

    /// The generic arguments of its last segment.
    pub fn arguments(self) -> Vec<&'a GenericArgument> {
        let mut arguments = Vec::new();
        if let Some(path) = self.path()
            && let Some(last) = path.segments.last()
            && let PathArguments::AngleBracketed(list) = &last.arguments
        {
            for argument in &list.args {
                arguments.push(argument);
            }
        }
        arguments
    }

    /// The types directly inside it: `K` and `Vec<V>` for `HashMap<K, Vec<V>>`.
    pub fn parts(self) -> Vec<Self> {
        let mut parts = Vec::new();
        match self.syntax {
            Type::Reference(reference) => parts.push(self.part(&reference.elem)),
            Type::Array(array) => parts.push(self.part(&array.elem)),
            Type::Slice(slice) => parts.push(self.part(&slice.elem)),
            Type::Tuple(tuple) => {
                for elem in &tuple.elems {
                    parts.push(self.part(elem));
                }
            }
            _ => {
                for argument in &self.arguments() {
                    if let GenericArgument::Type(ty) = argument {
                        parts.push(self.part(ty));
                    }
                }
            }
        }
        parts
    }

    /// The `T` of `Name<T>`, under any path.
    fn wrapped_in(self, name: &str) -> Option<Self> {
        let last = self.path()?.segments.last()?;
        let PathArguments::AngleBracketed(list) = &last.arguments else {
            return None;
        };
        match list.args.first() {
            Some(GenericArgument::Type(inner)) if list.args.len() == 1 && last.ident == name => {
                Some(self.part(inner))
            }
            _ => None,
        }
    }

    pub fn is_phantom(self) -> bool {
        self.wrapped_in("PhantomData").is_some()
    }

    /// The `T` of `Memo<T>`.
    pub fn memo_of(self) -> Option<Self> {
        self.wrapped_in("Memo")
    }
}

impl ToTokens for Ty<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.syntax.to_tokens(tokens);
    }
}
