//! Code as text. The compiler's own spacing differs between releases and between callers, and this
//! text is compared (a type's spelling) and shown at run time (a range in an error).

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

pub fn text(node: &impl ToTokens) -> String {
    let mut text = String::new();
    write(node.to_token_stream(), &mut text);
    text
}

fn write(tokens: TokenStream, text: &mut String) {
    // Whether the last token ends an operand, so that an operator after it is binary.
    let mut after_operand = false;
    let mut tokens = tokens.into_iter().peekable();
    while let Some(tree) = tokens.next() {
        let next = match tokens.peek() {
            Some(TokenTree::Punct(next)) => Some(next.as_char()),
            Some(_) => Some(' '),
            None => None,
        };
        match &tree {
            TokenTree::Ident(_) | TokenTree::Literal(_) => {
                text.push_str(if after_operand { " " } else { "" });
                text.push_str(&tree.to_string());
            }
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::None => ("", ""),
                };
                text.push_str(open);
                write(group.stream(), text);
                text.push_str(close);
            }
            TokenTree::Punct(punct) => match (punct.as_char(), next) {
                (',', None | Some('>')) => {}
                (mark @ (',' | ';'), _) => text.extend([mark, ' ']),
                ('<', Some('<')) if after_operand && punct.spacing() == Spacing::Joint => {
                    text.push_str(" << ");
                    tokens.next();
                }
                ('-', Some('>')) => {
                    text.push_str(" -> ");
                    tokens.next();
                }
                (mark @ ('+' | '-' | '*' | '/' | '%' | '^' | '&' | '|'), _) if after_operand => {
                    text.extend([' ', mark, ' ']);
                }
                (mark, _) => text.push(mark),
            },
        }
        after_operand = !matches!(tree, TokenTree::Punct(_));
    }
}
