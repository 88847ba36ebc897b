//! Code as text, with spacing that we control.
//!
//! The spacing of `TokenStream::to_string` differs between compiler releases, and between rustc and
//! editors. That will not do, because we compare this text (two types as written) and show it at
//! run time (a range in an error).

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::ToTokens;

use super::trees::{is_joint, trees_of};

/// `Vec<(u8, &'a str)>`, or `1..=MAX - 1`.
pub fn text(node: &dyn ToTokens) -> String {
    let mut text = String::new();
    write_tokens(node.to_token_stream(), &mut text);
    text
}

fn write_tokens(tokens: TokenStream, text: &mut String) {
    let trees = trees_of(tokens);
    let mut rest = trees.as_slice();
    // Whether the last token ends an operand, so that an operator after it is binary.
    let mut after_operand = false;
    while let [tree, after @ ..] = rest {
        rest = after;
        let punct = match tree {
            TokenTree::Punct(punct) => punct,
            TokenTree::Group(group) => {
                write_group(group, text);
                after_operand = true;
                continue;
            }
            TokenTree::Ident(_) | TokenTree::Literal(_) => {
                if after_operand {
                    text.push(' ');
                }
                text.push_str(&tree.to_string());
                after_operand = true;
                continue;
            }
        };
        let next_mark = match after.first() {
            Some(TokenTree::Punct(next)) => Some(next.as_char()),
            _ => None,
        };
        let mark = punct.as_char();
        match mark {
            // A trailing comma is dropped.
            ',' if after.is_empty() || next_mark == Some('>') => {}
            ',' => text.push_str(", "),
            ';' => text.push_str("; "),
            '<' if next_mark == Some('<') && after_operand && is_joint(tree) => {
                text.push_str(" << ");
                rest = &after[1..];
            }
            '-' if next_mark == Some('>') => {
                text.push_str(" -> ");
                rest = &after[1..];
            }
            '+' | '-' | '*' | '/' | '%' | '^' | '&' | '|' if after_operand => {
                text.push_str(&format!(" {mark} "));
            }
            _ => text.push(mark),
        }
        after_operand = false;
    }
}

fn write_group(group: &Group, text: &mut String) {
    let (open, close) = match group.delimiter() {
        Delimiter::Parenthesis => ("(", ")"),
        Delimiter::Bracket => ("[", "]"),
        Delimiter::Brace => ("{", "}"),
        Delimiter::None => ("", ""),
    };
    text.push_str(open);
    write_tokens(group.stream(), text);
    text.push_str(close);
}
