//! What the macro needs to know of an expression without parsing it. syn cannot parse closures
//! without its `full` feature, which every cold build would pay for.

use proc_macro2::Span;

use super::{
    Token,
    name::is_keyword,
    token::{angled, find},
};

/// Splits `tokens` at the comma that ends their first expression, and drops the comma.
///
/// The commas of `f::<A, B>`, `<A as T<B, C>>::f`, `|a, b|` and `x as T<A, B>` end nothing.
pub fn split_first(tokens: &[Token]) -> (&[Token], &[Token]) {
    let mut rest = tokens;
    // After an operand `<` and `|` are operators. Elsewhere they open something.
    let mut after_operand = false;
    let mut in_type = false;
    while let [token, after @ ..] = rest {
        let mut next = after;
        let mut ends_operand = false;
        match token.mark {
            ',' => return (&tokens[..tokens.len() - rest.len()], after),
            '<' if !after_operand || in_type => {
                if let Some((_, more)) = angled(rest) {
                    (next, ends_operand) = (more, true);
                }
            }
            '|' if !after_operand => next = find(after, '|').map_or(after, |close| &after[close + 1..]),
            '<' | '|' if token.is_joint() && after.first().is_some_and(|second| second.is(token.mark)) => {
                next = &after[1..]
            }
            '-' if token.is_joint() && after.first().is_some_and(|second| second.is('>')) => {
                (next, in_type) = (&after[1..], true);
            }
            '\0' => {
                in_type |= token.word == "as";
                ends_operand = !is_keyword(&token.word) || token.word == "true" || token.word == "false";
            }
            '(' | '[' | '{' | '?' => {
                in_type &= !after_operand;
                ends_operand = true;
            }
            ':' | '\'' => {}
            '&' | '*' => in_type &= !after_operand,
            _ => in_type = false,
        }
        (rest, after_operand) = (next, ends_operand);
    }
    (tokens, &[])
}

/// Whether this is a closure that must be told its parameter's type. One that names a reference
/// type, as in `|text: &str|`, is better called directly, which lets the argument coerce.
pub fn is_open_closure(tokens: &[Token]) -> bool {
    match tokens {
        [first, rest @ ..] if first.word == "move" => is_open_closure(rest),
        [only] if only.is('(') || only.is('{') => is_open_closure(&only.inner),
        [first, rest @ ..] if first.is('|') => {
            let param = &rest[..find(rest, '|').unwrap_or(0)];
            !param.windows(2).any(|pair| pair[0].is(':') && pair[1].is('&'))
        }
        _ => false,
    }
}

/// The names that the expression may use as variables, also as `{name}` in a format string.
/// Each span has the hygiene that a binding needs to be seen from there.
pub fn mentions(tokens: &[Token]) -> Vec<(String, Span)> {
    let mut found = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if token.is_group() {
            found.extend(mentions(&token.inner));
        } else if token.is_word() && is_variable(&tokens[..index], &tokens[index + 1..]) {
            found.push((token.name().to_owned(), token.span()));
        } else if let Some(text) = token.string() {
            found.extend(format_arguments(&text).into_iter().map(|name| (name, token.span())));
        }
    }
    found
}

/// Not a field, a method, a macro, a lifetime or a part of a path.
fn is_variable(before: &[Token], after: &[Token]) -> bool {
    let selected = match before {
        [.., first, second] if first.is_joint() && first.is(second.mark) => second.is(':'),
        [.., last] => last.is('.') || last.is('\''),
        [] => false,
    };
    let is_macro = matches!(after, [bang, group, ..] if bang.is('!') && group.is_group());
    let is_label = matches!(after, [colon, ..] if colon.is(':'));
    !selected && !is_macro && !is_label
}

/// The names in `{name}`, `{name:?}` and a width such as `{:name$}`.
fn format_arguments(text: &str) -> Vec<String> {
    let mut names = Vec::new();
    for (placeholder, _) in text.replace("{{", "").split('{').skip(1).filter_map(|rest| rest.split_once('}')) {
        let (argument, format) = placeholder.split_once(':').unwrap_or((placeholder, ""));
        names.push(argument.trim_end().to_owned());
        let counts = format
            .rsplit('$')
            .skip(1)
            .filter_map(|before| before.rsplit(|c: char| c != '_' && !c.is_alphanumeric()).next());
        names.extend(counts.map(|name| name.trim_start_matches('0').to_owned()));
    }
    names
}
