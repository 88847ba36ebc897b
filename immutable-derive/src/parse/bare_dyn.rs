//! Turns edition 2018's `Box<Fn(u8)>` into `Box<dyn Fn(u8)>`, since syn parses only the second.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use crate::lang::trees::{is_punct, is_word, stream_of, with_contents};

pub fn add_dyn(tokens: TokenStream) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    for tree in tokens {
        let TokenTree::Group(group) = tree else {
            output.push(tree);
            continue;
        };
        let is_fn_trait = ends_with_any(&output, &["Fn", "FnMut", "FnOnce"]);
        if is_fn_trait && group.delimiter() == Delimiter::Parenthesis {
            let start = start_of_path(&output);
            // After these, the trait is a bound, or it has its keyword already.
            if !ends_with_any(&output[..start], &[":", "+", "dyn", "impl"]) {
                output.insert(start, Ident::new("dyn", output[start].span()).into());
            }
        }
        output.push(with_contents(&group, add_dyn(group.stream())));
    }
    stream_of(output)
}

/// The index at which the `for<'a> std::ops::Fn` at the end of `tokens` starts.
fn start_of_path(tokens: &[TokenTree]) -> usize {
    let mut before = &tokens[..tokens.len() - 1];
    while let [rest @ .., first, second] = before
        && is_punct(first, ':')
        && is_punct(second, ':')
    {
        before = rest;
        if ends_with_any(rest, &["std", "core", "ops"]) {
            before = &rest[..rest.len() - 1];
        }
    }
    if ends_with_any(before, &[">"]) {
        let mut rest = before;
        while let [earlier @ .., last] = rest {
            if is_word(last, "for") {
                return earlier.len();
            }
            rest = earlier;
        }
    }
    before.len()
}

fn ends_with_any(tokens: &[TokenTree], words: &[&str]) -> bool {
    matches!(tokens.last(), Some(last) if words.contains(&last.to_string().as_str()))
}
