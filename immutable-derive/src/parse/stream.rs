//! Steps through a comma-separated list, and past its mistakes.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::{
    Expr, LitStr, Token, Type,
    buffer::Cursor,
    ext::IdentExt,
    parse::{ParseStream, Parser},
};

use crate::{
    errors::Errors,
    lang::trees::{is_punct, stream_of, trees_of},
};

/// Runs `read` on `tokens`, and reports any tokens that it leaves unread.
pub fn read_all(
    tokens: TokenStream,
    errors: &mut Errors,
    read: &mut dyn FnMut(ParseStream<'_>, &mut Errors),
) {
    let parser = |input: ParseStream<'_>| {
        read(input, errors);
        Ok(())
    };
    if let Err(error) = parser.parse2(tokens) {
        errors.push(error);
    }
}

/// Whether the current item of the list ends here.
pub fn at_end(input: ParseStream<'_>) -> bool {
    input.is_empty() || input.peek(Token![,])
}

/// Whether an identifier or a keyword comes next.
pub fn at_name(input: ParseStream<'_>) -> bool {
    input.peek(Ident::peek_any)
}

pub fn skip_comma(input: ParseStream<'_>) {
    let _ = input.parse::<Option<Token![,]>>();
}

/// Skips a `=`, and says whether there was one.
pub fn skip_equals(input: ParseStream<'_>) -> bool {
    matches!(input.parse::<Option<Token![=]>>(), Ok(Some(_)))
}

/// The parentheses that come next, if they hold anything. They stay unread.
pub fn peek_parentheses(input: ParseStream<'_>) -> Option<Group> {
    match input.cursor().token_tree()? {
        (TokenTree::Group(group), _)
            if group.delimiter() == Delimiter::Parenthesis && !group.stream().is_empty() =>
        {
            Some(group)
        }
        _ => None,
    }
}

/// Skips the rest of the current item, and returns its tokens.
///
/// An expression or a type may have commas of its own, as `Map<K, V>` does. Anything else, such as
/// a half-typed value, ends at the next comma.
pub fn skip_value(input: ParseStream<'_>) -> TokenStream {
    let end = end_of_value(input);
    let mut trees = Vec::new();
    loop {
        let is_done = match end {
            Some(end) => input.cursor() == end,
            None => at_end(input),
        };
        if !is_done && let Ok(tree) = input.parse::<TokenTree>() {
            trees.push(tree);
        } else {
            return stream_of(trees);
        }
    }
}

/// Where the current item ends, if it is an expression or a type, with or without a `=` before it.
fn end_of_value(input: ParseStream<'_>) -> Option<Cursor<'_>> {
    let as_expr = input.fork();
    skip_equals(&as_expr);
    let as_type = as_expr.fork();
    // The type comes first, because `Map<K, V>` starts with the expression `Map < K`.
    if as_type.parse::<Type>().is_ok() && at_end(&as_type) {
        Some(as_type.cursor())
    } else if as_expr.parse::<Expr>().is_ok() && at_end(&as_expr) {
        Some(as_expr.cursor())
    } else {
        None
    }
}

/// The `value` of `= value`.
pub fn after_equals(argument: &TokenStream) -> Option<TokenStream> {
    let mut trees = trees_of(argument.clone());
    if !is_punct(trees.first()?, '=') {
        return None;
    }
    trees.remove(0);
    Some(stream_of(trees))
}

/// The tokens as a string literal, if that is all that they are.
pub fn as_string(tokens: &TokenStream) -> Option<LitStr> {
    syn::parse2(tokens.clone()).ok()
}
