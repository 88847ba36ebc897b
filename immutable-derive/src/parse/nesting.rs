//! One scan of the tokens before syn gets them, to reject input that would overflow the stack.
//!
//! syn parses by recursion, and has no limit of its own. We cannot know its depth without parsing,
//! so we estimate it from above. Each token that may open a level adds a cost, and a comma or a
//! semicolon that surely closes those levels takes the cost off again.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::Error;

pub const MAX_TYPE_DEPTH: usize = 64;
const MAX_LEVELS: usize = 200;

/// The cost of one more operand in `a + b + c` or `a.b().c()`. syn parses those in a loop. Only
/// printing and dropping them recurses, which takes less stack.
const LINK: usize = 1;
/// The cost of one recursive call of the parser, as for a bracket or a prefix operator.
const LEVEL: usize = 16 * LINK;
/// The cost of a path's generic arguments, for which syn takes three times the stack of a bracket.
const ANGLE: usize = 3 * LEVEL;
const MAX_COST: usize = MAX_LEVELS * LEVEL;

/// What else the scan found. Each of these needs a further pass, which most records can skip.
#[derive(Default)]
pub struct TokenScan {
    /// Whether there is a `macro_rules!` fragment.
    pub has_fragments: bool,
    pub has_self: bool,
}

pub fn scan(tokens: &TokenStream) -> syn::Result<TokenScan> {
    let mut found = TokenScan::default();
    scan_group(tokens.clone(), 0, &mut found)?;
    Ok(found)
}

pub fn type_is_too_deep(span: Span) -> Error {
    let message = format!(
        "this type is nested more than {MAX_TYPE_DEPTH} deep: move a part of it into a record of \
         its own"
    );
    Error::new(span, message)
}

fn is_too_deep(span: Span) -> Error {
    let message = format!(
        "this is nested more than {MAX_LEVELS} deep: move a part of it into an item of its own"
    );
    Error::new(span, message)
}

/// Scans the contents of one pair of brackets. `base_cost` is the cost of all that is around them.
fn scan_group(tokens: TokenStream, base_cost: usize, found: &mut TokenScan) -> syn::Result<()> {
    let mut scanner = Scanner {
        found,
        base_cost,
        cost: base_cost,
        open_angles: Vec::new(),
        previous: Previous::OPERATOR,
    };
    for tree in tokens {
        scanner.previous = match &tree {
            TokenTree::Group(group) => scanner.group(group)?,
            TokenTree::Ident(ident) => scanner.ident(ident),
            TokenTree::Literal(_) => Previous::OPERAND,
            TokenTree::Punct(punct) => scanner.punct(punct),
        };
        if scanner.cost > MAX_COST {
            if scanner.open_angles.len() > MAX_TYPE_DEPTH {
                return Err(type_is_too_deep(tree.span()));
            }
            return Err(is_too_deep(tree.span()));
        }
    }
    Ok(())
}

struct Scanner<'a> {
    found: &'a mut TokenScan,
    base_cost: usize,
    cost: usize,
    /// The cost before each `<` that is still open.
    open_angles: Vec<usize>,
    previous: Previous,
}

/// What we need to know about the token before the current one.
#[derive(Clone, Copy)]
struct Previous {
    /// If so, an operator after it is binary, and a group after it is a call or an index.
    ends_operand: bool,
    /// Its character, if it is a `#`, or punctuation that touches the current token.
    joined_mark: Option<char>,
    is_else: bool,
}

impl Previous {
    const OPERATOR: Self = Self {
        ends_operand: false,
        joined_mark: None,
        is_else: false,
    };
    const OPERAND: Self = Self {
        ends_operand: true,
        ..Self::OPERATOR
    };

    fn is_joined(self, mark: char) -> bool {
        matches!(self.joined_mark, Some(joined) if joined == mark)
    }
}

impl Scanner<'_> {
    fn group(&mut self, group: &Group) -> syn::Result<Previous> {
        self.found.has_fragments |= group.delimiter() == Delimiter::None;
        if self.cost >= MAX_COST {
            return Err(is_too_deep(group.span()));
        }
        scan_group(group.stream(), self.cost + LEVEL, self.found)?;
        if self.previous.ends_operand {
            self.cost += LINK;
        }
        // An attribute is not an operand, so any number of them costs nothing.
        if self.previous.is_joined('#') {
            return Ok(Previous::OPERATOR);
        }
        Ok(Previous::OPERAND)
    }

    fn ident(&mut self, ident: &Ident) -> Previous {
        let mut this = Previous::OPERAND;
        match ident.to_string().as_bytes() {
            b"Self" => self.found.has_self = true,
            b"else" => this.is_else = true,
            // syn parses `else if` in a loop.
            b"if" if self.previous.is_else => self.cost += LINK,
            b"as" => self.cost += LINK,
            b"if" | b"return" | b"break" | b"yield" | b"become" | b"match" | b"while" | b"for"
            | b"dyn" | b"impl" | b"Fn" | b"FnMut" | b"FnOnce" => self.cost += LEVEL,
            b"mut" | b"const" | b"move" => this.ends_operand = false,
            // Any other name is an operand, unless it is a lifetime.
            _ => this.ends_operand = !self.previous.is_joined('\''),
        }
        this
    }

    fn punct(&mut self, punct: &Punct) -> Previous {
        let previous = self.previous;
        let mark = punct.as_char();
        let is_joint = matches!(punct.spacing(), Spacing::Joint);
        let mut this = Previous::OPERATOR;
        if is_joint || mark == '#' {
            this.joined_mark = Some(mark);
        }
        match mark {
            ';' => {
                self.cost = self.base_cost;
                self.open_angles.clear();
            }
            ',' => {
                self.cost = match self.open_angles.last() {
                    Some(before_angle) => before_angle + ANGLE,
                    None => self.base_cost,
                };
            }
            '#' | ':' | '\'' => {}
            '?' => {
                self.cost += 4 * LINK;
                this.ends_operand = true;
            }
            // The first half of the binary `<<`, `<=`, `&&` or `||`, and then its second half.
            '<' | '&' | '|' if previous.ends_operand && is_joint => {
                self.cost += LINK;
                this.ends_operand = true;
            }
            '<' | '&' | '|' if previous.ends_operand && previous.is_joined(mark) => {}
            '<' => {
                self.open_angles.push(self.cost);
                self.cost += ANGLE;
            }
            // The `->` before a return type.
            '>' if previous.is_joined('-') => self.cost += LEVEL,
            '>' if !previous.is_joined('=') => {
                self.cost = self.open_angles.pop().unwrap_or(self.cost + LINK);
            }
            // A prefix operator, or the start of a closure.
            '&' | '*' | '-' | '!' | '|' if !previous.ends_operand => self.cost += LEVEL,
            // An assignment or a binding, which groups to the right.
            '=' | '@' if !is_joint && previous.joined_mark.is_none() => self.cost += LEVEL,
            _ => self.cost += LINK,
        }
        this
    }
}
