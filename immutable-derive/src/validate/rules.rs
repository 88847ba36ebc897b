//! Mistakes in rules. Each rule finds its own, in `rules/`. A mistake that only a type can show is
//! left to the trait bounds in `immutable-core`.

use syn::Member;

use crate::{
    errors::Errors,
    lang::text,
    model::{Record, Rule},
};

/// The most field names that an error lists.
const MAX_SUGGESTIONS: usize = 8;

pub fn check(record: &mut Record<'_>, errors: &mut Errors) {
    for field in &mut record.fields {
        Rule::validate_all(&mut field.rules, Some(field.ty), errors);
    }
    for index in 0..record.checks.len() {
        if let Some(member) = record.checks[index].blamed
            && record.field(member).is_none()
        {
            errors.over(member, no_such_field(record, member));
            record.checks[index].blamed = None;
        }
    }
}

/// The error for `check(.., field = member)`.
fn no_such_field(record: &Record<'_>, member: &Member) -> String {
    let mut names = Vec::new();
    for field in &record.fields {
        if field.is_value() && names.len() < MAX_SUGGESTIONS {
            names.push(format!("`{}`", field.label));
        }
    }
    format!(
        "`{}` has no field `{}`: name one such as {}",
        record.label,
        text(member),
        names.join(", ")
    )
}
