//! Opens the invisible groups round `macro_rules!` fragments.
//!
//! rustc ignores them in a macro's output: with `1 + 2`, `$e * 10` would come out as 21. syn's trees
//! keep them only for types and expressions, and not in a macro call's arguments. So syn says what each
//! fragment is, and it gets real parentheses where an integration could take a part of it.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use syn::{Expr, Pat, Type, parse::Parser};

use crate::lang::names::generated;

pub fn open(tokens: TokenStream) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(tree) = tokens.next() {
        let TokenTree::Group(group) = &tree else {
            output.push(tree);
            continue;
        };
        let inner = open(group.stream());
        let (delimiter, span) = match group.delimiter() {
            Delimiter::None => (
                needs_parens(&inner, &output, tokens.peek()).then_some(Delimiter::Parenthesis),
                generated(group.span()),
            ),
            delimiter => (Some(delimiter), group.span()),
        };
        match delimiter {
            Some(delimiter) => {
                let mut group = Group::new(delimiter, inner);
                group.set_span(span);
                output.push(group.into());
            }
            None => output.extend(inner),
        }
    }
    output.into_iter().collect()
}

fn needs_parens(fragment: &TokenStream, before: &[TokenTree], next: Option<&TokenTree>) -> bool {
    let last_mark = before.last().map(mark);
    let next_mark = next.map(mark);
    // Else the `<` in `x as u8 << 1` would open the type's arguments.
    if matches!(before.last(), Some(TokenTree::Ident(word)) if word == "as")
        && next_mark == Some('<')
    {
        return true;
    }
    let ty = syn::parse2::<Type>(fragment.clone());
    let expr = syn::parse2::<Expr>(fragment.clone());
    let follows_separator = match before {
        [.., first, second] if mark(second) == '=' => !is_joint(first),
        _ => matches!(last_mark, None | Some(',' | ';' | ':' | '=')),
    };
    let stands_alone = follows_separator && matches!(next_mark, None | Some(',' | ';'));
    let has_postfix = matches!(next_mark, Some('?' | '(' | '['))
        || next_mark == Some('.') && !next.is_some_and(is_joint);
    let is_loose = match (expr, ty) {
        (Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::RawAddr(_)), _) => has_postfix,
        (Ok(Expr::Field(_)), _) => next_mark == Some('('),
        (
            Ok(
                Expr::Block(_)
                | Expr::Unsafe(_)
                | Expr::Const(_)
                | Expr::If(_)
                | Expr::Match(_)
                | Expr::Loop(_),
            ),
            _,
        ) => {
            // At the start of a statement, the block would end it.
            matches!(last_mark, None | Some(';' | '{' | '>'))
                && next_mark.is_some_and(|mark| "+-*/%^&|<>=![(".contains(mark))
        }
        (Ok(Expr::Struct(_)), _) => {
            next_mark.is_some_and(|mark| mark != '(') && last_mark == Some(' ')
        }
        (
            Ok(
                Expr::Range(_)
                | Expr::Closure(_)
                | Expr::Assign(_)
                | Expr::Return(_)
                | Expr::Break(_),
            ),
            _,
        ) => true,
        (Ok(other), _) => matches!(other, Expr::Binary(_) | Expr::Cast(_)),
        (_, Ok(Type::TraitObject(object))) => object.bounds.len() > 1 && last_mark != Some('<'),
        (_, Ok(_)) => false,
        _ => match Pat::parse_multi.parse2(fragment.clone()) {
            Ok(Pat::Ident(binding)) => binding.subpat.is_some() || last_mark == Some('&'),
            pattern => matches!(pattern, Ok(Pat::Or(_))),
        },
    };
    is_loose && !stands_alone
}

/// A token's punctuation or opening bracket, and a space for a word or a literal.
fn mark(tree: &TokenTree) -> char {
    match tree {
        TokenTree::Punct(punct) => punct.as_char(),
        TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => '(',
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => '[',
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => '{',
        _ => ' ',
    }
}

fn is_joint(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint)
}
