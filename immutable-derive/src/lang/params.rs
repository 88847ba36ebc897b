//! Which generic parameters and lifetimes a type uses.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::{GenericParam, Generics, Lifetime, Type};

use super::Node;

/// The type and const parameters that `ty` names, in the order declared.
pub fn used<'g>(ty: &Type, generics: &'g Generics) -> Vec<&'g Ident> {
    if generics.params.is_empty() {
        return Vec::new();
    }
    let mut names = Names::default();
    names.add(Node::Type(ty));
    let declared = generics.params.iter().filter_map(|param| match param {
        GenericParam::Type(param) => Some(&param.ident),
        GenericParam::Const(param) => Some(&param.ident),
        GenericParam::Lifetime(_) => None,
    });
    declared.filter(|param| names.0.contains(param)).collect()
}

/// Whether `expr` names a type or const parameter, or `Self` where there is one.
#[cfg(any(test, feature = "schema"))]
pub fn are_in(expr: &syn::Expr, generics: &Generics) -> bool {
    let mut names = Names::default();
    names.add(Node::Expr(expr));
    let mut declared = generics
        .type_params()
        .map(|param| &param.ident)
        .chain(generics.const_params().map(|param| &param.ident));
    declared.any(|param| names.0.iter().any(|name| name == param || name == "Self"))
}

/// The first name of each path, and every name in a macro's arguments.
#[derive(Default)]
struct Names(Vec<Ident>);

impl Names {
    fn tokens(&mut self, tokens: TokenStream) {
        for tree in tokens {
            match tree {
                TokenTree::Ident(ident) => self.0.push(ident),
                TokenTree::Group(group) => self.tokens(group.stream()),
                _ => {}
            }
        }
    }

    fn add(&mut self, node: Node<'_>) {
        match node {
            Node::Macro(call) => return self.tokens(call.tokens.clone()),
            Node::Path(path) if path.leading_colon.is_none() => {
                self.0
                    .extend(path.segments.first().map(|first| first.ident.clone()));
            }
            _ => {}
        }
        node.children(&mut |child| self.add(child));
    }
}

/// The lifetimes in a type or a bound.
#[derive(Default)]
pub struct Lifetimes {
    /// Each once.
    pub named: Vec<Lifetime>,
    /// Whether there is a `&T` or a `'_`.
    pub has_elided: bool,
}

impl Lifetimes {
    pub fn of(ty: &Type) -> Self {
        let mut lifetimes = Self::default();
        lifetimes.add(Node::Type(ty));
        lifetimes
    }

    pub fn has(&self, name: &str) -> bool {
        self.named.iter().any(|lifetime| lifetime.ident == name)
    }

    pub fn add(&mut self, node: Node<'_>) {
        let had_elided = self.has_elided;
        node.children(&mut |child| self.add(child));
        match node {
            Node::Lifetime(lifetime) if lifetime.ident == "_" => self.has_elided = true,
            Node::Lifetime(lifetime) if !self.named.contains(lifetime) => {
                self.named.push(lifetime.clone())
            }
            Node::Type(Type::Reference(reference)) => {
                self.has_elided |= reference.lifetime.is_none()
            }
            // What a `fn` pointer elides, it binds itself.
            Node::Type(Type::FnPtr(_)) => self.has_elided = had_elided,
            _ => {}
        }
    }
}
