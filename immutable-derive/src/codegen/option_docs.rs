//! The sentences in generated docs that come from a record's options.
//!
//! Their readers are the users of our user's crate, who do not know our options. So a rule is
//! stated in words, and only the user's own expressions are shown as code.
//!
//! Each function returns Markdown to follow a method's summary. Every line starts with a space, as
//! it would after `///`.

use syn::Expr;

use super::docs;
use crate::{
    lang::attrs::lists,
    model::{DefaultValue, Field, Normalizer, Record, Role, Rule},
};

/// Which checks a method runs.
#[derive(Clone, Copy)]
pub enum Checks<'a> {
    /// Those of every field, and then the record's own.
    All,
    /// Those, and first the checks of the inner records in the draft.
    OfDraft,
    /// Those of the fields that a patch changes, and then the record's own.
    OfPatch,
    /// Those of this field and of the fields that are computed from it, and then the record's own.
    OfField(&'a Field<'a>),
}

/// What a getter says about its field. It is empty if the field has none of these options.
///
/// ```text
/// The value must have a length of `1..=20`, and must be an email address.
///
/// Before it is stored, it is trimmed, then converted to lowercase.
///
/// It defaults to `"root@localhost"`.
/// ```
pub fn of_field(record: &Record<'_>, field: &Field<'_>) -> String {
    let mut docs = String::new();
    if !field.rules.is_empty() {
        docs += &format!("\n\n The value {}.", field_requirements(field));
    }
    if field.is_normalized() {
        let mut steps = Vec::new();
        for normalizer in &field.normalizers {
            steps.push(normalizer_step(normalizer));
        }
        docs += &format!("\n\n Before it is stored, it is {}.", steps.join(", then "));
    }
    if let Some(origin) = origin(record, field) {
        docs += &format!("\n\n It {origin}.");
    }
    docs
}

/// The fields that a constructor does not take.
///
/// ```text
/// It does not take these fields:
///
/// - `port` defaults to `8080`.
/// - `area` is computed as `width * height`.
/// ```
pub fn left_out_of_constructor(record: &Record<'_>) -> String {
    let mut list = String::new();
    for field in &record.fields {
        if let Some(origin) = origin(record, field)
            && !is_hidden(field)
        {
            list += &format!("\n - `{}` {origin}.", field.label);
        }
    }
    if list.is_empty() {
        return list;
    }
    format!("\n\n It does not take these fields:\n{list}")
}

/// The section of a method that can fail.
///
/// ```text
/// # Errors
///
/// Returns an error if one of these checks fails:
///
/// - `port` must be in the range `1024..`.
/// - The record must pass the check `is_consistent`.
/// ```
pub fn errors_section(record: &Record<'_>, checks: Checks<'_>) -> String {
    let list = list_of_checks(record, checks);
    if list.is_empty() {
        return "\n\n # Errors\n\n At present, this method runs no check that can fail.".to_owned();
    }
    let intro = match checks {
        Checks::OfPatch => "Returns an error if the patched record fails one of these checks:",
        _ => "Returns an error if one of these checks fails:",
    };
    format!("\n\n # Errors\n\n {intro}\n{list}")
}

/// One Markdown list item for each field that is checked, and one for the record.
pub fn list_of_checks(record: &Record<'_>, checks: Checks<'_>) -> String {
    let mut list = String::new();
    if let Checks::OfField(changed) = checks {
        list += &field_item(changed);
        for &index in &changed.dependents {
            list += &field_item(&record.fields[index]);
        }
    } else {
        for field in &record.fields {
            let rebuilds_inner_records = match checks {
                Checks::OfDraft => field.is_nested,
                Checks::OfPatch => field.is_patched,
                Checks::All | Checks::OfField(_) => false,
            };
            if rebuilds_inner_records {
                let name = subject(field);
                list += &format!("\n - {name} must hold only records that pass their own checks.");
            }
            if !matches!(checks, Checks::OfPatch) || patch_can_change(record, field) {
                list += &field_item(field);
            }
        }
    }
    for check in &record.checks {
        list += &format!("\n - The record {}.", requirement(check));
    }
    list
}

fn patch_can_change(record: &Record<'_>, field: &Field<'_>) -> bool {
    field.is_computed() || record.has_patch_key(field)
}

fn field_item(field: &Field<'_>) -> String {
    if field.rules.is_empty() {
        return String::new();
    }
    format!("\n - {} {}.", subject(field), field_requirements(field))
}

/// How a list item names the field.
fn subject(field: &Field<'_>) -> String {
    if is_hidden(field) {
        "A hidden field".to_owned()
    } else {
        format!("`{}`", field.label)
    }
}

fn is_hidden(field: &Field<'_>) -> bool {
    lists(&field.syntax.attrs, "doc", "hidden")
}

fn field_requirements(field: &Field<'_>) -> String {
    let is_optional = field.ty.option_of().is_some();
    let mut phrases = Vec::new();
    for rule in &field.rules {
        let mut phrase = requirement(rule);
        if is_optional && rule.facts().looks_through_option {
            phrase += " if it is `Some`";
        }
        phrases.push(phrase);
    }
    phrases.join(", and ")
}

/// "must be finite, and must be in the range `0.0..`", for the rules inside another rule.
pub fn requirements(rules: &[Rule<'_>]) -> String {
    let mut phrases = Vec::new();
    for rule in rules {
        phrases.push(requirement(rule));
    }
    phrases.join(", and ")
}

/// The rule's own words, followed by the user's `reason` if that is a literal.
fn requirement(rule: &Rule<'_>) -> String {
    let phrase = rule.definition().requirement(&rule.parts);
    match rule.reason {
        Some(reason @ Expr::Lit(_)) => format!("{phrase} ({})", docs::expr(reason)),
        _ => phrase,
    }
}

fn normalizer_step(normalizer: &Normalizer<'_>) -> String {
    match normalizer {
        Normalizer::Named("trim", _) => "trimmed".to_owned(),
        Normalizer::Named(case, _) => format!("converted to {case}"),
        Normalizer::Function(function) | Normalizer::With(function) => match function {
            Expr::Closure(_) => "normalized by a closure".to_owned(),
            _ => format!("normalized by {}", docs::expr(function)),
        },
    }
}

/// Where the field's value comes from, if the constructor does not take it.
fn origin(record: &Record<'_>, field: &Field<'_>) -> Option<String> {
    match field.role {
        Role::Value => {}
        Role::Computed(expr) => return Some(format!("is computed as {}", docs::expr(expr?))),
        Role::Lazy(_) => return Some("is computed on first use, and then kept".to_owned()),
        Role::Phantom => return None,
    }
    let default = match field.default.as_ref()? {
        DefaultValue::Trait if field.ty.option_of().is_some() => "`None`".to_owned(),
        DefaultValue::Trait => "`Default::default()`".to_owned(),
        DefaultValue::Expr { expr, .. } => docs::expr(expr),
        DefaultValue::OfRecord => format!("its value in {}", docs::expr(record.default?)),
        DefaultValue::Broken => return None,
    };
    Some(format!("defaults to {default}"))
}
