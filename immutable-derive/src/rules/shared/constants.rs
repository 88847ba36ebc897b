//! Pieces of constant expressions, for `const` records and for the warning about a default.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Expr, ExprRange, RangeLimits};

use crate::{
    lang::{Ty, attrs::last_name, exprs},
    model::{DefaultValue, Field},
};

/// The end of most errors about a `const` record.
pub const FIX: &str = "remove it, or remove `const` from the record";

/// The error for an option that has no `const` form.
pub fn cannot_run(name: &str) -> String {
    format!("`{name}` cannot run in a `const fn`: {FIX}")
}

/// Whether the type as written is surely neither a number nor a `char`. A name that we do not know
/// may be an alias of one.
pub fn is_surely_not_scalar(ty: Ty<'_>) -> bool {
    let is_generic_type = !ty.arguments().is_empty() && !ty.is_non_zero();
    ty.path().is_none() || ty.is_std(&["String"]) || is_generic_type
}

/// Whether `range` contains `number`. For `1..10`:
///
/// ```text
/// number >= (1) && number < (10)
/// ```
///
/// Every comparison with NaN is false, so no range contains it, not even `..`.
pub fn contains(range: &ExprRange, number: &TokenStream) -> TokenStream {
    let before = match range.limits {
        RangeLimits::Closed(_) => quote!(<=),
        RangeLimits::HalfOpen(_) => quote!(<),
    };
    match (&range.start, &range.end) {
        (Some(start), Some(end)) => quote!(#number >= (#start) && #number #before (#end)),
        (Some(start), None) => quote!(#number >= (#start)),
        (None, Some(end)) => quote!(#number #before (#end)),
        (None, None) => quote!(#number == #number),
    }
}

/// The default of a number field, as a constant expression in parentheses. It is `None` unless
/// rustc is needed to compare it with `operands`, and is able to.
///
/// ```text
/// ((0 as u8))
/// ({ let __value: u8 = START; __value })
/// ```
pub fn default_number(field: &Field<'_>, operands: &[&Expr]) -> Option<TokenStream> {
    let ty = field.ty;
    if !ty.is_integer() && !ty.is_float() {
        return None;
    }
    let mut operands = operands.to_vec();
    let value = match &field.default {
        None | Some(DefaultValue::Trait) => quote!((0 as #ty)),
        Some(DefaultValue::Expr { expr, .. }) if !field.converts_default() => {
            operands.push(expr);
            quote!({
                let __value: #ty = #expr;
                __value
            })
        }
        Some(_) => return None,
    };
    if needs_rustc(&operands) {
        Some(quote!((#value)))
    } else {
        None
    }
}

/// Whether one operand is a named constant, and each of the others is one too or is a literal.
pub fn needs_rustc(operands: &[&Expr]) -> bool {
    let mut has_constant = false;
    for operand in operands {
        if is_named_constant(operand) {
            has_constant = true;
        } else if exprs::as_literal(operand).is_none() {
            return false;
        }
    }
    has_constant
}

/// Whether it is a name in capitals, which a `const` item can read.
fn is_named_constant(expr: &Expr) -> bool {
    let Expr::Path(name) = exprs::without_parens(expr) else {
        return false;
    };
    name.qself.is_none() && !last_name(&name.path).contains(char::is_lowercase)
}
