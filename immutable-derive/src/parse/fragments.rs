//! Removes the invisible groups around `macro_rules!` fragments, without changing their meaning.
//!
//! When a `macro_rules!` writes a record, each `$e` reaches us inside a group with no brackets.
//! rustc ignores such groups in a macro's output: if `$e` is `1 + 2`, then `$e * 10` would come out
//! as 21. syn's trees keep the groups only around types and expressions, and not in a macro's
//! arguments.
//!
//! So we remove them all first. syn tells us what each fragment is, and it gets real parentheses if
//! the tokens next to it could otherwise take a part of it.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::{Expr, Pat, Type, parse::Parser};

use crate::lang::{
    names::generated,
    trees::{is_joint, is_word, stream_of, trees_of, with_contents},
};

pub fn open(tokens: TokenStream) -> TokenStream {
    let input = trees_of(tokens);
    let mut output: Vec<TokenTree> = Vec::new();
    for index in 0..input.len() {
        let TokenTree::Group(group) = &input[index] else {
            output.push(input[index].clone());
            continue;
        };
        let contents = open(group.stream());
        let surroundings = Surroundings {
            before: &output,
            next: input.get(index + 1),
        };
        if group.delimiter() != Delimiter::None {
            output.push(with_contents(group, contents));
        } else if surroundings.need_parens(&contents) {
            let mut parenthesized = Group::new(Delimiter::Parenthesis, contents);
            parenthesized.set_span(generated(group.span()));
            output.push(parenthesized.into());
        } else {
            output.append(&mut trees_of(contents));
        }
    }
    stream_of(output)
}

/// The tokens next to a fragment.
struct Surroundings<'a> {
    before: &'a [TokenTree],
    next: Option<&'a TokenTree>,
}

/// What [`mark`] gives for an identifier or a literal.
const WORD: char = 'w';
/// What [`mark`] gives at the start or the end of the enclosing group.
const EDGE: char = ' ';

impl Surroundings<'_> {
    fn need_parens(&self, fragment: &TokenStream) -> bool {
        let previous = mark(self.before.last());
        // Without parentheses, the `<` in `x as u8 << 1` would open the type's arguments.
        let follows_as = matches!(self.before.last(), Some(last) if is_word(last, "as"));
        if follows_as && mark(self.next) == '<' {
            return true;
        }
        if self.are_separators() {
            return false;
        }
        if let Ok(expr) = syn::parse2::<Expr>(fragment.clone()) {
            return self.could_split(&expr);
        }
        match syn::parse2::<Type>(fragment.clone()) {
            // `&dyn A + B` does not parse, but `Box<dyn A + B>` does.
            Ok(Type::TraitObject(object)) => return object.bounds.len() > 1 && previous != '<',
            Ok(_) => return false,
            Err(_) => {}
        }
        match Pat::parse_multi.parse2(fragment.clone()) {
            Ok(Pat::Ident(binding)) => binding.subpat.is_some() || previous == '&',
            Ok(Pat::Or(_)) => true,
            _ => false,
        }
    }

    /// Whether the fragment stands alone, as in `name = $e,`.
    fn are_separators(&self) -> bool {
        let follows_separator = match self.before {
            // Not the end of an operator such as `<=`.
            [.., first, last] if mark(Some(last)) == '=' => !is_joint(first),
            _ => matches!(mark(self.before.last()), EDGE | ',' | ';' | ':' | '='),
        };
        follows_separator && matches!(mark(self.next), EDGE | ',' | ';')
    }

    /// Whether these tokens could take a part of the expression, or change how it is read.
    fn could_split(&self, expr: &Expr) -> bool {
        let previous = mark(self.before.last());
        let next = mark(self.next);
        match expr {
            // `(-x).abs()`
            Expr::Unary(_) | Expr::Reference(_) | Expr::RawAddr(_) => {
                let starts_range = matches!(self.next, Some(dot) if is_joint(dot));
                matches!(next, '?' | '(' | '[') || (next == '.' && !starts_range)
            }
            // `(a.b)()` is not a method call.
            Expr::Field(_) => next == '(',
            // At the start of a statement, a block would also end that statement.
            Expr::Block(_)
            | Expr::Unsafe(_)
            | Expr::Const(_)
            | Expr::If(_)
            | Expr::Match(_)
            | Expr::Loop(_) => {
                let may_start_statement = matches!(previous, EDGE | ';' | '{' | '>');
                may_start_statement && "+-*/%^&|<>=![(".contains(next)
            }
            // After `if` or `match`, the struct's braces would be read as the body.
            Expr::Struct(_) => previous == WORD && next != EDGE && next != '(',
            Expr::Assign(_)
            | Expr::Binary(_)
            | Expr::Break(_)
            | Expr::Cast(_)
            | Expr::Closure(_)
            | Expr::Range(_)
            | Expr::Return(_) => true,
            _ => false,
        }
    }
}

/// A token as one character: its punctuation, its opening bracket, [`WORD`] or [`EDGE`].
fn mark(tree: Option<&TokenTree>) -> char {
    match tree {
        None => EDGE,
        Some(TokenTree::Punct(punct)) => punct.as_char(),
        Some(TokenTree::Group(group)) => match group.delimiter() {
            Delimiter::Parenthesis => '(',
            Delimiter::Bracket => '[',
            Delimiter::Brace => '{',
            Delimiter::None => WORD,
        },
        Some(_) => WORD,
    }
}
