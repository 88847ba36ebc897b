//! Reads one value of an option, and reports a value that does not parse.

use proc_macro2::{Ident, TokenTree};
use quote::quote;
use syn::{
    Expr, Lit, LitStr, Path, Token,
    ext::IdentExt,
    parse::{ParseStream, discouraged::Speculative},
};

use super::{
    options::Value,
    stream::{as_string, at_end, at_name, skip_comma, skip_value},
    table::{Kind, Place, Spec},
    value_kinds,
};
use crate::{
    errors::Errors,
    lang::{Vis, exprs, names, text, trees::trees_of},
};

/// Reads up to the comma that ends the value. After a mistake it returns `None`, unless it is clear
/// what was meant.
pub fn read(
    input: ParseStream<'_>,
    kind: Kind,
    spec: &Spec,
    place: Place,
    errors: &mut Errors,
) -> Option<Value> {
    let ahead = input.fork();
    let value = match parse(&ahead, kind) {
        Ok(value) => value,
        Err(error) => {
            let message = format!(
                "this value of `{}` is not a valid expression: {error}",
                spec.name
            );
            return read_unparsed(input, kind, spec, errors, &|tokens| {
                syn::Error::new_spanned(tokens, &message)
            });
        }
    };
    if !at_end(&ahead) {
        let message = format!("expected a comma after the value of `{}`", spec.name);
        let missing_comma = syn::Error::new(ahead.span(), message);
        if !at_name(&ahead) {
            return read_unparsed(input, kind, spec, errors, &|_| missing_comma.clone());
        }
        // The next option follows, and this value is complete.
        errors.push(missing_comma);
        input.advance_to(&ahead);
        return Some(value);
    }
    input.advance_to(&ahead);

    if let Value::Expr(expr) = &value {
        if matches!(kind, Kind::Range | Kind::Lengths) && has_second_end(input, expr) {
            report_two_ends(input, expr, spec, errors);
            return None;
        }
        if let Some(error) = value_kinds::mistake(expr, kind, spec, place) {
            errors.push(error);
            return None;
        }
    }
    Some(value)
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
            // A prefix such as `_` need not be a name by itself.
            let is_usable = kind == Kind::Prefix || names::is_usable(&label);
            if !is_usable || label.starts_with('$') {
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

/// Skips and reports a value that did not parse. If it was only put in quotes, this still reads it.
///
/// `last_resort` makes the error from the value's tokens, if there is nothing better to say.
fn read_unparsed(
    input: ParseStream<'_>,
    kind: Kind,
    spec: &Spec,
    errors: &mut Errors,
    last_resort: &dyn Fn(&proc_macro2::TokenStream) -> syn::Error,
) -> Option<Value> {
    let Spec { name, example, .. } = spec;
    let tokens = skip_value(input);
    if kind != Kind::Vis
        && let Some(string) = as_string(&tokens)
    {
        errors.push(value_kinds::quoted(&string, spec));
        return string
            .parse_with(|input: ParseStream<'_>| parse(input, kind))
            .ok();
    }
    if let Some(expected) = description(kind) {
        errors.over(
            &tokens,
            format!("`{name}` takes {expected}, as in `{example}`"),
        );
    } else if matches!(trees_of(tokens.clone()).last(), Some(TokenTree::Punct(_))) {
        errors.over(
            &tokens,
            format!("this value of `{name}` is unfinished: write it as in `{example}`"),
        );
    } else {
        errors.push(last_resort(&tokens));
    }
    None
}

/// What an option of this kind takes. `None` for an expression, where syn's error says more.
fn description(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::Attribute => Some("attributes without their `#[..]`"),
        Kind::Member => Some("a field"),
        Kind::Name | Kind::Prefix => Some("a name"),
        Kind::Path => Some("a path"),
        Kind::Predicate => Some("bounds"),
        Kind::String => Some("a string literal"),
        Kind::Type => Some("a type"),
        Kind::Vis => Some("a visibility in quotes (\"\" is private)"),
        Kind::Choices | Kind::Expr | Kind::Function | Kind::Lengths | Kind::Range | Kind::Text => {
            None
        }
    }
}

/// Whether this is `range(1, 10)`: `start` is not a range, and a number follows it.
fn has_second_end(input: ParseStream<'_>, start: &Expr) -> bool {
    exprs::as_range(start).is_none()
        && input.peek(Token![,])
        && (input.peek2(Lit) || input.peek2(Token![-]))
}

fn report_two_ends(input: ParseStream<'_>, start: &Expr, spec: &Spec, errors: &mut Errors) {
    skip_comma(input);
    let end = skip_value(input);
    let name = spec.name;
    let message = format!(
        "`{name}` takes both ends in one range: write `{name} = {}..={}`",
        text(start),
        text(&end)
    );
    errors.over(quote!(#start #end), message);
}
