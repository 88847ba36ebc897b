//! The reasons that are known when the program is compiled.

use syn::{Expr, Lit, RangeLimits};

use crate::{
    lang::{exprs, text},
    model::{Field, Record},
};

/// `Record.field`, or `Record` for a check that blames no field.
pub fn site(record: &Record<'_>, field: Option<&Field<'_>>) -> String {
    match field {
        Some(field) => format!("{}.{}", record.label, field.label),
        None => record.label.clone(),
    }
}

pub fn range(range: &Expr) -> String {
    format!("must be in {}", text(range))
}

pub fn choices(list: &Expr) -> String {
    format!(
        "must be one of {}",
        if let Expr::Array(list) = list {
            text(&list.elems)
        } else {
            text(list)
        }
    )
}

/// A length's reason with its bounds as written, for a program that has no allocator to print their values with.
pub fn lengths(lengths: &Expr, unit: &str) -> String {
    let counted = |count: &str| {
        if count == "1" {
            format!("1 {unit}")
        } else {
            format!("{count} {unit}s")
        }
    };
    let Some(range) = exprs::as_range(lengths) else {
        return format!("must have exactly {}", counted(&text(lengths)));
    };
    let least = range
        .start
        .as_deref()
        .map(text)
        .filter(|least| least != "0");
    let most = range
        .end
        .as_deref()
        .map(|end| match (range.limits, exprs::as_literal(end)) {
            (RangeLimits::Closed(_), _) => text(end),
            (_, Some((Lit::Int(end), _))) => end
                .base10_parse::<u128>()
                .unwrap_or_default()
                .saturating_sub(1)
                .to_string(),
            _ => format!("{} - 1", text(end)),
        });
    match (least, most) {
        (Some(least), Some(most)) if least == most => {
            format!("must have exactly {}", counted(&most))
        }
        (Some(least), Some(most)) => format!("must have {least} to {most} {unit}s"),
        (None, Some(most)) if most == "0" => format!("must have exactly {}", counted(&most)),
        (None, Some(most)) => format!("must have at most {}", counted(&most)),
        (least, None) => format!(
            "must have at least {}",
            counted(least.as_deref().unwrap_or("0"))
        ),
    }
}
