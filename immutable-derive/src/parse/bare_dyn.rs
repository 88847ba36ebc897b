//! Edition 2018's `Box<Fn(u8)>`, which syn reads only once it has its `dyn`.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

pub fn add_dyn(tokens: TokenStream) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    for tree in tokens {
        let TokenTree::Group(group) = tree else {
            output.push(tree);
            continue;
        };
        if group.delimiter() == Delimiter::Parenthesis
            && matches!(output.last(), Some(TokenTree::Ident(name)) if name == "Fn" || name == "FnMut" || name == "FnOnce")
        {
            let start = start_of_path(&output);
            // After these it is a bound, or has its keyword.
            if !start.checked_sub(1).is_some_and(|before| {
                [":", "+", "dyn", "impl"].contains(&&*output[before].to_string())
            }) {
                output.insert(start, Ident::new("dyn", output[start].span()).into());
            }
        }
        let mut repaired = Group::new(group.delimiter(), add_dyn(group.stream()));
        repaired.set_span(group.span());
        output.push(repaired.into());
    }
    output.into_iter().collect()
}

/// Where the `for<'a> path::to::Fn` at the end of `tokens` starts.
fn start_of_path(tokens: &[TokenTree]) -> usize {
    let words: Vec<String> = tokens.iter().map(ToString::to_string).collect();
    let mut before = &words[..words.len() - 1];
    while let [rest @ .., first, second] = before
        && first == ":"
        && second == ":"
    {
        let is_module = matches!(
            rest.last().map(String::as_str),
            Some("std" | "core" | "ops")
        );
        before = &rest[..rest.len() - usize::from(is_module)];
    }
    match before.last().map(String::as_str) {
        Some(">") => before
            .iter()
            .rposition(|word| word == "for")
            .unwrap_or(before.len()),
        _ => before.len(),
    }
}
