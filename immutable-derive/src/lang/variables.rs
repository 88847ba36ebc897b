//! Which variables an expression reads.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::{
    Arm, Block, Expr, ExprClosure, ExprForLoop, ExprIf, ExprLet, ExprPath, ExprWhile, Item, Lit,
    Local, Macro, PatIdent, Token, punctuated::Punctuated, visit, visit::Visit,
};

use super::{attrs::last_name, exprs::as_literal, names::label, text::text};

/// The variables that the expression reads from outside itself, also as `{name}` in a format string.
/// Each span has the hygiene that a binding needs to be seen from there.
pub fn free_variables(expr: &Expr) -> Vec<(String, Span)> {
    let mut variables = Variables::default();
    variables.visit_expr(expr);
    variables.free
}

#[derive(Default)]
struct Variables {
    bound: Vec<String>,
    free: Vec<(String, Span)>,
}

impl Variables {
    fn read(&mut self, name: String, span: Span) {
        if !self.bound.contains(&name) {
            self.free.push((name, span));
        }
    }

    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.bound.len();
        visit(self);
        self.bound.truncate(outer);
    }

    /// Any name or placeholder in the arguments of an unknown macro may be read.
    fn tokens(&mut self, tokens: TokenStream) {
        let mut marks = String::new();
        for tree in tokens {
            match &tree {
                TokenTree::Punct(punct) => {
                    marks.push(punct.as_char());
                    continue;
                }
                TokenTree::Group(group) => self.tokens(group.stream()),
                TokenTree::Ident(_)
                    if marks.ends_with("::") || marks.ends_with('\'') || marks == "." => {}
                TokenTree::Ident(ident) => self.read(label(ident), ident.span()),
                TokenTree::Literal(literal) => self.placeholders(&Lit::new(literal.clone()), &[]),
            }
            marks.clear();
        }
    }

    fn placeholders(&mut self, literal: &Lit, given: &[String]) {
        let Lit::Str(string) = literal else { return };
        for name in format_arguments(&string.value())
            .into_iter()
            .filter(|name| !given.contains(name))
        {
            self.read(name, string.span());
        }
    }
}

impl<'ast> Visit<'ast> for Variables {
    fn visit_expr_path(&mut self, expr: &ExprPath) {
        if let (None, Some(ident)) = (&expr.qself, expr.path.get_ident()) {
            self.read(label(ident), ident.span());
        }
    }

    fn visit_pat_ident(&mut self, pat: &'ast PatIdent) {
        self.bound.push(label(&pat.ident));
        visit::visit_pat_ident(self, pat);
    }

    fn visit_local(&mut self, local: &'ast Local) {
        local
            .init
            .iter()
            .for_each(|init| self.visit_local_init(init));
        self.visit_pat(&local.pat);
    }

    fn visit_expr_let(&mut self, expr: &'ast ExprLet) {
        self.visit_expr(&expr.expr);
        self.visit_pat(&expr.pat);
    }

    fn visit_expr_if(&mut self, expr: &'ast ExprIf) {
        self.scoped(|this| {
            this.visit_expr(&expr.cond);
            this.visit_block(&expr.then_branch);
        });
        expr.else_branch
            .iter()
            .for_each(|(_, otherwise)| self.visit_expr(otherwise));
    }

    fn visit_expr_for_loop(&mut self, expr: &'ast ExprForLoop) {
        self.visit_expr(&expr.expr);
        self.scoped(|this| {
            this.visit_pat(&expr.pat);
            this.visit_block(&expr.body);
        });
    }

    fn visit_expr_while(&mut self, expr: &'ast ExprWhile) {
        self.scoped(|this| visit::visit_expr_while(this, expr));
    }

    fn visit_block(&mut self, block: &'ast Block) {
        self.scoped(|this| visit::visit_block(this, block));
    }

    fn visit_arm(&mut self, arm: &'ast Arm) {
        self.scoped(|this| visit::visit_arm(this, arm));
    }

    fn visit_expr_closure(&mut self, closure: &'ast ExprClosure) {
        self.scoped(|this| visit::visit_expr_closure(this, closure));
    }

    /// An item sees no variable from outside, but a `macro_rules!` does.
    fn visit_item(&mut self, item: &'ast Item) {
        if let Item::Macro(item) = item {
            self.tokens(item.mac.tokens.clone());
        }
    }

    fn visit_macro(&mut self, call: &'ast Macro) {
        let name = last_name(&call.path);
        if name == "stringify" {
            return;
        }
        let Ok(arguments) = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)
        else {
            return self.tokens(call.tokens.clone());
        };
        let formats = !matches!(
            name.as_str(),
            "vec" | "concat" | "env" | "option_env" | "include_str" | "json" | "matches"
        );
        let named = |argument: &Expr| match argument {
            Expr::Assign(pair) => Some(text(&pair.left)),
            _ => None,
        };
        let given: Vec<String> = arguments.iter().filter_map(named).collect();
        let mut template = arguments
            .iter()
            .filter_map(as_literal)
            .filter(|(literal, _)| matches!(literal, Lit::Str(_)));
        if formats && let Some((template, _)) = template.next() {
            self.placeholders(template, &given);
        }
        for argument in &arguments {
            self.visit_expr(if let Expr::Assign(pair) = argument {
                &pair.right
            } else {
                argument
            });
        }
    }
}

/// The names in `{name}`, `{name:?}` and a width such as `{:name$}`.
fn format_arguments(text: &str) -> Vec<String> {
    let mut names = Vec::new();
    for (placeholder, _) in text
        .replace("{{", "")
        .split('{')
        .skip(1)
        .filter_map(|rest| rest.split_once('}'))
    {
        let (argument, format) = placeholder.split_once(':').unwrap_or((placeholder, ""));
        names.push(argument.trim_end().to_owned());
        let counts = format.rsplit('$').skip(1).filter_map(|before| {
            before
                .rsplit(|c: char| c != '_' && !c.is_alphanumeric())
                .next()
        });
        names.extend(counts.map(|name| name.trim_start_matches('0').to_owned()));
    }
    names
}
