//! The traits in `#[immutable(derive(..))]`.

use proc_macro2::Span;

use super::field::borrows_packed_field;
use crate::{
    errors::Errors,
    lang::{Ty, text},
    model::{Field, Record, Rule, Trait},
};

pub fn check(record: &mut Record<'_>, errors: &mut Errors) {
    for &(asked, span) in &record.derives.asked.clone() {
        let Some(message) = mistake(asked, record) else {
            continue;
        };
        errors.at(span, message);
        record.derives.remove_asked(asked);
        if matches!(asked, Trait::From | Trait::TryFrom) {
            add_fitting_conversion(record, span);
        }
    }
    for &(asked, span) in &record.derives.asked {
        if matches!(asked, Trait::Eq | Trait::Ord | Trait::Hash) {
            // One error for each field is enough. The traits stay, so that their users compile.
            reject_nan(record, asked, span, errors);
            break;
        }
    }
}

/// After a wrong choice between `From` and `TryFrom`, adds the right one, which callers may use.
fn add_fitting_conversion(record: &mut Record<'_>, span: Span) {
    let fitting = if record.can_fail {
        Trait::TryFrom
    } else {
        Trait::From
    };
    if mistake(fitting, record).is_none() && !record.derives.has(fitting) {
        record.derives.asked.push((fitting, span));
    }
}

/// Why this record cannot derive the trait, if it cannot.
fn mistake(asked: Trait, record: &Record<'_>) -> Option<String> {
    let name = asked.name();
    if asked.needs_newtype() {
        if let Some(field) = record.only_value() {
            return mistake_in_newtype_trait(asked, field.ty, record);
        }
        let mut count = 0;
        for field in &record.fields {
            count += usize::from(field.is_value());
        }
        return Some(format!(
            "`{name}` is for a record with one field, but this one has {count}: write the impl by \
             hand, or remove it"
        ));
    }
    if record.derives.path(asked).is_some() && !may_be_listed_twice(asked) {
        return Some(format!(
            "`{name}` is in `#[derive(..)]` too: remove one of the two"
        ));
    }
    None
}

/// `ty` is the type of the record's one field.
fn mistake_in_newtype_trait(asked: Trait, ty: Ty<'_>, record: &Record<'_>) -> Option<String> {
    let name = asked.name();
    let is_associated_type = ty.is_projection() && ty.starts_with_param();
    let message = match asked {
        Trait::From if record.can_fail => {
            "`From` cannot fail, but this record has checks: write `TryFrom`".to_owned()
        }
        Trait::TryFrom if !record.can_fail => {
            "this record has no checks, so the conversion cannot fail: write `From`, which \
             provides `TryFrom` too"
                .to_owned()
        }
        Trait::AsRef | Trait::Borrow | Trait::Deref if record.packed => borrows_packed_field(name),
        Trait::From | Trait::TryFrom | Trait::Into if is_associated_type => {
            let fix = if asked == Trait::Into {
                "use `into_field` instead"
            } else {
                "remove it, and call the constructor"
            };
            format!(
                "`{name}` would overlap std's own impl, since an associated type may be any type, \
                 even this record: {fix}"
            )
        }
        Trait::Into if ty.is_uncovered_param() => {
            let ty = text(&ty);
            format!(
                "Rust does not allow `impl From<..> for {ty}`, since that may be another crate's \
                 type: use `into_field` instead of `Into`"
            )
        }
        Trait::TryFrom if ty.is_uncovered_param() => {
            let ty = text(&ty);
            format!(
                "an `impl TryFrom<{ty}>` would overlap std's own, since `{ty}` may be any type: \
                 remove `TryFrom`, and call the constructor"
            )
        }
        _ => return None,
    };
    Some(message)
}

/// Whether a frozen record may name the trait both in `#[derive(..)]` and in `derive(..)`.
fn may_be_listed_twice(asked: Trait) -> bool {
    match asked {
        Trait::Foreign(foreign) => foreign.may_be_listed_twice,
        _ => matches!(asked, Trait::Default | Trait::Deserialize),
    }
}

/// Reports each field that may hold NaN, which would break `Eq`, `Ord` and `Hash`.
fn reject_nan(record: &Record<'_>, asked: Trait, span: Span, errors: &mut Errors) {
    for field in &record.fields {
        if !may_hold_nan(field) {
            continue;
        }
        let (inside_options, _) = field.ty.without_options();
        let rule = if inside_options.is_float() {
            "finite"
        } else {
            "inner(finite)"
        };
        let name = asked.name();
        let label = &field.label;
        let ty = text(&field.ty);
        errors.at(
            span,
            format!(
                "`{name}` needs values that are never NaN, but the field `{label}` is `{ty}`: give \
                 it `#[immutable({rule})]` or a `range`"
            ),
        );
    }
}

fn may_hold_nan(field: &Field<'_>) -> bool {
    field.is_stored() && field.ty.holds_floats() && !field.rules.iter().any(Rule::excludes_nan)
}
