//! The traits in `derive(..)`.

use syn::Type;

use crate::{
    errors::Errors,
    lang::{Ty, text},
    model::{Field, Record, Rule, Trait},
};

pub fn check(record: &mut Record<'_>, errors: &mut Errors) {
    for (known, span) in record.derives.asked.clone() {
        if let Some(fault) = fault(known, record) {
            errors.at(span, fault);
            record.derives.asked.retain(|(other, _)| *other != known);
            // Callers are likely to want the one that was meant.
            if known == Trait::From && record.only_value().is_some() && !record.derives.has(Trait::TryFrom) {
                record.derives.asked.push((Trait::TryFrom, span));
            } else if known == Trait::TryFrom && record.only_value().is_some() && !record.derives.has(Trait::From) {
                record.derives.asked.push((Trait::From, span));
            }
        }
    }
    if let Some(span) = record.derives.span(Trait::JsonSchema).filter(|_| !cfg!(any(test, feature = "schemars1"))) {
        errors.at(span, "`JsonSchema` needs the `schemars1` feature of `immutable-core`: turn it on");
        record.derives.remove(Trait::JsonSchema);
    }
}

fn fault(known: Trait, record: &Record<'_>) -> Option<String> {
    let name = known.name();
    Some(match known {
        _ if known.needs_newtype() && record.only_value().is_none() => {
            let count = record.values().count();
            format!(
                "`{name}` is for a record with one field, and this has {count}: write the impl by hand, or remove it"
            )
        }
        Trait::From if record.can_fail => "`From` cannot fail, and this record has checks: write `TryFrom`".to_owned(),
        Trait::TryFrom if !record.can_fail => {
            "nothing here can fail: write `From`, which gives `TryFrom` too".to_owned()
        }
        Trait::AsRef | Trait::Borrow | Trait::Deref if record.packed => {
            format!("`{name}` borrows the field, which a `repr(packed)` struct does not allow: remove it")
        }
        Trait::Into
            if record.only_value().is_some_and(|field| field.ty.starts_with_param() && !field.ty.is_projection()) =>
        {
            "Rust allows no `impl From<..> for T`, where `T` is any type: use `into_field` in place of `Into`"
                .to_owned()
        }
        Trait::Eq | Trait::Ord | Trait::Hash if record.derives.path(known).is_some() => {
            format!("`{name}` is in `#[derive(..)]` too: remove one of the two")
        }
        Trait::Eq | Trait::Ord | Trait::Hash => {
            let field = record.values().find(|field| may_be_nan(field))?;
            let rule = if field.ty.without_options().0.is_float() { "finite" } else { "inner(finite)" };
            format!(
                "`{name}` cannot hold for NaN, and the field `{}` is `{}`: give it `#[immutable({rule})]` or a `range`",
                field.label,
                text(&field.ty)
            )
        }
        _ => return None,
    })
}

fn may_be_nan(field: &Field<'_>) -> bool {
    fn holds_float(ty: Ty<'_>) -> bool {
        let is_open = ty.is_std(&["Option", "Vec", "VecDeque"]) || matches!(ty.syntax, Type::Array(_));
        ty.is_float() || is_open && ty.parts().into_iter().any(holds_float)
    }
    holds_float(field.ty) && !field.rules.iter().any(Rule::excludes_nan)
}
