//! Dissolves the invisible groups around `macro_rules!` fragments.
//!
//! They hide a type's spelling from us, and rustc ignores them in a macro's output: with `1 + 2`,
//! `$e * 10` would come out as 21. So each is opened, and gets real parentheses if it needs them.

use super::{Token, Type, TypeKind, token::find};

pub fn dissolve(tokens: Vec<Token>) -> Vec<Token> {
    let mut output: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        if !token.is(Token::FRAGMENT) {
            output.push(token);
            continue;
        }
        let next = tokens.peek();
        let postfix = next.is_some_and(|next| matches!(next.mark, '?' | '(' | '[') || next.is('.') && !next.is_joint());
        let operator = follows_operator(&output) || next.is_some_and(|next| is_operator(next) || next.word == "as");
        let unary = token.inner.first().is_some_and(|first| matches!(first.mark, '-' | '!' | '*' | '&'));
        if (postfix && unary) || ((postfix || operator) && is_loose(&token.inner)) {
            let span = token.span();
            output.push(Token::parenthesized(token.inner, span));
        } else {
            output.extend(token.inner);
        }
    }
    output
}

fn is_operator(token: &Token) -> bool {
    matches!(token.mark, '+' | '-' | '*' | '/' | '%' | '^' | '&' | '|' | '<' | '>')
        || matches!(token.mark, '.' | '=' | '!') && token.is_joint()
}

fn follows_operator(before: &[Token]) -> bool {
    match before {
        [.., first, second] if matches!(second.mark, '.' | '=') => first.is_joint() && is_operator(first),
        // `&'a $t`, `&mut $t` and `*const $t`.
        [.., quote, _] if quote.is('\'') => true,
        [.., last] => is_operator(last) || last.is('!') || last.word == "mut" || last.word == "const",
        [] => false,
    }
}

/// Whether a neighbouring operator could take a part of these tokens for itself.
fn is_loose(tokens: &[Token]) -> bool {
    let is_type = || !matches!(Type::parse(tokens).map(|ty| ty.kind), Some(TypeKind::Other));
    let start = tokens.iter().position(|token| !matches!(token.mark, '-' | '!' | '*' | '&')).unwrap_or(0);
    let binary = tokens[start..].iter().any(|token| is_operator(token) || token.word == "as");
    binary && (find(tokens, '+').is_some() || !is_type())
}
