//! Helpers for the few passes that work on raw token trees.

use proc_macro2::{Group, Spacing, TokenStream, TokenTree};

pub fn is_punct(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// Whether it is punctuation that touches the next, as the first `:` of `::` does.
pub fn is_joint(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint)
}

pub fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == word)
}

/// A group with the brackets and span of `group`, and other contents.
pub fn with_contents(group: &Group, contents: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), contents);
    new.set_span(group.span());
    new.into()
}

pub fn trees_of(tokens: TokenStream) -> Vec<TokenTree> {
    let mut trees = Vec::new();
    for tree in tokens {
        trees.push(tree);
    }
    trees
}

pub fn stream_of(trees: Vec<TokenTree>) -> TokenStream {
    trees.into_iter().collect()
}
