//! Which generic parameters and lifetimes a type uses.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::{
    GenericParam, Generics, Lifetime, Macro, Path, Type, TypeFnPtr, TypeReference,
    visit::{self, Visit},
};

/// The type and const parameters that `ty` names, in the order declared.
pub fn used<'g>(ty: &Type, generics: &'g Generics) -> Vec<&'g Ident> {
    if generics.params.is_empty() {
        return Vec::new();
    }
    let mut names = Names::default();
    names.visit_type(ty);
    let declared = generics.params.iter().filter_map(|param| match param {
        GenericParam::Type(param) => Some(&param.ident),
        GenericParam::Const(param) => Some(&param.ident),
        GenericParam::Lifetime(_) => None,
    });
    declared.filter(|param| names.0.contains(param)).collect()
}

/// Whether `expr` names a type or const parameter, or `Self` where there is one.
#[cfg(any(test, feature = "schemars1", feature = "utoipa6"))]
pub fn are_in(expr: &syn::Expr, generics: &Generics) -> bool {
    let mut names = Names::default();
    names.visit_expr(expr);
    let mut declared =
        generics.type_params().map(|param| &param.ident).chain(generics.const_params().map(|param| &param.ident));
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
}

impl Visit<'_> for Names {
    fn visit_path(&mut self, path: &Path) {
        if path.leading_colon.is_none() {
            self.0.extend(path.segments.first().map(|first| first.ident.clone()));
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &Macro) {
        self.tokens(call.tokens.clone());
    }
}

/// The lifetimes in a type or a bound.
#[derive(Default)]
pub struct Lifetimes {
    pub named: Vec<Lifetime>,
    /// Whether there is a `&T` or a `'_`.
    pub has_elided: bool,
}

impl Lifetimes {
    pub fn of(ty: &Type) -> Self {
        let mut lifetimes = Self::default();
        lifetimes.visit_type(ty);
        lifetimes
    }

    pub fn has(&self, name: &str) -> bool {
        self.named.iter().any(|lifetime| lifetime.ident == name)
    }
}

impl Visit<'_> for Lifetimes {
    fn visit_lifetime(&mut self, lifetime: &Lifetime) {
        if lifetime.ident == "_" {
            self.has_elided = true;
        } else {
            self.named.push(lifetime.clone());
        }
    }

    fn visit_type_reference(&mut self, reference: &TypeReference) {
        self.has_elided |= reference.lifetime.is_none();
        visit::visit_type_reference(self, reference);
    }

    /// What a `fn` pointer elides, it binds itself.
    fn visit_type_fn_ptr(&mut self, pointer: &TypeFnPtr) {
        let had_elided = self.has_elided;
        visit::visit_type_fn_ptr(self, pointer);
        self.has_elided = had_elided;
    }
}
