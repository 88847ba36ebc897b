//! Which variables an expression reads. This tells which fields a `default` or `computed` uses.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use syn::{Expr, Item, Lit, LitStr, Macro, Pat, Stmt, Token, punctuated::Punctuated};

use super::{Node, attrs::last_name, exprs::as_literal, names::label, text::text};

/// The variables that the expression reads and does not bind itself, including a `{name}` in a
/// format string. Each comes with its span, whose hygiene a binding needs to be visible there.
pub fn free_variables(expr: &Expr) -> Vec<(String, Span)> {
    let mut search = Search::default();
    search.visit_expr(expr);
    search.free
}

#[derive(Default)]
struct Search {
    /// The variables that are in scope at this point of the walk.
    bound: Vec<String>,
    free: Vec<(String, Span)>,
}

impl Search {
    fn read(&mut self, name: String, span: Span) {
        if !self.bound.contains(&name) {
            self.free.push((name, span));
        }
    }

    fn visit(&mut self, node: Node<'_>) {
        match node {
            Node::Expr(expr) => self.visit_expr(expr),
            Node::Macro(call) => self.visit_macro(call),
            Node::Arm(_) | Node::Block(_) => self.visit_scope(node),
            Node::Pat(Pat::Ident(binding)) => {
                self.bound.push(label(&binding.ident));
                self.visit_children(node);
            }
            // The value comes first: in `let x = x + 1`, it reads the outer `x`.
            Node::Stmt(Stmt::Local(local)) => {
                if let Some(init) = &local.init {
                    self.visit_expr(&init.expr);
                    if let Some((_, otherwise)) = &init.diverge {
                        self.visit_expr(otherwise);
                    }
                }
                self.visit(Node::Pat(&local.pat));
            }
            Node::Stmt(Stmt::Item(Item::Macro(item))) => self.visit_tokens(item.mac.tokens.clone()),
            _ => self.visit_children(node),
        }
    }

    fn visit_children(&mut self, node: Node<'_>) {
        node.children(&mut |child| self.visit(child));
    }

    /// Visits a node whose bindings end with it.
    fn visit_scope(&mut self, node: Node<'_>) {
        let outer_scope = self.bound.len();
        self.visit_children(node);
        self.bound.truncate(outer_scope);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        let outer_scope = self.bound.len();
        match expr {
            Expr::Path(expr) => {
                if expr.qself.is_none()
                    && let Some(ident) = expr.path.get_ident()
                {
                    self.read(label(ident), ident.span());
                }
            }
            Expr::Let(expr) => {
                self.visit_expr(&expr.expr);
                self.visit(Node::Pat(&expr.pat));
            }
            Expr::If(expr) => {
                self.visit_expr(&expr.cond);
                self.visit(Node::Block(&expr.then_branch));
                self.bound.truncate(outer_scope);
                if let Some((_, otherwise)) = &expr.else_branch {
                    self.visit_expr(otherwise);
                }
            }
            Expr::ForLoop(expr) => {
                self.visit_expr(&expr.expr);
                self.visit(Node::Pat(&expr.pat));
                self.visit(Node::Block(&expr.body));
                self.bound.truncate(outer_scope);
            }
            Expr::While(_) | Expr::Closure(_) => self.visit_scope(Node::Expr(expr)),
            _ => self.visit_children(Node::Expr(expr)),
        }
    }

    fn visit_macro(&mut self, call: &Macro) {
        let name = last_name(&call.path);
        if name == "stringify" {
            return;
        }
        let parser = Punctuated::<Expr, Token![,]>::parse_terminated;
        let Ok(arguments) = call.parse_body_with(parser) else {
            self.visit_tokens(call.tokens.clone());
            return;
        };

        // A macro that we do not know may be like `format!`. Its first string is then the template.
        let mut template = None;
        let mut named_arguments = Vec::new();
        for argument in &arguments {
            if let Expr::Assign(pair) = argument {
                named_arguments.push(text(&pair.left));
            } else if template.is_none()
                && let Some((Lit::Str(string), _)) = as_literal(argument)
            {
                template = Some(string);
            }
        }
        let never_formats = matches!(
            name.as_str(),
            "vec" | "concat" | "env" | "option_env" | "include_str" | "json" | "matches"
        );
        if !never_formats && let Some(template) = template {
            self.visit_template(template, &named_arguments);
        }

        for argument in &arguments {
            match argument {
                Expr::Assign(pair) => self.visit_expr(&pair.right),
                _ => self.visit_expr(argument),
            }
        }
    }

    /// Visits a macro's arguments that are not expressions. Any name in them may be a variable,
    /// except for a path's later segment, a lifetime and a member.
    fn visit_tokens(&mut self, tokens: TokenStream) {
        // The punctuation just before the current token.
        let mut marks = String::new();
        for tree in tokens {
            match tree {
                TokenTree::Punct(punct) => {
                    marks.push(punct.as_char());
                    continue;
                }
                TokenTree::Group(group) => self.visit_tokens(group.stream()),
                TokenTree::Ident(ident) => {
                    if !marks.ends_with("::") && !marks.ends_with('\'') && marks != "." {
                        self.read(label(&ident), ident.span());
                    }
                }
                TokenTree::Literal(literal) => self.visit_literal(literal),
            }
            marks.clear();
        }
    }

    fn visit_literal(&mut self, literal: Literal) {
        if let Lit::Str(string) = Lit::new(literal) {
            self.visit_template(&string, &[]);
        }
    }

    fn visit_template(&mut self, template: &LitStr, named_arguments: &[String]) {
        for name in placeholder_names(&template.value()) {
            if !named_arguments.contains(&name) {
                self.read(name, template.span());
            }
        }
    }
}

/// The names in `{name}`, in `{name:?}`, and in a width or precision such as `{:name$}`.
fn placeholder_names(template: &str) -> Vec<String> {
    let mut names = Vec::new();
    let template = template.replace("{{", "");
    for after_brace in template.split('{').skip(1) {
        let Some((placeholder, _)) = after_brace.split_once('}') else {
            continue;
        };
        let (argument, mut format) = placeholder.split_once(':').unwrap_or((placeholder, ""));
        names.push(argument.trim_end().to_owned());
        while let Some((before_dollar, rest)) = format.split_once('$') {
            names.push(name_at_end(before_dollar));
            format = rest;
        }
    }
    names
}

/// `width` for `>0width`, where the zero is a flag.
fn name_at_end(format: &str) -> String {
    let mut name = String::new();
    for c in format.chars() {
        if c != '_' && !c.is_alphanumeric() {
            name.clear();
        } else if c != '0' || !name.is_empty() {
            name.push(c);
        }
    }
    name
}
