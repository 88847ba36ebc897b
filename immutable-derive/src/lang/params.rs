//! Which generic parameters and lifetimes a type uses.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::{GenericParam, Generics, Lifetime, Type};

use super::Node;

/// The type and const parameters that `ty` names, in the order of their declaration.
pub fn used<'g>(ty: &Type, generics: &'g Generics) -> Vec<&'g Ident> {
    let mut used = Vec::new();
    if generics.params.is_empty() {
        return used;
    }
    for param in &generics.params {
        if let Some(name) = name_of(param)
            && mentions(Node::Type(ty), name)
        {
            used.push(name);
        }
    }
    used
}

/// Whether `expr` names a type or const parameter. If there is such a parameter, `Self` counts too.
#[cfg(any(test, feature = "schema"))]
pub fn are_in(expr: &syn::Expr, generics: &Generics) -> bool {
    let node = Node::Expr(expr);
    let self_type = Ident::new("Self", proc_macro2::Span::call_site());
    for param in &generics.params {
        if let Some(name) = name_of(param)
            && (mentions(node, name) || mentions(node, &self_type))
        {
            return true;
        }
    }
    false
}

/// `None` for a lifetime.
fn name_of(param: &GenericParam) -> Option<&Ident> {
    match param {
        GenericParam::Type(param) => Some(&param.ident),
        GenericParam::Const(param) => Some(&param.ident),
        GenericParam::Lifetime(_) => None,
    }
}

/// Whether `name` starts a path in `node`, or is anywhere in the arguments of a macro.
fn mentions(node: Node<'_>, name: &Ident) -> bool {
    match node {
        Node::Macro(call) => return has_token(call.tokens.clone(), name),
        Node::Path(path) if path.leading_colon.is_none() => {
            if matches!(path.segments.first(), Some(first) if first.ident == *name) {
                return true;
            }
        }
        _ => {}
    }
    let mut is_found = false;
    node.children(&mut |child| is_found = is_found || mentions(child, name));
    is_found
}

fn has_token(tokens: TokenStream, name: &Ident) -> bool {
    for tree in tokens {
        match tree {
            TokenTree::Ident(ident) if ident == *name => return true,
            TokenTree::Group(group) if has_token(group.stream(), name) => return true,
            _ => {}
        }
    }
    false
}

/// The lifetimes in a type or a bound.
#[derive(Default)]
pub struct Lifetimes {
    /// Without repeats.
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

    /// `name` is without the `'`.
    pub fn has(&self, name: &str) -> bool {
        for lifetime in &self.named {
            if lifetime.ident == name {
                return true;
            }
        }
        false
    }

    pub fn add(&mut self, node: Node<'_>) {
        let had_elided = self.has_elided;
        node.children(&mut |child| self.add(child));
        match node {
            Node::Lifetime(lifetime) => {
                if lifetime.ident == "_" {
                    self.has_elided = true;
                } else if !self.has(&lifetime.ident.to_string()) {
                    self.named.push(lifetime.clone());
                }
            }
            Node::Type(Type::Reference(reference)) => {
                self.has_elided |= reference.lifetime.is_none();
            }
            // A `fn` pointer binds its elided lifetimes itself.
            Node::Type(Type::FnPtr(_)) => self.has_elided = had_elided,
            _ => {}
        }
    }
}
