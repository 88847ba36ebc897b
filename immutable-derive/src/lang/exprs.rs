//! What an expression's tree says: whether it is a closure, a range or a literal.

use syn::{Expr, ExprRange, Lit, Pat, Stmt, Type, UnOp};

use super::Node;

/// The expression that gives this one its value, through parentheses and blocks.
fn tail(expr: &Expr) -> &Expr {
    let block = match expr {
        Expr::Paren(inner) => return tail(&inner.expr),
        Expr::Block(inner) => &inner.block,
        Expr::Const(inner) => &inner.block,
        Expr::Unsafe(inner) => &inner.block,
        Expr::If(inner) => &inner.then_branch,
        Expr::Match(inner) => return inner.arms.first().map_or(expr, |arm| tail(&arm.body)),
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

/// Whether this is a closure that must be told its parameter's type. One that names all of a reference
/// type, as in `|text: &str|`, is better called directly, which lets the argument coerce.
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
    // `&[_]` says enough for a `&Vec<T>` to coerce, and would not match it.
    !matches!(*reference.elem, Type::Slice(_))
        && Node::Type(&reference.elem).any(&|node| matches!(node, Node::Type(Type::Infer(_))))
}

pub fn without_parens(mut expr: &Expr) -> &Expr {
    while let Expr::Paren(inner) = expr {
        expr = &inner.expr;
    }
    expr
}

pub fn as_range(expr: &Expr) -> Option<&ExprRange> {
    if let Expr::Range(range) = without_parens(expr) {
        Some(range)
    } else {
        None
    }
}

/// A literal, and whether it is negated.
pub fn as_literal(expr: &Expr) -> Option<(&Lit, bool)> {
    match without_parens(expr) {
        Expr::Lit(literal) => Some((&literal.lit, false)),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
            as_literal(&unary.expr).map(|(lit, minus)| (lit, !minus))
        }
        _ => None,
    }
}
