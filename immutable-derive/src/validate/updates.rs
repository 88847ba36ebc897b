//! `computed`, `nested`, and `default = ..` on the record.

use syn::{Expr, Lit};

use crate::{
    errors::Errors,
    lang::{exprs, free_variables, text},
    model::{DefaultValue, Field, Record, Role, Trait},
    parse::{Key, Written},
};

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    record_default(record, errors);
    let mut has_cycle = false;
    for index in 0..record.fields.len() {
        let field = &record.fields[index];
        let options = &written.fields[index].options;
        if let Some(computed) = options.get(Key::Computed).filter(|_| record.packed) {
            errors.at(
                computed.span,
                "`computed` borrows the fields, which a `repr(packed)` struct does not allow: remove it",
            );
            record.fields[index].role = Role::Computed(None);
            record.fields[index].reads.clear();
            record
                .fields
                .iter_mut()
                .for_each(|field| field.dependents.clear());
        } else if let Role::Computed(Some(expr)) = field.role
            && let Some((span, other)) = first_read(expr, record, |other| {
                !other.is_value() && !field.reads.iter().any(|(read, _)| *read == other.index)
            })
        {
            // One error is enough for all the fields of a cycle.
            let is_cycle = other.index == index || field.dependents.contains(&other.index);
            if !(is_cycle && has_cycle) {
                errors.at(span, unreadable(field, other, is_cycle));
            }
            has_cycle |= is_cycle;
            record.fields[index].role = Role::Computed(None);
        } else if let Role::Computed(Some(expr)) = field.role
            && let Some((Lit::Str(code), _)) =
                exprs::as_literal(expr).filter(|_| !field.ty.is_str_ref())
            && (field.ty.is_by_value() || field.ty.is_std(&["String"]))
        {
            errors.over(
                code,
                format!(
                    "`computed` takes an expression, with no quotes: write `computed = {}`",
                    code.value()
                ),
            );
            record.fields[index].role = Role::Computed(None);
        } else if let Some(DefaultValue::Expr { expr, .. }) = field.default
            && let Some((span, other)) = first_read(expr, record, Field::is_computed)
        {
            errors.at(span, format!("`{}` is computed after every default has run: write its expression here, or make this field `computed` too", other.label));
            record.fields[index].default = Some(DefaultValue::Broken);
        }
        if let Some(nested) = options
            .get(Key::Nested)
            .filter(|_| record.fields[index].is_nested)
            && let Some(fault) = nested_fault(&record.fields[index], record)
        {
            if written.is_whole {
                errors.at(nested.span, fault);
            }
            record.fields[index].is_nested = false;
        }
        if let Some(draft) = options
            .get(Key::Draft)
            .filter(|draft| !draft.is_broken && !written.record.has(Key::Draft))
        {
            errors.at(
                draft.span,
                "this puts attributes on a field of the draft, and there is none: add `draft` to the struct",
            );
        }
    }
}

/// The first field that `expr` names and `is_wanted` takes. A function may have a field's name.
fn first_read<'r, 'a>(
    expr: &Expr,
    record: &'r Record<'a>,
    is_wanted: impl Fn(&Field<'a>) -> bool,
) -> Option<(proc_macro2::Span, &'r Field<'a>)> {
    let source = text(expr);
    free_variables(expr)
        .into_iter()
        .filter(|(name, _)| !source.contains(&format!("{name}(")))
        .find_map(|(name, span)| {
            Some((
                span,
                record
                    .fields
                    .iter()
                    .find(|field| field.variable.as_ref() == Some(&name) && is_wanted(field))?,
            ))
        })
}

fn unreadable(field: &Field<'_>, other: &Field<'_>, is_cycle: bool) -> String {
    let (this, that) = (&field.label, &other.label);
    match other.role {
        _ if this == that => format!(
            "`{this}` cannot be computed from itself: compute it from other fields, or to tidy a given value use `normalize`"
        ),
        _ if is_cycle => format!(
            "`{this}` and `{that}` are computed from each other: compute one of them from fields that are given"
        ),
        Role::Computed(_) => {
            format!("`{that}` is computed after `{this}`: move it above this field")
        }
        _ => format!(
            "`{that}` has no value to read here: compute `{this}` from fields that are given or computed"
        ),
    }
}

fn nested_fault(field: &Field<'_>, record: &Record<'_>) -> Option<String> {
    let mut leaf = field.ty;
    while let Some(part) = leaf.parts().last().filter(|_| leaf.holds_drafts()).copied() {
        leaf = if leaf.is_std(&["HashMap"]) {
            leaf.parts().get(1).copied().unwrap_or(part)
        } else {
            part
        };
    }
    Some(if !cfg!(any(test, feature = "alloc")) {
        "`nested` needs the `alloc` feature of `immutable-core`: turn it on".to_owned()
    } else if record.draft_methods().is_none() {
        "`nested` puts a record's draft in this one's, and there is none: add `draft` to the struct; or remove it, as a record inside a record is already valid".to_owned()
    } else if leaf.is_by_value()
        || leaf.starts_with_param()
        || leaf.is_std_container()
        || leaf.is_std(&["String"])
        || leaf.path().is_none()
    {
        format!(
            "`nested` needs a record with `draft`, alone or inside `Option`, `Box`, `Vec`, `VecDeque`, an array or a map, and this holds `{}`: remove it",
            text(&leaf)
        )
    } else {
        return None;
    })
}

fn record_default(record: &mut Record<'_>, errors: &mut Errors) {
    let Some(expr) = record.default else { return };
    let Expr::Call(call) = exprs::without_parens(expr) else {
        return;
    };
    let function = text(&call.func);
    let own = function
        .strip_prefix("Self::")
        .or_else(|| function.strip_prefix(&format!("{}::", record.label)));
    let name = own.or_else(|| function.strip_prefix("Default::"));
    let is_derived = name == Some("default") && record.derives.has(Trait::Default);
    if is_derived
        || record
            .new
            .as_ref()
            .is_some_and(|new| Some(new.name.as_str()) == own)
    {
        let fix = if is_derived {
            "write `default` alone, or write the `Default` impl by hand"
        } else {
            "name a function that gives every field"
        };
        errors.over(
            expr,
            format!(
                "`{function}` takes its fields from this `default`, so the two would call each other for ever: {fix}"
            ),
        );
        record.default = None;
        for field in record
            .fields
            .iter_mut()
            .filter(|field| matches!(field.default, Some(DefaultValue::OfRecord)))
        {
            field.default = Some(DefaultValue::Broken);
        }
    }
}
