//! Replaces a type's name in the user's code, when we copy that code to a place where the name
//! means something else. For example, `Self` in a field's type must become the record's name in its
//! draft.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{
    ExprPath, Item, Lifetime, Macro, Path, PathSegment, TypePath,
    visit_mut::{self, VisitMut},
};

use super::{
    names::{generated, label},
    trees::{is_joint, is_punct, stream_of, with_contents},
};

/// A set of replacements. Apply it with a method of [`VisitMut`], or with [`Rename::tokens`].
#[derive(Clone)]
pub struct Rename {
    /// Each type's name, and the segment that takes its place.
    types: Vec<(String, PathSegment)>,
    /// A lifetime's old and new names, without the `'`.
    lifetime: Option<(&'static str, &'static str)>,
}

impl Rename {
    pub fn new(from: &str, to: PathSegment) -> Self {
        let empty = Self {
            types: Vec::new(),
            lifetime: None,
        };
        empty.and(from, to)
    }

    pub fn and(mut self, from: &str, to: PathSegment) -> Self {
        self.types.push((from.to_owned(), to));
        self
    }

    pub fn and_lifetime(mut self, from: &'static str, to: &'static str) -> Self {
        self.lifetime = Some((from, to));
        self
    }

    /// A copy that leaves lifetimes as they are.
    pub fn types_alone(&self) -> Self {
        Self {
            types: self.types.clone(),
            lifetime: None,
        }
    }

    /// Renames in tokens that syn has no tree for, such as a macro's arguments.
    pub fn tokens(&self, tokens: TokenStream) -> TokenStream {
        let mut output: Vec<TokenTree> = Vec::new();
        for tree in tokens {
            match &tree {
                TokenTree::Group(group) => {
                    output.push(with_contents(group, self.tokens(group.stream())));
                }
                TokenTree::Ident(ident) => self.push_ident(ident, &mut output),
                _ => output.push(tree),
            }
        }
        stream_of(output)
    }

    fn push_ident(&self, ident: &Ident, output: &mut Vec<TokenTree>) {
        if matches!(output.last(), Some(last) if is_punct(last, '\'')) {
            output.push(self.lifetime_name(ident).into());
        } else if !expects_member(output)
            && let Some(segment) = self.replacement(ident)
        {
            for tree in segment.into_token_stream() {
                output.push(tree);
            }
        } else {
            output.push(ident.clone().into());
        }
    }

    fn replacement(&self, ident: &Ident) -> Option<PathSegment> {
        let name = label(ident);
        for (from, to) in &self.types {
            if *from == name {
                let mut segment = to.clone();
                segment.ident.set_span(generated(ident.span()));
                return Some(segment);
            }
        }
        None
    }

    fn rename_first_segment(&self, path: &mut Path) {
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

    fn lifetime_name(&self, name: &Ident) -> Ident {
        match self.lifetime {
            Some((from, to)) if name == from => Ident::new(to, name.span()),
            _ => name.clone(),
        }
    }
}

/// Whether the tokens end in `::` or `.`, so that the next name belongs to something else.
fn expects_member(tokens: &[TokenTree]) -> bool {
    let [.., before, last] = tokens else {
        return false;
    };
    let continues_path = is_punct(before, ':') && is_joint(before) && is_punct(last, ':');
    let is_single_dot = is_punct(last, '.') && !is_punct(before, '.');
    continues_path || is_single_dot
}

impl VisitMut for Rename {
    fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
        visit_mut::visit_type_path_mut(self, ty);
        if ty.qself.is_none() {
            self.rename_first_segment(&mut ty.path);
        }
    }

    fn visit_expr_path_mut(&mut self, expr: &mut ExprPath) {
        visit_mut::visit_expr_path_mut(self, expr);
        // A name alone is a value, such as a constant or function that shares the type's name.
        if expr.qself.is_none() && expr.path.segments.len() > 1 {
            self.rename_first_segment(&mut expr.path);
        }
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        lifetime.ident = self.lifetime_name(&lifetime.ident);
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        call.tokens = self.tokens(call.tokens.clone());
    }

    /// An item inside an array's length has its own `Self`.
    fn visit_item_mut(&mut self, _: &mut Item) {}
}
