//! The traits in `derive(..)`.

use crate::{
    errors::Errors,
    lang::text,
    model::{Record, Rule, Trait},
};

pub fn check(record: &mut Record<'_>, errors: &mut Errors) {
    for (trait_id, span) in record.derives.asked.clone() {
        if let Some(message) = fault(trait_id, record) {
            errors.at(span, message);
            record.derives.asked.retain(|(other, _)| *other != trait_id);
            // Callers are likely to want the one that was meant.
            let meant = if record.can_fail {
                Trait::TryFrom
            } else {
                Trait::From
            };
            let is_conversion = matches!(trait_id, Trait::From | Trait::TryFrom);
            if is_conversion && fault(meant, record).is_none() && !record.derives.has(meant) {
                record.derives.asked.push((meant, span));
            }
        }
    }
    check_floats(record, errors);
}

fn fault(trait_id: Trait, record: &Record<'_>) -> Option<String> {
    let name = trait_id.name();
    let uncovered = || {
        record
            .only_value()
            .filter(|field| field.ty.is_uncovered_param())
            .map(|field| text(&field.ty))
    };
    Some(match trait_id {
        _ if trait_id.needs_newtype() && record.only_value().is_none() => {
            let count = record.values().count();
            format!(
                "`{name}` is for a record with one field, and this has {count}: write the impl by hand, or remove it"
            )
        }
        Trait::From if record.can_fail => {
            "`From` cannot fail, and this record has checks: write `TryFrom`".to_owned()
        }
        Trait::TryFrom if !record.can_fail => {
            "nothing here can fail: write `From`, which gives `TryFrom` too".to_owned()
        }
        Trait::AsRef | Trait::Borrow | Trait::Deref if record.packed => {
            format!(
                "`{name}` borrows the field, which a `repr(packed)` struct does not allow: remove it"
            )
        }
        Trait::From | Trait::TryFrom | Trait::Into
            if record
                .only_value()
                .is_some_and(|field| field.ty.is_projection() && field.ty.starts_with_param()) =>
        {
            let fix = if trait_id == Trait::Into {
                "use `into_field` in its place"
            } else {
                "remove it, and call the constructor"
            };
            format!(
                "`{name}` would overlap std's own impl, since an associated type may be any type, even this record: {fix}"
            )
        }
        Trait::Into => {
            let ty = uncovered()?;
            format!(
                "Rust allows no `impl From<..> for {ty}`, which may be anybody's type: use `into_field` in place of `Into`"
            )
        }
        Trait::TryFrom => {
            let ty = uncovered()?;
            format!(
                "an `impl TryFrom<{ty}>` would overlap std's own, since `{ty}` may be anybody's type: remove `TryFrom`, and call the constructor"
            )
        }
        _ if record.derives.path(trait_id).is_some() && !may_be_listed_twice(trait_id) => {
            format!("`{name}` is in `#[derive(..)]` too: remove one of the two")
        }
        _ => return None,
    })
}

/// One error for each field, however many of the traits ask. They stay, so that their callers compile.
fn check_floats(record: &Record<'_>, errors: &mut Errors) {
    let is_total = |trait_id: &Trait| matches!(trait_id, Trait::Eq | Trait::Ord | Trait::Hash);
    let Some((trait_id, span)) = record
        .derives
        .asked
        .iter()
        .find(|(trait_id, _)| is_total(trait_id))
    else {
        return;
    };
    let name = trait_id.name();
    for field in record
        .stored()
        .filter(|field| field.ty.holds_floats() && !field.rules.iter().any(Rule::excludes_nan))
    {
        let rule = if field.ty.without_options().0.is_float() {
            "finite"
        } else {
            "inner(finite)"
        };
        let (label, ty) = (&field.label, text(&field.ty));
        errors.at(
            *span,
            format!(
                "`{name}` cannot hold for NaN, and the field `{label}` is `{ty}`: give it `#[immutable({rule})]` or a `range`"
            ),
        );
    }
}

/// Whether a frozen record may name the trait both in `#[derive(..)]` and in `derive(..)`.
fn may_be_listed_twice(trait_id: Trait) -> bool {
    match trait_id {
        Trait::Foreign(foreign) => foreign.may_be_listed_twice,
        _ => matches!(trait_id, Trait::Default | Trait::Deserialize),
    }
}
