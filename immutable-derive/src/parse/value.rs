//! Whether an option's value is of the kind that the option takes.

use proc_macro2::TokenTree;

use super::table::{Key, Kind, Spec};
use crate::{
    errors::Errors,
    syntax::{Token, Type, Vis, name, stream},
};

pub fn is_valid(tokens: &[Token], kind: Kind, spec: &Spec, errors: &mut Errors) -> bool {
    let Some(fault) = fault(tokens, kind, spec) else { return true };
    errors.over(tokens, fault);
    false
}

fn fault(tokens: &[Token], kind: Kind, spec: &Spec) -> Option<String> {
    let (option, example) = (spec.name, spec.example);
    let quoted = if let [only] = tokens { only.string() } else { None };
    // A default may well be a string.
    if let Some(text) = &quoted
        && kind != Kind::Vis
        && spec.key != Key::Default
    {
        return Some(format!("`{option}` takes no quotes: write `{text}`"));
    }
    // syn recurses, so the depth is bounded before it sees the tokens.
    let shallow = || Type::parse(tokens).is_some() && tokens.len() < 512;
    let (valid, expected) = match kind {
        Kind::Vis => (
            matches!(tokens, [literal] if Vis::from_literal(literal).is_some()),
            "a visibility in quotes (\"\" is private)",
        ),
        Kind::Name => (
            matches!(tokens, [word] if word.is_word() && (spec.key == Key::Prefix || name::is_usable(word.name()))
                && !word.word.starts_with('$')),
            "a name",
        ),
        Kind::Path => (is_plain_path(tokens), "a path"),
        Kind::Type => (shallow() && syn::parse2::<syn::Type>(stream(tokens)).is_ok(), "a type"),
        Kind::Predicate => (shallow() && syn::parse2::<syn::WherePredicate>(stream(tokens)).is_ok(), "bounds"),
        Kind::Expr => return expression_fault(tokens, spec),
    };
    (!valid).then(|| format!("`{option}` takes {expected}, as in `{example}`"))
}

fn is_plain_path(tokens: &[Token]) -> bool {
    syn::parse::Parser::parse2(syn::Path::parse_mod_style, stream(tokens)).is_ok()
}

/// The mistakes that show without a parser. The rest are rustc's to find.
fn expression_fault(tokens: &[Token], spec: &Spec) -> Option<String> {
    let (option, example) = (spec.name, spec.example);
    let is_literal = matches!(tokens, [Token { tree: TokenTree::Literal(_), .. }]);
    if is_literal && spec.key != Key::Default {
        let expected = if spec.key == Key::Range { "a range" } else { "a function or a closure" };
        return Some(format!("`{option}` takes {expected}, as in `{example}`"));
    }
    let unfinished = match tokens {
        [.., first, second] if first.is('.') && second.is('.') => false,
        [.., last] => matches!(last.tree, TokenTree::Punct(_)) && !matches!(last.mark, '?' | '>'),
        [] => true,
    };
    unfinished.then(|| format!("this value of `{option}` is unfinished: write it as in `{example}`"))
}
