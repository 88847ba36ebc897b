//! What a `const` record cannot do.

use crate::{
    errors::Errors,
    lang::{Ty, exprs},
    model::{Record, Rule, Test},
    parse::{Key, Opt, Options, Written},
};

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    if !record.is_const {
        return;
    }
    let lists = [&written.record]
        .into_iter()
        .chain(&written.frozen)
        .chain(written.fields.iter().map(|field| &field.options));
    let mut faults: Vec<_> = lists
        .flat_map(Options::iter)
        .filter_map(|opt| Some((opt.span, option_fault(opt)?)))
        .collect();
    let on_fields = record.stored().flat_map(|field| {
        field
            .rules
            .iter()
            .map(|rule| (rule, Some(field.ty.without_options().0)))
    });
    let rules = on_fields.chain(record.checks.iter().map(|check| (check, None)));
    faults.extend(rules.filter_map(|(rule, ty)| Some((rule.span, rule_fault(rule, ty)?))));
    let default = written
        .record
        .get(Key::Default)
        .filter(|_| record.default.is_some());
    faults.extend(default.map(|default| (default.span, "a `const fn` cannot take a default record apart: give each field a `default = ..`, or remove `const` from the record".to_owned())));
    record.is_const = faults.is_empty();
    for (span, fault) in faults {
        errors.at(span, fault);
    }
}

const FIX: &str = "remove it, or remove `const` from the record";

fn option_fault(opt: &Opt) -> Option<String> {
    match opt.spec.key {
        Key::Normalize | Key::Into | Key::Lazy | Key::Shared => {
            Some(format!("`{}` cannot run in a `const fn`: {FIX}", opt.spec.name))
        }
        Key::Default if opt.is_bare() => Some(
            "a bare `default` calls a trait, which a `const` record cannot: give the field a `default = ..`".to_owned(),
        ),
        _ => None,
    }
}

fn rule_fault(rule: &Rule<'_>, ty: Option<Ty<'_>>) -> Option<String> {
    let name = rule.name;
    // A name that we do not know may be an alias of a type that works.
    let is_known = |ty: Ty<'_>| {
        ty.path().is_none()
            || ty.is_std(&["String"])
            || !ty.arguments().is_empty() && !ty.is_non_zero()
    };
    match rule.test {
        Test::Pattern(_) | Test::Email | Test::OneOf(_) | Test::Unique | Test::Inner(_) | Test::Keys(_) => {
            Some(format!("`{name}` cannot run in a `const fn`: {FIX}"))
        }
        Test::Check(function) if exprs::is_closure(function) => Some(
            "a closure cannot run in a `const fn`: name a `const fn` here, or remove `const` from the record"
                .to_owned(),
        ),
        Test::Range(range) if exprs::as_range(range).is_none() => Some(
            "a `const` record compares with the two ends itself: write the range out, as in `MIN..=MAX`".to_owned(),
        ),
        Test::Range(_) if ty.is_some_and(is_known) => {
            Some(format!("in a `const fn`, `range` takes only a number or a `char`: {FIX}"))
        }
        Test::Len(_) | Test::LenBytes(_) if ty.is_some_and(|ty| is_known(ty) && !ty.is_str_ref()) => {
            Some(format!("in a `const fn`, `{name}` takes only a `&str`: {FIX}"))
        }
        _ => None,
    }
}
