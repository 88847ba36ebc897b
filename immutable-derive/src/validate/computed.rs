//! `computed`, and the order in which fields get their values.

use proc_macro2::Span;
use syn::Expr;

use crate::{
    errors::Errors,
    lang::{exprs, free_variables, text},
    model::{DefaultValue, Field, Record, Role},
    parse::{Key, Written},
};

/// Checks the field at `index`. One error is enough for all the fields of a cycle, so the calls
/// share `has_reported_cycle`.
pub fn check(
    record: &mut Record<'_>,
    index: usize,
    written: &Written<'_>,
    has_reported_cycle: &mut bool,
    errors: &mut Errors,
) {
    if record.packed
        && let Some(option) = written.fields[index].options.get(Key::Computed)
    {
        errors.at(
            option.span,
            "`computed` borrows the fields, which a `repr(packed)` struct does not allow: remove \
             it",
        );
        record.fields[index].role = Role::Computed(None);
        record.fields[index].reads.clear();
        for field in &mut record.fields {
            field.dependents.clear();
        }
        return;
    }

    let field = &record.fields[index];
    if let Role::Computed(Some(expr)) = field.role {
        let is_valid = check_reads(field, expr, record, has_reported_cycle, errors)
            && check_quotes(field, expr, errors);
        if !is_valid {
            record.fields[index].role = Role::Computed(None);
        }
    } else if let Some(DefaultValue::Expr { expr, .. }) = field.default
        && let Some((span, other)) = first_read(expr, record, &Field::is_computed)
    {
        errors.at(
            span,
            format!(
                "`{}` is computed after every default has run: write its expression here, or make \
                 this field `computed` too",
                other.label
            ),
        );
        record.fields[index].default = Some(DefaultValue::Broken);
    }
}

/// Whether every field that `expr` names has its value by the time that `field` is computed.
fn check_reads<'a>(
    field: &Field<'a>,
    expr: &Expr,
    record: &Record<'a>,
    has_reported_cycle: &mut bool,
    errors: &mut Errors,
) -> bool {
    let is_unavailable = |other: &Field<'a>| !other.is_value() && !reads(field, other);
    let Some((span, other)) = first_read(expr, record, &is_unavailable) else {
        return true;
    };
    let is_cycle = other.index == field.index || field.dependents.contains(&other.index);
    if is_cycle {
        if *has_reported_cycle {
            return false;
        }
        *has_reported_cycle = true;
    }

    let this = &field.label;
    let that = &other.label;
    let message = if this == that {
        format!(
            "`{this}` cannot be computed from itself: compute it from other fields, or use \
             `normalize` to adjust a value that is passed in"
        )
    } else if is_cycle {
        format!(
            "`{this}` and `{that}` are computed from each other: compute one of them from other \
             fields"
        )
    } else if other.is_computed() {
        format!("`{that}` is computed after `{this}`: move it above this field")
    } else {
        format!(
            "`{that}` is a `lazy` or `PhantomData` field, so it cannot be read here: compute \
             `{this}` from other fields"
        )
    };
    errors.at(span, message);
    false
}

/// Whether the model has found that the computed `field` can and does read `other`.
fn reads(field: &Field<'_>, other: &Field<'_>) -> bool {
    for (index, _) in &field.reads {
        if *index == other.index {
            return true;
        }
    }
    false
}

/// Returns false for an expression in quotes, if the field plainly is not a `&str`.
fn check_quotes(field: &Field<'_>, expr: &Expr, errors: &mut Errors) -> bool {
    let ty = field.ty;
    let is_surely_no_str = (ty.is_by_value() && !ty.is_str_ref()) || ty.is_std(&["String"]);
    if is_surely_no_str && let Some(code) = exprs::as_string(expr) {
        errors.at(
            code.span(),
            format!(
                "`computed` takes an expression, with no quotes: write `computed = {}`",
                code.value()
            ),
        );
        return false;
    }
    true
}

/// The first field that `expr` names and `is_wanted` accepts, with the span of that name.
fn first_read<'r, 'a>(
    expr: &Expr,
    record: &'r Record<'a>,
    is_wanted: &dyn Fn(&Field<'a>) -> bool,
) -> Option<(Span, &'r Field<'a>)> {
    let source = text(expr);
    for (name, span) in &free_variables(expr) {
        // A function may have the same name as a field.
        if source.contains(format!("{name}(").as_str()) {
            continue;
        }
        for field in &record.fields {
            if field.variable.as_ref() == Some(name) && is_wanted(field) {
                return Some((*span, field));
            }
        }
    }
    None
}
