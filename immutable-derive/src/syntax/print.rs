//! Tokens as text. The compiler's own spacing differs between releases and between callers, and
//! this text is compared (a type's spelling) and shown (a range in an error).

use super::Token;

pub fn print(tokens: &[Token]) -> String {
    let mut text = String::new();
    write(tokens, &mut text);
    text
}

fn write(tokens: &[Token], text: &mut String) {
    // Whether the last token ends an operand, so that an operator after it is binary.
    let mut after_operand = false;
    let mut after_word = false;
    let mut tokens = tokens;
    while let [token, rest @ ..] = tokens {
        tokens = rest;
        let is_word = token.mark == '\0';
        match token.mark {
            '\0' => {
                if after_word || after_operand {
                    text.push(' ');
                }
                if token.is_word() { text.push_str(&token.word) } else { text.push_str(&token.tree.to_string()) }
            }
            open @ ('(' | '[' | '{') => {
                text.push(open);
                write(&token.inner, text);
                text.push(match open {
                    '(' => ')',
                    '[' => ']',
                    _ => '}',
                });
            }
            ',' if rest.first().is_none_or(|next| next.is('>')) => {}
            mark @ (',' | ';') => text.extend([mark, ' ']),
            '<' if after_operand && token.is_joint() && rest.first().is_some_and(|next| next.is('<')) => {
                text.push_str(" << ");
                tokens = &rest[1..];
            }
            '-' if rest.first().is_some_and(|next| next.is('>')) => {
                text.push_str(" -> ");
                tokens = &rest[1..];
            }
            mark @ ('+' | '-' | '*' | '/' | '%' | '^' | '&' | '|') if after_operand => text.extend([' ', mark, ' ']),
            mark => text.push(mark),
        }
        after_word = is_word;
        after_operand = is_word || token.is_group();
    }
}
