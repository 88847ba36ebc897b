//! `derive(Default)`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;

use crate::{
    codegen::{
        bounds,
        bounds::bound,
        checks::{calls::type_default, constant::contains},
        construct,
        construct::{Site, Source},
        context::Context,
        warnings,
    },
    lang::{Rename, attrs::last_name, exprs},
    model::{DefaultValue, Field, Rule, Test, Trait},
};

pub fn default_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record,
        support,
        inline,
        error,
        ..
    } = cx;
    record.derives.span(Trait::Default)?;
    let site = Site::within();
    let mut body = construct::body(cx, &site, |field| {
        Source::Expr(if field.default.is_some() {
            construct::default_value(cx, &site, field)
        } else {
            type_default(field)
        })
    });
    if record.can_fail {
        let outcome = construct::contained(cx, &body, error);
        let label = &record.label;
        body = quote! {
            match #outcome {
                ::core::result::Result::Ok(__record) => __record,
                ::core::result::Result::Err(__error) => {
                    use #support::Announce as _;
                    (&&#support::Failed(&__error)).panic(#label)
                }
            }
        };
    }
    let path = quote!(::core::default::Default);
    let by_trait = record
        .values()
        .filter(|field| matches!(field.default, None | Some(DefaultValue::Trait)));
    let bounds: Vec<_> = by_trait
        .filter_map(|field| bound(field.ty, &path))
        .chain(bounds::sized(cx))
        .collect();
    let implementation = cx.trait_impl(
        &path,
        &bounds,
        &quote!(#inline fn default() -> Self { #body }),
    );
    let warnings = record.values().filter_map(|field| panic_warning(cx, field));
    Some(quote!(#implementation #(#warnings)*))
}

fn panic_warning(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    const NAME: &str = "this_default_always_panics";
    let record = cx.record;
    let fix = if matches!(field.default, Some(DefaultValue::Expr { .. })) {
        "a `default`"
    } else {
        "a `default = ..`"
    };
    let note = |rule: &Rule<'_>| {
        format!(
            "the default of `{}` fails its `{}`: give the field {fix} that passes",
            field.label, rule.name
        )
    };
    if let Some(rule) = record.rule_against_default(field) {
        return Some(warnings::warn(cx, field.span, NAME, &note(rule)));
    }
    if record.serde.has_bare_default() || record.is_generic() || field.is_normalized() {
        return None;
    }
    let (rule, holds) = field
        .rules
        .iter()
        .find_map(|rule| Some((rule, constant_verdict(field, rule)?)))?;
    let holds = Rename::new("Self", record.path_as(&record.name)).tokens(holds);
    Some(warnings::warn_if(
        cx,
        &quote!(!(#holds)),
        field.span,
        NAME,
        &note(rule),
    ))
}

/// A name in capitals, which a `const` item can read.
fn is_constant(expr: &Expr) -> bool {
    matches!(exprs::without_parens(expr), Expr::Path(name) if name.qself.is_none() && !last_name(&name.path).contains(char::is_lowercase))
}

/// A constant expression for whether the default passes the rule, where a named constant keeps the spelling from showing it.
fn constant_verdict(field: &Field<'_>, rule: &Rule<'_>) -> Option<TokenStream> {
    let ty = field.ty;
    let is_number = ty.is_integer() || ty.is_float();
    let is_empty = matches!(field.default, None | Some(DefaultValue::Trait))
        && (ty.is_std(&["String"]) || ty.item_of().is_some());
    let (value, given) = match (&field.default, &rule.test) {
        (_, Test::Len(_) | Test::LenBytes(_)) if is_empty => (quote!(0_usize), None),
        (None | Some(DefaultValue::Trait), Test::Range(_) | Test::OneOf(_)) if is_number => {
            (quote!((0 as #ty)), None)
        }
        (Some(DefaultValue::Expr { expr, .. }), Test::Range(_) | Test::OneOf(_))
            if is_number && !field.converts_default() =>
        {
            (quote!({ let __value: #ty = #expr; __value }), Some(*expr))
        }
        _ => return None,
    };
    let (operands, verdict): (Vec<&Expr>, _) = match rule.test {
        Test::OneOf(Expr::Array(list)) => {
            let choices = list.elems.iter();
            (
                list.elems.iter().collect(),
                quote!(#((#value) == (#choices))||*),
            )
        }
        Test::Range(bounds) | Test::Len(bounds) | Test::LenBytes(bounds) => {
            let range = exprs::as_range(bounds)?;
            (
                range
                    .start
                    .iter()
                    .chain(&range.end)
                    .map(|end| &**end)
                    .collect(),
                contains(range, &quote!((#value))),
            )
        }
        _ => return None,
    };
    let operands = || operands.iter().copied().chain(given);
    (operands().any(is_constant)
        && operands().all(|expr| is_constant(expr) || exprs::as_literal(expr).is_some()))
    .then_some(verdict)
}
