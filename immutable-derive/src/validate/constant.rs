//! What a `const` record cannot do.

use proc_macro2::Span;

use crate::{
    errors::Errors,
    lang::Ty,
    model::{Record, Rule},
    parse::{Key, Options, Written},
    rules::shared::constants::cannot_run,
};

const BARE_DEFAULT: &str = "a `default` without a value calls `Default::default`, which is not a \
    `const fn`: give the field a `default = ..`";
const DEFAULT_RECORD: &str = "a `const fn` cannot take a default record apart: give each field a \
                              `default = ..`, or remove `const` from the record";

/// After any error the record is no longer `const`, so that rustc adds no errors of its own.
pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    if !record.is_const {
        return;
    }
    let mut checker = Checker {
        errors,
        can_be_const: true,
    };

    checker.options(&written.record);
    if let Some(options) = &written.frozen {
        checker.options(options);
    }
    for field in &written.fields {
        checker.options(&field.options);
    }

    for field in &record.fields {
        if field.is_stored() {
            checker.rules(&field.rules, Some(field.ty.without_options().0));
        }
    }
    checker.rules(&record.checks, None);

    if record.default.is_some()
        && let Some(default) = written.record.get(Key::Default)
    {
        checker.reject(default.span, DEFAULT_RECORD);
    }
    record.is_const = checker.can_be_const;
}

struct Checker<'e> {
    errors: &'e mut Errors,
    can_be_const: bool,
}

impl Checker<'_> {
    fn reject(&mut self, span: Span, message: &str) {
        self.errors.at(span, message);
        self.can_be_const = false;
    }

    /// The options that are not rules.
    fn options(&mut self, options: &Options) {
        for option in options.iter() {
            let key = option.spec.key;
            if matches!(key, Key::Normalize | Key::Into | Key::Lazy | Key::Shared) {
                self.reject(option.span, &cannot_run(option.spec.name));
            } else if key == Key::Default && option.is_bare() {
                self.reject(option.span, BARE_DEFAULT);
            }
        }
    }

    fn rules(&mut self, rules: &[Rule<'_>], ty: Option<Ty<'_>>) {
        for rule in rules {
            if let Err(message) = rule.definition().in_const(rule.name, ty) {
                self.reject(rule.span, &message);
            }
        }
    }
}
