//! What kind of expression something is: a closure, a range or a literal.

use syn::{Expr, ExprRange, Lit, LitStr, Pat, Stmt, Type, UnOp};

use super::Node;

/// The expression that gives this one its value, found through parentheses and blocks. Of several
/// branches, the first is taken.
fn tail(expr: &Expr) -> &Expr {
    let block = match expr {
        Expr::Paren(inner) => return tail(&inner.expr),
        Expr::Match(inner) if !inner.arms.is_empty() => return tail(&inner.arms[0].body),
        Expr::Block(inner) => &inner.block,
        Expr::Const(inner) => &inner.block,
        Expr::Unsafe(inner) => &inner.block,
        Expr::If(inner) => &inner.then_branch,
        _ => return expr,
    };
    match block.stmts.last() {
        Some(Stmt::Expr(last, None)) => tail(last),
        _ => expr,
    }
}

pub fn is_closure(expr: &Expr) -> bool {
    matches!(tail(expr), Expr::Closure(_))
}

/// Whether this is a closure that must be told its parameter's type, such as `|text| ..`.
///
/// A closure that names a whole reference type, such as `|text: &str| ..`, is better called
/// directly, because its argument can then coerce.
pub fn is_open_closure(expr: &Expr) -> bool {
    let Expr::Closure(closure) = tail(expr) else {
        return false;
    };
    let Some(Pat::Type(param)) = closure.inputs.first() else {
        return true;
    };
    let Type::Reference(reference) = &*param.ty else {
        return true;
    };
    // `&[_]` says enough for a `&Vec<T>` to coerce, and would not match it if we gave it the type.
    if matches!(*reference.elem, Type::Slice(_)) {
        return false;
    }
    Node::Type(&reference.elem).any(&|node| matches!(node, Node::Type(Type::Infer(_))))
}

pub fn without_parens(mut expr: &Expr) -> &Expr {
    while let Expr::Paren(inner) = expr {
        expr = &inner.expr;
    }
    expr
}

pub fn as_range(expr: &Expr) -> Option<&ExprRange> {
    match without_parens(expr) {
        Expr::Range(range) => Some(range),
        _ => None,
    }
}

/// A literal, and whether it is negated.
pub fn as_literal(expr: &Expr) -> Option<(&Lit, bool)> {
    match without_parens(expr) {
        Expr::Lit(literal) => Some((&literal.lit, false)),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
            let (literal, is_negated) = as_literal(&unary.expr)?;
            Some((literal, !is_negated))
        }
        _ => None,
    }
}

pub fn as_string(expr: &Expr) -> Option<&LitStr> {
    match as_literal(expr) {
        Some((Lit::Str(string), _)) => Some(string),
        _ => None,
    }
}
