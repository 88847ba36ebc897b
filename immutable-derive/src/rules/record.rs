//! Rules for the options of the record as a whole.

use super::field;
use crate::{
    errors::Errors,
    model::Record,
    parse::{Key, Opt, Options, Value, Written},
    syntax::{ItemKind, Token, print},
};

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    if record.options.is_empty() {
        return;
    }
    field::one_view(record.options, errors);
    shallow_checks_nothing(record, errors);
    const_runs_no_code(record, written, errors);
    derived_or_vouched(record, errors);
    draft_has_its_own_name(record, errors);
    skipped_new_has_no_name(record, errors);
    if written.is_whole {
        failure_options_need_a_check(record, errors);
    }
}

/// An enum and a `marker` get no methods, so most options cannot apply.
pub fn only_the_deep_check(record: &Record<'_>, errors: &mut Errors) {
    let is_enum = record.item.kind == ItemKind::Enum;
    let (subject, fix) = if is_enum { ("an enum", "remove it") } else { ("a `marker`", "remove one of the two") };
    let all = record.options.iter().chain(record.fields.iter().flat_map(|field| field.options.iter()));
    for opt in all.filter(|opt| !matches!(opt.spec.key, Key::Trust | Key::Bound | Key::Crate | Key::Marker)) {
        errors.at(
            opt.span,
            format!("`{}` cannot apply: {subject} gets the deep check and nothing else; {fix}", opt.spec.name),
        );
    }
    for attr in record.item.variant_attrs.iter().filter(|attr| attr.is("immutable")) {
        errors.over(
            attr.tokens,
            "`#[immutable(..)]` goes on the enum or on a variant's field, not on a variant: move it",
        );
    }
}

pub fn trusted_types_occur(record: &Record<'_>, errors: &mut Errors) {
    fn occurs(needle: &[Token], tokens: &[Token]) -> bool {
        let text = print(needle);
        // `Mutex` does not spell `Mutex<u8>`, nor does `Regex` spell `regex::Regex`.
        let stands_alone = |start: usize| {
            !tokens[..start].last().is_some_and(|before| before.is(':'))
                && !tokens.get(start + needle.len()).is_some_and(|after| after.is('<') || after.is(':'))
        };
        tokens.windows(needle.len()).enumerate().any(|(start, window)| stands_alone(start) && print(window) == text)
            || tokens.iter().any(|token| token.is_group() && occurs(needle, &token.inner))
    }

    for ty in record.options.list(Key::Trust) {
        if !record.fields.iter().any(|field| occurs(ty, field.ty.tokens)) {
            errors
                .over(ty, format!("no field's type has `{}` in it: write the type as the field spells it", print(ty)));
        }
    }
    for field in &record.fields {
        for ty in field.options.list(Key::Trust).iter().filter(|ty| !occurs(ty, field.ty.tokens)) {
            errors.over(
                ty,
                format!("this field's type has no `{}` in it: write the type as the field spells it", print(ty)),
            );
        }
    }
}

fn shallow_checks_nothing(record: &Record<'_>, errors: &mut Errors) {
    if let (true, Some(bound)) = (record.options.has(Key::Shallow), record.options.get(Key::Bound)) {
        errors.at(bound.span, "`bound` is for the deep check, which `shallow` turns off: remove one of the two");
    }
}

fn const_runs_no_code(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    if !record.is_const {
        return;
    }
    let runs_code = |opt: &&Opt<'_>| match opt.spec.key {
        Key::Check | Key::Range | Key::Fallible | Key::Normalize | Key::Into | Key::Lazy | Key::Shared => true,
        Key::Default => matches!(opt.value, Value::Bare),
        _ => false,
    };
    let lists = [&written.record].into_iter().chain(&written.frozen).chain(&written.fields);
    for opt in lists.flat_map(Options::iter).filter(runs_code) {
        let message = match opt.spec.key {
            Key::Default => {
                "a bare `default` calls a trait, which a `const` record cannot: write `default = ..`".to_owned()
            }
            _ => {
                format!("`{}` cannot run in a `const fn`: remove it, or remove `const` from the record", opt.spec.name)
            }
        };
        errors.at(opt.span, message);
        record.is_const = false;
    }
}

fn derived_or_vouched(record: &Record<'_>, errors: &mut Errors) {
    for (key, derived) in [(Key::Default, record.derives.default), (Key::Deserialize, record.derives.deserialize)] {
        if let (Some(vouched), Some(_)) = (record.options.nested(Key::Unchecked, key), derived) {
            let name = vouched.spec.name;
            errors.at(
                vouched.span,
                format!(
                    "`unchecked({name})` is for an impl of your own, but `{name}` is derived: remove one of the two"
                ),
            );
        }
    }
}

fn draft_has_its_own_name(record: &Record<'_>, errors: &mut Errors) {
    let Some(name) = record.options.nested(Key::Draft, Key::Name).and_then(Opt::word) else { return };
    if name.name() == record.label() {
        errors.at(name.span(), "the draft cannot have the record's own name: choose another");
    }
}

fn skipped_new_has_no_name(record: &Record<'_>, errors: &mut Errors) {
    if let (Some(name), Some(_)) =
        (record.options.nested(Key::New, Key::Name), record.options.nested(Key::Skip, Key::New))
    {
        errors.at(name.span, "`skip(new)` leaves no constructor to name: remove one of the two");
    }
}

fn failure_options_need_a_check(record: &Record<'_>, errors: &mut Errors) {
    for opt in record.options.iter().filter(|opt| matches!(opt.spec.key, Key::Error | Key::Recover) && !record.can_fail)
    {
        let name = opt.spec.name;
        errors.at(
            opt.span,
            format!(
                "`{name}` has no effect, as nothing can fail: add a `check`, a `range` or `fallible`, or remove it"
            ),
        );
    }
}
