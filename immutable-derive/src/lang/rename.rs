//! Makes one name for a type into another, for code that moves to a place where the first means something else.

use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{
    ExprPath, Item, Lifetime, Macro, Path, PathSegment, TypePath, visit_mut, visit_mut::VisitMut,
};

use super::names::{generated, label};

#[derive(Clone)]
pub struct Rename {
    /// The type's name, and the segment that takes its place.
    types: Vec<(String, PathSegment)>,
    /// The same for a lifetime, less the `'`.
    lifetime: Option<(&'static str, &'static str)>,
}

impl Rename {
    pub fn new(from: &str, to: PathSegment) -> Self {
        Self {
            types: vec![(from.to_owned(), to)],
            lifetime: None,
        }
    }

    pub fn and(mut self, from: &str, to: PathSegment) -> Self {
        self.types.push((from.to_owned(), to));
        self
    }

    pub fn and_lifetime(self, from: &'static str, to: &'static str) -> Self {
        Self {
            lifetime: Some((from, to)),
            ..self
        }
    }

    pub fn types_alone(&self) -> Self {
        Self {
            types: self.types.clone(),
            lifetime: None,
        }
    }

    fn replacement(&self, ident: &Ident) -> Option<PathSegment> {
        let name = label(ident);
        let mut segment = self.types.iter().find(|(from, _)| *from == name)?.1.clone();
        segment.ident.set_span(generated(ident.span()));
        Some(segment)
    }

    fn path(&self, path: &mut Path) {
        if path.leading_colon.is_none()
            && let Some(first) = path.segments.first_mut()
            && let Some(new) = self.replacement(&first.ident)
        {
            first.ident = new.ident;
            if !new.arguments.is_none() {
                first.arguments = new.arguments;
            }
        }
    }

    /// A macro's arguments have no tree. There a name is renamed unless it continues a path or names a member.
    pub fn tokens(&self, tokens: TokenStream) -> TokenStream {
        let mut output: Vec<TokenTree> = Vec::new();
        for tree in tokens {
            let is = |tree: &TokenTree, mark: char| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark);
            let is_joint = |tree: &TokenTree| matches!(tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
            match (&output[..], &tree) {
                (_, TokenTree::Group(group)) => {
                    let mut renamed = Group::new(group.delimiter(), self.tokens(group.stream()));
                    renamed.set_span(group.span());
                    output.push(renamed.into());
                }
                ([.., quote], TokenTree::Ident(ident)) if is(quote, '\'') => {
                    output.push(self.lifetime(ident).into())
                }
                ([.., first, second], _)
                    if is(second, ':') && is(first, ':') && is_joint(first) =>
                {
                    output.push(tree)
                }
                ([.., before, dot], _) if is(dot, '.') && !is(before, '.') => output.push(tree),
                (_, TokenTree::Ident(ident)) => match self.replacement(ident) {
                    Some(new) => output.extend(new.into_token_stream()),
                    None => output.push(tree),
                },
                _ => output.push(tree),
            }
        }
        output.into_iter().collect()
    }

    fn lifetime(&self, name: &Ident) -> Ident {
        match self.lifetime {
            Some((from, to)) if name == from => Ident::new(to, name.span()),
            _ => name.clone(),
        }
    }
}

impl VisitMut for Rename {
    fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
        visit_mut::visit_type_path_mut(self, ty);
        if ty.qself.is_none() {
            self.path(&mut ty.path);
        }
    }

    fn visit_expr_path_mut(&mut self, expr: &mut ExprPath) {
        visit_mut::visit_expr_path_mut(self, expr);
        // A name alone is a value, such as a constant or function that shares the type's name.
        if expr.qself.is_none() && expr.path.segments.len() > 1 {
            self.path(&mut expr.path);
        }
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        lifetime.ident = self.lifetime(&lifetime.ident);
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        call.tokens = self.tokens(std::mem::take(&mut call.tokens));
    }

    /// An item in an array's length has a `Self` of its own.
    fn visit_item_mut(&mut self, _: &mut Item) {}
}
