//! Finds a value that is a valid expression, but plainly not of the kind that its option takes.
//!
//! rustc would reject these too, but with a type error in generated code. We can say what to write.

use quote::ToTokens;
use syn::{BinOp, Error, Expr, ExprArray, ExprTuple, LitStr, UnOp};

use super::table::{Key, Kind, Place, Spec};
use crate::lang::{exprs, free_variables, text};

pub fn mistake(written: &Expr, kind: Kind, spec: &Spec, place: Place) -> Option<Error> {
    let expr = exprs::without_parens(written);
    let message = match kind {
        Kind::Expr => in_field_value(expr, spec, place),
        Kind::Text => in_text(expr, spec),
        Kind::Choices => in_choices(expr, spec),
        _ => {
            if let Some(string) = exprs::as_string(expr) {
                return Some(quoted(string, spec));
            }
            match kind {
                Kind::Function => in_function(expr, spec, place),
                Kind::Range | Kind::Lengths => in_range(expr, kind, spec),
                _ => None,
            }
        }
    };
    Some(Error::new_spanned(written.to_token_stream(), message?))
}

/// The error for a value in quotes, as serde would take it.
pub fn quoted(string: &LitStr, spec: &Spec) -> Error {
    Error::new(string.span(), no_quotes(string, spec))
}

fn no_quotes(string: &LitStr, spec: &Spec) -> String {
    format!(
        "`{}` takes no quotes: write `{}`",
        spec.name,
        string.value()
    )
}

/// For `default` and `computed`.
fn in_field_value(expr: &Expr, spec: &Spec, place: Place) -> Option<String> {
    if spec.key == Key::Computed && (uses_self(expr) || exprs::is_closure(expr)) {
        let message = "`computed` takes an expression, with no `self` and no closure: name the \
            fields directly (each is a reference), as in `computed = width * height`";
        return Some(message.to_owned());
    }
    if place == Place::Record {
        if let Some(string) = exprs::as_string(expr) {
            return Some(no_quotes(string, spec));
        }
        if is_literal(expr) {
            let example = spec.example;
            return Some(format!(
                "on the struct, `default` takes a whole record, as in `{example}`; for the default \
                 of one field, put `default = ..` on that field"
            ));
        }
    }
    if uses_self(expr) {
        let message = "a default cannot use `self`: name an earlier field directly, as in `default \
            = width * 2`";
        return Some(message.to_owned());
    }
    None
}

/// For `reason` and `code`, which take a `&'static str`.
fn in_text(expr: &Expr, spec: &Spec) -> Option<String> {
    let Spec { name, example, .. } = spec;
    let may_be_static_text = match expr {
        Expr::Path(_) | Expr::Call(_) | Expr::Field(_) | Expr::Index(_) | Expr::Const(_) => true,
        Expr::Macro(call) => !call.mac.path.is_ident("format"),
        _ => exprs::as_string(expr).is_some(),
    };
    if may_be_static_text {
        return None;
    }
    Some(format!(
        "`{name}` takes a string literal or a constant, as in `{example}`"
    ))
}

fn in_choices(expr: &Expr, spec: &Spec) -> Option<String> {
    let Spec { name, example, .. } = spec;
    if is_literal(expr) {
        return Some(format!(
            "`{name}` takes a list: write `{name} = [{}]`",
            text(expr)
        ));
    }
    match expr {
        Expr::Array(list) if list.elems.is_empty() => Some(format!(
            "an empty list rejects every value: list the allowed ones, as in `{example}`"
        )),
        Expr::Tuple(list) => Some(format!(
            "`{name}` takes a list in square brackets: write `{name} = [{}]`",
            text(&list.elems)
        )),
        Expr::Range(_) => Some(format!(
            "`{name}` takes a list: for a range, write `range = {}`",
            text(expr)
        )),
        Expr::Binary(_) | Expr::Closure(_) => {
            Some(format!("`{name}` takes a list, as in `{example}`"))
        }
        _ => None,
    }
}

fn in_range(expr: &Expr, kind: Kind, spec: &Spec) -> Option<String> {
    let Spec { name, example, .. } = spec;
    if let Expr::Tuple(ExprTuple { elems, .. }) | Expr::Array(ExprArray { elems, .. }) = expr
        && elems.len() == 2
        && is_literal(&elems[0])
        && is_literal(&elems[1])
    {
        let start = text(&elems[0]);
        let end = text(&elems[1]);
        return Some(format!(
            "`{name}` takes a range: write `{name} = {start}..={end}`"
        ));
    }
    if is_condition(expr) || exprs::is_closure(expr) {
        return Some(format!(
            "`{name}` takes a range, as in `{example}`; for any other test, use `check`"
        ));
    }
    // A length may be one exact number.
    if kind == Kind::Range && is_literal(expr) {
        let end = text(expr);
        return Some(format!(
            "`range` takes a range: write `{end}..` for at least {end}, or `..={end}` for at most \
             {end}"
        ));
    }
    None
}

fn in_function(expr: &Expr, spec: &Spec, place: Place) -> Option<String> {
    let Spec { name, example, .. } = spec;
    if uses_self(expr) && exprs::is_closure(expr) {
        return Some(format!(
            "this closure cannot use `self`: use the argument that `{name}` passes to it"
        ));
    }
    if uses_self(expr) || is_condition(expr) {
        let gets_record = place == Place::Record || spec.key == Key::Lazy;
        let argument = if gets_record {
            "the record"
        } else {
            "the field"
        };
        let closure = as_closure(expr, gets_record);
        return Some(format!(
            "`{name}` takes a function or a closure, which is given {argument}: write `{name} = \
             {closure}`"
        ));
    }
    if is_literal(expr) || matches!(expr, Expr::Range(_)) {
        return Some(format!(
            "`{name}` takes a function or a closure, as in `{example}`"
        ));
    }
    None
}

/// The closure to suggest to a user who wrote only its body.
fn as_closure(body: &Expr, gets_record: bool) -> String {
    match (uses_self(body), gets_record) {
        (true, true) => format!("|record| {}", source_of(body).replace("self", "record")),
        (true, false) => "|value| ..".to_owned(),
        (false, true) => "|record| ..".to_owned(),
        (false, false) => {
            for (name, _) in &free_variables(body) {
                if name.starts_with(char::is_lowercase) {
                    return format!("|{name}| ..");
                }
            }
            "|value| ..".to_owned()
        }
    }
}

/// The expression as one would type it. [`text`] alone puts no spaces around `<` and `>`.
fn source_of(expr: &Expr) -> String {
    let Expr::Binary(binary) = expr else {
        return text(expr);
    };
    let left = source_of(&binary.left);
    let operator = text(&binary.op).replace(" ", "");
    let right = source_of(&binary.right);
    format!("{left} {operator} {right}")
}

fn is_literal(expr: &Expr) -> bool {
    exprs::as_literal(expr).is_some()
}

fn uses_self(expr: &Expr) -> bool {
    for (name, _) in &free_variables(expr) {
        if name == "self" {
            return true;
        }
    }
    false
}

/// Whether its operator shows that it is a `bool`.
fn is_condition(expr: &Expr) -> bool {
    match expr {
        Expr::Binary(binary) => matches!(
            binary.op,
            BinOp::Lt(_)
                | BinOp::Le(_)
                | BinOp::Gt(_)
                | BinOp::Ge(_)
                | BinOp::Eq(_)
                | BinOp::Ne(_)
                | BinOp::And(_)
                | BinOp::Or(_)
        ),
        Expr::Unary(unary) => matches!(unary.op, UnOp::Not(_)),
        _ => false,
    }
}
