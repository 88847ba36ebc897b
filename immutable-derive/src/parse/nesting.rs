//! One look at the tokens before syn gets them: syn recurses, so it must not meet nesting without end.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use syn::Error;

pub const MAX_TYPE_DEPTH: usize = 64;
const MAX_LEVELS: usize = 200;
/// syn reads `a + b + c` and `a.b().c()` in a loop. Only printing and dropping them recurses, and on less stack.
const LINKS_IN_A_LEVEL: usize = 16;
/// For a path's arguments syn takes three times the stack of a bracket.
const LINKS_IN_AN_ANGLE: usize = 3 * LINKS_IN_A_LEVEL;

/// What the look found, which says whether two more passes are needed.
#[derive(Default)]
pub struct Survey {
    pub has_fragments: bool,
    pub has_self: bool,
}

pub fn survey(tokens: &TokenStream) -> syn::Result<Survey> {
    let mut survey = Survey::default();
    survey.walk(tokens.clone(), 0)?;
    Ok(survey)
}

pub fn type_is_too_deep(span: Span) -> Error {
    Error::new(
        span,
        format!(
            "this type is nested more than {MAX_TYPE_DEPTH} deep: move a part of it into a record of its own"
        ),
    )
}

fn is_too_deep(span: Span) -> Error {
    Error::new(
        span,
        format!(
            "this is nested more than {MAX_LEVELS} deep: move a part of it into an item of its own"
        ),
    )
}

impl Survey {
    /// Counts all that may open a level, up to the comma or semicolon that surely closes it.
    fn walk(&mut self, tokens: TokenStream, outer: usize) -> syn::Result<()> {
        let mut depth = outer;
        let mut open_angles = Vec::new();
        let mut after_operand = false;
        let mut joined_to = ' ';
        for tree in tokens {
            let (mut ends_operand, mut joins) = (true, ' ');
            match &tree {
                TokenTree::Group(group) => {
                    self.has_fragments |= group.delimiter() == Delimiter::None;
                    if depth >= MAX_LEVELS * LINKS_IN_A_LEVEL {
                        return Err(is_too_deep(group.span()));
                    }
                    self.walk(group.stream(), depth + LINKS_IN_A_LEVEL)?;
                    // A call or an index. An attribute is no link, however many there are.
                    depth += usize::from(after_operand);
                    ends_operand = joined_to != '#';
                }
                TokenTree::Ident(ident) => match ident.to_string().as_bytes() {
                    b"Self" => self.has_self = true,
                    b"return" | b"break" | b"yield" | b"become" | b"match" | b"while" | b"for"
                    | b"dyn" | b"impl" | b"Fn" | b"FnMut" | b"FnOnce" => depth += LINKS_IN_A_LEVEL,
                    b"mut" | b"const" | b"move" => ends_operand = false,
                    // syn reads `else if` in a loop.
                    b"else" => joins = 'e',
                    b"if" if joined_to != 'e' => depth += LINKS_IN_A_LEVEL,
                    b"as" | b"if" => depth += 1,
                    _ => ends_operand = joined_to != '\'',
                },
                TokenTree::Literal(_) => {}
                TokenTree::Punct(punct) => {
                    let mark = punct.as_char();
                    let is_joint = punct.spacing() == Spacing::Joint;
                    ends_operand = mark == '?';
                    joins = if is_joint || mark == '#' { mark } else { ' ' };
                    match mark {
                        ';' => (depth, open_angles) = (outer, Vec::new()),
                        ',' => {
                            depth = open_angles
                                .last()
                                .map_or(outer, |open| open + LINKS_IN_AN_ANGLE)
                        }
                        '#' | ':' | '\'' => {}
                        '?' => depth += 4,
                        // The first half of `<<` or `<=`, or the second of `<<`, `&&` or `||`, after an operand.
                        '<' | '&' | '|' if after_operand && is_joint => {
                            (ends_operand, depth) = (true, depth + 1)
                        }
                        '<' | '&' | '|' if after_operand && joined_to == mark => {}
                        '<' => {
                            open_angles.push(depth);
                            depth += LINKS_IN_AN_ANGLE;
                        }
                        '>' if joined_to == '-' => depth += LINKS_IN_A_LEVEL,
                        '>' if joined_to != '=' => depth = open_angles.pop().unwrap_or(depth + 1),
                        '&' | '*' | '-' | '!' | '|' if !after_operand => depth += LINKS_IN_A_LEVEL,
                        '=' | '@' if !is_joint && joined_to == ' ' => depth += LINKS_IN_A_LEVEL,
                        _ => depth += 1,
                    }
                }
            }
            if depth > MAX_LEVELS * LINKS_IN_A_LEVEL {
                let is_type = open_angles.len() > MAX_TYPE_DEPTH;
                return Err(if is_type {
                    type_is_too_deep(tree.span())
                } else {
                    is_too_deep(tree.span())
                });
            }
            (after_operand, joined_to) = (ends_operand, joins);
        }
        Ok(())
    }
}
