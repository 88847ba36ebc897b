//! Reads an option's value, and says what to write where it is of the wrong kind.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{
    BinOp, Expr, Lit, LitStr, Path, Token, UnOp,
    ext::IdentExt,
    parse::{ParseStream, Parser, discouraged::Speculative},
};

use super::{
    options::Value,
    table::{Key, Kind, Place, Spec},
};
use crate::{
    errors::Errors,
    lang::{Vis, exprs, free_variables, names, text},
};

/// Reads up to the comma that ends the value. `None` once a mistake is reported, unless its meaning is clear.
pub fn read(
    input: ParseStream<'_>,
    kind: Kind,
    spec: &Spec,
    place: Place,
    errors: &mut Errors,
) -> Option<Value> {
    let (option, example) = (spec.name, spec.example);
    let fork = input.fork();
    let parsed = parse(&fork, kind);
    let is_whole = at_end(&fork);
    match parsed {
        Ok(value) if is_whole => {
            input.advance_to(&fork);
            match value {
                Value::Expr(start)
                    if matches!(kind, Kind::Range | Kind::Lengths)
                        && has_second_end(input, &start) =>
                {
                    let _ = input.parse::<Token![,]>();
                    let end = skip_value(input);
                    let fix = format!("write `{option} = {}..={}`", text(&start), text(&end));
                    errors.over(
                        quote!(#start #end),
                        format!("`{option}` takes both ends in one range: {fix}"),
                    );
                    None
                }
                Value::Expr(expr) => shaped(expr, kind, spec, place, errors).map(Value::Expr),
                value => Some(value),
            }
        }
        Ok(value) if fork.peek(Ident::peek_any) => {
            errors.at(
                fork.span(),
                format!("expected a comma after the value of `{option}`"),
            );
            input.advance_to(&fork);
            Some(value)
        }
        outcome => {
            let tokens = skip_value(input);
            if let (Ok(string), false) = (syn::parse2::<LitStr>(tokens.clone()), kind == Kind::Vis)
            {
                errors.over(
                    &string,
                    format!("`{option}` takes no quotes: write `{}`", string.value()),
                );
                return string
                    .parse_with(|input: ParseStream<'_>| parse(input, kind))
                    .ok();
            }
            let is_unfinished =
                matches!(tokens.clone().into_iter().last(), Some(TokenTree::Punct(_)));
            match (expected(kind), outcome) {
                (Some(expected), _) => errors.over(
                    tokens,
                    format!("`{option}` takes {expected}, as in `{example}`"),
                ),
                (None, _) if is_unfinished => {
                    errors.over(
                        tokens,
                        format!(
                            "this value of `{option}` is unfinished: write it as in `{example}`"
                        ),
                    );
                }
                (None, Err(error)) => errors.over(
                    tokens,
                    format!("this value of `{option}` is no expression: {error}"),
                ),
                (None, Ok(_)) => errors.at(
                    fork.span(),
                    format!("expected a comma after the value of `{option}`"),
                ),
            }
            None
        }
    }
}

/// Whether `start` is no range, and a number follows it, where an option's name should.
fn has_second_end(input: ParseStream<'_>, start: &Expr) -> bool {
    exprs::as_range(start).is_none()
        && input.peek(Token![,])
        && (input.peek2(Lit) || input.peek2(Token![-]))
}

pub fn at_end(input: ParseStream<'_>) -> bool {
    input.is_empty() || input.peek(Token![,])
}

/// Passes over a value that cannot be used. If it is half typed it has no tree, and the next comma ends it.
pub fn skip_value(input: ParseStream<'_>) -> TokenStream {
    let equals = |input: ParseStream<'_>| input.parse::<Option<Token![=]>>();
    let as_expr = input.fork();
    let as_type = input.fork();
    let end = if equals(&as_expr)
        .and_then(|_| as_expr.parse::<Expr>())
        .is_ok()
        && at_end(&as_expr)
    {
        Some(as_expr.cursor())
    } else {
        (equals(&as_type)
            .and_then(|_| as_type.parse::<syn::Type>())
            .is_ok()
            && at_end(&as_type))
        .then(|| as_type.cursor())
    };
    let mut tokens = TokenStream::new();
    while end.map_or_else(|| !at_end(input), |end| input.cursor() != end)
        && let Ok(tree) = input.parse::<TokenTree>()
    {
        tokens.extend([tree]);
    }
    tokens
}

fn parse(input: ParseStream<'_>, kind: Kind) -> syn::Result<Value> {
    Ok(match kind {
        Kind::Attribute => Value::Attribute(input.parse()?),
        Kind::Choices | Kind::Expr | Kind::Function | Kind::Lengths | Kind::Range | Kind::Text => {
            Value::Expr(input.parse()?)
        }
        Kind::Member => Value::Member(input.parse()?),
        Kind::Name | Kind::Prefix => {
            let name = Ident::parse_any(input)?;
            let label = names::label(&name);
            if label.starts_with('$') || kind == Kind::Name && !names::is_usable(&label) {
                return Err(input.error("not a name"));
            }
            Value::Name(name)
        }
        Kind::Path => Value::Path(Path::parse_mod_style(input)?),
        Kind::Predicate => Value::Predicate(input.parse()?),
        Kind::String => Value::String(input.parse()?),
        Kind::Type => Value::Type(input.parse()?),
        Kind::Vis => Value::Vis(Vis::new(&input.parse::<LitStr>()?.parse()?)),
    })
}

fn expected(kind: Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::Attribute => "attributes without their `#[..]`",
        Kind::Member => "a field",
        Kind::Name | Kind::Prefix => "a name",
        Kind::Path => "a path",
        Kind::Predicate => "bounds",
        Kind::String => "a string literal",
        Kind::Type => "a type",
        Kind::Vis => "a visibility in quotes (\"\" is private)",
        Kind::Choices | Kind::Expr | Kind::Function | Kind::Lengths | Kind::Range | Kind::Text => {
            return None;
        }
    })
}

/// The expression, unless its tree shows that it is not what the option takes.
fn shaped(expr: Expr, kind: Kind, spec: &Spec, place: Place, errors: &mut Errors) -> Option<Expr> {
    let (option, example) = (spec.name, spec.example);
    let bare = exprs::without_parens(&expr);
    let literal = exprs::as_literal(bare).map(|(literal, _)| literal);
    let message = match (kind, bare) {
        (Kind::Expr, _) if spec.key == Key::Computed && (uses_self(bare) || exprs::is_closure(bare)) => {
            "`computed` takes an expression that names the fields alone, each a reference: write it as in `computed = width * height`".to_owned()
        }
        (Kind::Expr, Expr::Lit(syn::ExprLit { lit: Lit::Str(string), .. })) if place == Place::Record => {
            format!("`{option}` takes no quotes: write `{}`", string.value())
        }
        (Kind::Expr, _) if place == Place::Record && literal.is_some() => {
            format!("on the struct, `default` takes a whole record, as in `{example}`; a field's own goes on that field")
        }
        (Kind::Expr, _) if uses_self(bare) => {
            "a default has no `self`: name an earlier field alone, as in `default = width * 2`".to_owned()
        }
        (Kind::Expr, _) => return Some(expr),
        (
            Kind::Text,
            Expr::Path(_) | Expr::Macro(_) | Expr::Call(_) | Expr::Field(_) | Expr::Index(_) | Expr::Const(_),
        ) if !matches!(bare, Expr::Macro(call) if call.mac.path.is_ident("format")) => return Some(expr),
        (Kind::Text, _) if matches!(literal, Some(Lit::Str(_))) => return Some(expr),
        (Kind::Text, _) => format!("`{option}` takes a string literal or a constant, as in `{example}`"),
        (Kind::Choices, Expr::Array(list)) if list.elems.is_empty() => {
            format!("no value is one of none: list some, as in `{example}`")
        }
        (Kind::Choices, Expr::Tuple(list)) => {
            format!("`{option}` takes a list in square brackets: write `{option} = [{}]`", text(&list.elems))
        }
        (Kind::Choices, _) if literal.is_some() => {
            format!("`{option}` takes a list: write `{option} = [{}]`", text(bare))
        }
        (Kind::Choices, Expr::Range(_)) => {
            format!("`{option}` takes a list: for a range, write `range = {}`", text(bare))
        }
        (Kind::Choices, Expr::Binary(_) | Expr::Closure(_)) => format!("`{option}` takes a list, as in `{example}`"),
        _ if matches!(literal, Some(Lit::Str(_))) => {
            let Some(Lit::Str(string)) = literal else { return None };
            errors.over(string, format!("`{option}` takes no quotes: write `{}`", string.value()));
            return None;
        }
        (Kind::Function, _) if uses_self(bare) || is_condition(bare) => not_a_function(bare, spec, place),
        (Kind::Function, _) if literal.is_some() || matches!(bare, Expr::Range(_)) => {
            format!("`{option}` takes a function or a closure, as in `{example}`")
        }
        (
            Kind::Range | Kind::Lengths,
            Expr::Tuple(syn::ExprTuple { elems, .. }) | Expr::Array(syn::ExprArray { elems, .. }),
        ) if elems.len() == 2 && elems.iter().all(|end| exprs::as_literal(end).is_some()) => {
            format!("`{option}` takes a range: write `{option} = {}..={}`", text(&elems[0]), text(&elems[1]))
        }
        (Kind::Range | Kind::Lengths, _) if is_condition(bare) || exprs::is_closure(bare) => {
            format!("`{option}` takes a range, as in `{example}`; for any other test, use `check`")
        }
        (Kind::Range, _) if literal.is_some() => {
            let end = text(bare);
            format!("`range` takes a range: write `{end}..` for at least {end}, or `..={end}` for at most")
        }
        _ => return Some(expr),
    };
    errors.over(&expr, message);
    None
}

fn uses_self(expr: &Expr) -> bool {
    free_variables(expr).iter().any(|(name, _)| name == "self")
}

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

fn not_a_function(expr: &Expr, spec: &Spec, place: Place) -> String {
    let option = spec.name;
    let gets_record = place == Place::Record || spec.key == Key::Lazy;
    let mut variables = free_variables(expr).into_iter().map(|(name, _)| name);
    let body = source_of(expr);
    let closure = match (uses_self(expr), gets_record) {
        _ if exprs::is_closure(expr) => {
            return format!(
                "there is no `self` here: `{option}` gives the closure its argument, so use that"
            );
        }
        (true, true) => format!("|record| {}", body.replace("self", "record")),
        (true, false) => "|value| ..".to_owned(),
        (false, true) => "|record| ..".to_owned(),
        (false, false) => {
            let name = variables
                .find(|name| name.starts_with(char::is_lowercase))
                .unwrap_or_else(|| "value".to_owned());
            format!("|{name}| ..")
        }
    };
    let argument = if gets_record {
        "the record"
    } else {
        "the field"
    };
    format!(
        "`{option}` takes a function or a closure, which is given {argument}: write `{option} = {closure}`"
    )
}

/// The expression as one would type it: [`text`] leaves the operators that it shares with types unspaced.
fn source_of(expr: &Expr) -> String {
    match expr {
        Expr::Binary(binary) => {
            let operator = quote::ToTokens::to_token_stream(&binary.op)
                .to_string()
                .replace(' ', "");
            format!(
                "{} {operator} {}",
                source_of(&binary.left),
                source_of(&binary.right)
            )
        }
        _ => text(expr),
    }
}

/// Runs `read` on all of `tokens`. syn reports what is left over in a nested group only at the end.
pub fn read_all(
    tokens: TokenStream,
    errors: &mut Errors,
    read: impl FnOnce(ParseStream<'_>, &mut Errors),
) {
    let parser = |input: ParseStream<'_>| {
        read(input, errors);
        Ok(())
    };
    if let Err(error) = parser.parse2(tokens) {
        errors.push(error);
    }
}
