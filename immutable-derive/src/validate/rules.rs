//! Rules and normalizers whose spelling shows a mistake. Where only the type can tell, `immutable-core` does.

use syn::{Expr, ExprClosure, Lit, Pat};

use super::pattern;
use crate::{
    errors::Errors,
    lang::{Ty, exprs, text},
    model::{Record, Rule, Test},
};

pub fn check(record: &mut Record<'_>, errors: &mut Errors) {
    for field in &mut record.fields {
        check_rules(&mut field.rules, Some(field.ty), errors);
    }
    for index in 0..record.checks.len() {
        let Some(member) = record.checks[index]
            .blamed
            .filter(|member| record.field(member).is_none())
        else {
            continue;
        };
        let fields: Vec<String> = record
            .values()
            .take(8)
            .map(|field| format!("`{}`", field.label))
            .collect();
        errors.over(
            member,
            format!(
                "`{}` has no field `{}`: name one such as {}",
                record.label,
                text(member),
                fields.join(", ")
            ),
        );
        record.checks[index].blamed = None;
    }
}

/// `ty` is the type of the value that they test, where the spelling shows it.
fn check_rules(rules: &mut [Rule<'_>], ty: Option<Ty<'_>>, errors: &mut Errors) {
    for rule in rules {
        let name = rule.name;
        let fault = match &mut rule.test {
            Test::Pattern(literal) => pattern::fault(literal, rule.span),
            Test::Len(lengths) | Test::LenBytes(lengths) => lengths_fault(lengths, name),
            Test::Check(Expr::Closure(closure)) => ty.and_then(|ty| by_value_fault(closure, ty)),
            Test::Inner(inner) => {
                let some = ty.and_then(Ty::option_of);
                if some.is_some() {
                    only_checks(inner, errors);
                }
                check_rules(inner, some.or_else(|| ty?.item_of()), errors);
                None
            }
            Test::Keys(_) if !cfg!(any(test, feature = "alloc")) => Some(syn::Error::new(
                rule.span,
                "`keys` needs the `alloc` feature of `immutable-core`: turn it on",
            )),
            Test::Keys(inner) => {
                check_rules(inner, None, errors);
                None
            }
            _ => None,
        };
        if let Some(fault) = fault {
            errors.push(fault);
            rule.test = Test::Broken;
        }
    }
}

/// On an `Option<Vec<_>>`, `inner(len = ..)` would seem to test the items, and would test the `Vec`.
fn only_checks(rules: &mut [Rule<'_>], errors: &mut Errors) {
    for rule in rules
        .iter_mut()
        .filter(|rule| !matches!(rule.test, Test::Check(_) | Test::Inner(_) | Test::Broken))
    {
        let name = rule.name;
        let message = format!(
            "`{name}` looks inside an `Option` by itself: write it without `inner`, or for the items of a collection \
             in the `Option`, write `inner(inner({name} ..))`"
        );
        errors.at(rule.span, message);
        rule.test = Test::Broken;
    }
}

fn by_value_fault(closure: &ExprClosure, ty: Ty<'_>) -> Option<syn::Error> {
    let Pat::Type(param) = closure.inputs.first()? else {
        return None;
    };
    let is_the_value = ty.path().is_some() && text(&param.ty) == text(&ty);
    is_the_value.then(|| {
        syn::Error::new_spanned(
            &param.ty,
            format!("a check is lent the value: write `&{}`", text(&ty)),
        )
    })
}

fn lengths_fault(lengths: &Expr, name: &str) -> Option<syn::Error> {
    let range = exprs::as_range(lengths);
    let ends = range.map_or([Some(lengths), None], |range| {
        [range.start.as_deref(), range.end.as_deref()]
    });
    let is_count =
        |(literal, is_negative): (&Lit, bool)| matches!(literal, Lit::Int(_)) && !is_negative;
    let message =
        format!("`{name}` counts, so its bounds are whole numbers from 0, as in `{name} = 1..=20`");
    (!ends
        .into_iter()
        .flatten()
        .filter_map(exprs::as_literal)
        .all(is_count))
    .then(|| syn::Error::new_spanned(lengths, message))
}
