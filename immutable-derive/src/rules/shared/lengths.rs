//! What `len` and `len_bytes` share. Their `bounds` are a range, or one exact number.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Expr, ExprRange, Lit, RangeLimits};

use super::{constants, literals};
use crate::{
    codegen::context::Context,
    errors::Errors,
    lang::{Ty, exprs, text},
    model::{DefaultValue, Field, Rule},
    rules::Facts,
};

pub fn facts(bounds: &Expr) -> Facts<'_> {
    Facts {
        is_outlined: true,
        has_schema_keyword: true,
        excludes_nan: false,
        looks_through_option: true,
        blames_parts: false,
        can_test_new_item: false,
        outlined_argument: Some(bounds),
        reported_at: None,
        opaque_values: None,
    }
}

/// Rejects a literal bound that is not a whole number from 0.
pub fn validate(bounds: &Expr, rule: &mut Rule<'_>, errors: &mut Errors) {
    let ends = match exprs::as_range(bounds) {
        Some(range) => literals::ends(range),
        None => vec![bounds],
    };
    for &end in &ends {
        let may_be_count = matches!(exprs::as_literal(end), None | Some((Lit::Int(_), false)));
        if !may_be_count {
            let name = rule.name;
            let message = format!(
                "the bounds of `{name}` must be whole numbers that are not negative, as in `{name} \
                 = 1..=20`"
            );
            return rule.reject(syn::Error::new_spanned(bounds, message), errors);
        }
    }
}

/// The reason with its bounds as written, such as "must have 1 to MAX items". A program that has no
/// allocator shows this, because it cannot print the bounds' values.
pub fn reason(bounds: &Expr, unit: &str) -> String {
    let Some(range) = exprs::as_range(bounds) else {
        return format!("must have exactly {}", counted(&text(bounds), unit));
    };
    let least = match &range.start {
        Some(start) => text(start),
        None => "0".to_owned(),
    };
    let Some(most) = greatest_count(range) else {
        return format!("must have at least {}", counted(&least, unit));
    };
    if least == most {
        format!("must have exactly {}", counted(&most, unit))
    } else if least == "0" {
        format!("must have at most {}", counted(&most, unit))
    } else {
        format!("must have {least} to {most} {unit}s")
    }
}

fn greatest_count(range: &ExprRange) -> Option<String> {
    let end: &Expr = range.end.as_ref()?;
    if matches!(range.limits, RangeLimits::Closed(_)) {
        return Some(text(end));
    }
    if let Some((Lit::Int(end), _)) = exprs::as_literal(end) {
        let end: u128 = end.base10_parse().unwrap_or_default();
        return Some(end.saturating_sub(1).to_string());
    }
    Some(format!("{} - 1", text(end)))
}

fn counted(count: &str, unit: &str) -> String {
    if count == "1" {
        format!("1 {unit}")
    } else {
        format!("{count} {unit}s")
    }
}

/// A `const fn` can measure only a `&str`.
pub fn require_str(name: &str, ty: Option<Ty<'_>>) -> Result<(), String> {
    match ty {
        Some(ty) if constants::is_surely_not_scalar(ty) && !ty.is_str_ref() => Err(format!(
            "in a `const fn`, `{name}` takes only a `&str`: {}",
            constants::FIX
        )),
        _ => Ok(()),
    }
}

/// The bounds, in a form that a `const fn` can build. For `1..=20` and `..8`:
///
/// ```text
/// Counts::through(1, 20)
/// Counts::before(0, 8)
/// ```
pub fn const_counts(cx: &Context<'_>, bounds: &Expr) -> TokenStream {
    let support = &cx.support;
    let Some(range) = exprs::as_range(bounds) else {
        return quote!(#support::Counts::through(#bounds, #bounds));
    };
    let least = match &range.start {
        Some(start) => quote!(#start),
        None => quote!(0),
    };
    match (&range.end, range.limits) {
        (None, _) => quote!(#support::Counts::through(#least, ::core::primitive::usize::MAX)),
        (Some(end), RangeLimits::Closed(_)) => quote!(#support::Counts::through(#least, #end)),
        (Some(end), RangeLimits::HalfOpen(_)) => quote!(#support::Counts::before(#least, #end)),
    }
}

/// For a field whose default is empty, and the bounds `MIN..`:
///
/// ```text
/// (0_usize) >= (MIN)
/// ```
pub fn default_passes(bounds: &Expr, field: &Field<'_>) -> Option<TokenStream> {
    let range = exprs::as_range(bounds)?;
    let has_default_of_type = matches!(field.default, None | Some(DefaultValue::Trait));
    let starts_empty = field.ty.is_std(&["String"]) || field.ty.item_of().is_some();
    if has_default_of_type && starts_empty && constants::needs_rustc(&literals::ends(range)) {
        Some(constants::contains(range, &quote!((0_usize))))
    } else {
        None
    }
}
