//! Where literals show that `derive(Default)` must panic, or that no value can pass a rule.

use std::cmp::Ordering;

use syn::{Expr, Lit, RangeLimits};

use super::{
    field::{DefaultValue, Field},
    record::Record,
    rule::{Normalizer, Rule, Test},
};
use crate::lang::{Ty, exprs, text};

/// What the spelling shows of a value.
enum Known {
    Number(Number),
    Text(String),
    Items(usize),
}

#[derive(Clone, Copy)]
enum Number {
    Integer(i128),
    Float(f64),
}

impl<'a> Record<'a> {
    /// The first rule that the field's default surely fails.
    pub fn rule_against_default<'f>(&self, field: &'f Field<'a>) -> Option<&'f Rule<'a>> {
        // serde fails with an error and not a panic.
        if self.serde.has_bare_default() || field.rules.is_empty() {
            return None;
        }
        if let Some(unique) = field
            .rules
            .iter()
            .find(|rule| matches!(rule.test, Test::Unique))
            .filter(|_| repeats(field))
        {
            return Some(unique);
        }
        let value = match &field.default {
            None | Some(DefaultValue::Trait) => empty(field.ty)?,
            Some(DefaultValue::Expr { expr, .. }) => literal(expr, field.ty)?,
            Some(DefaultValue::OfRecord | DefaultValue::Broken) => return None,
        };
        let value =
            field
                .normalizers
                .iter()
                .try_fold(value, |value, step| match (value, step) {
                    (Known::Text(text), Normalizer::Named("trim", _)) => {
                        Some(Known::Text(text.trim().to_owned()))
                    }
                    (Known::Text(text), Normalizer::Named(..)) if text.is_ascii() => {
                        Some(Known::Text(text))
                    }
                    _ => None,
                })?;
        field
            .rules
            .iter()
            .find(|rule| passes(&value, rule, field.ty) == Some(false))
    }
}

impl<'a> Rule<'a> {
    /// Its range, if literals leave that empty.
    pub fn empty_range(&self, ty: Ty<'_>) -> Option<&'a Expr> {
        let (Test::Range(bounds) | Test::Len(bounds) | Test::LenBytes(bounds)) = self.test else {
            return None;
        };
        let range = exprs::as_range(bounds)?;
        let is_unsigned =
            !matches!(self.test, Test::Range(_)) || ty.is_integer() && text(&ty).starts_with('u');
        let start = match &range.start {
            Some(start) => number(start, ty)?,
            None => is_unsigned.then_some(Number::Integer(0))?,
        };
        let order = start.compare(number(range.end.as_deref()?, ty)?)?;
        (order.is_gt() || order.is_eq() && matches!(range.limits, RangeLimits::HalfOpen(_)))
            .then_some(bounds)
    }
}

impl Number {
    fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Integer(value), Self::Integer(end)) => Some(value.cmp(&end)),
            (Self::Float(value), Self::Float(end)) => value.partial_cmp(&end),
            (Self::Integer(0), Self::Float(end)) => 0.0.partial_cmp(&end),
            _ => None,
        }
    }
}

/// Whether the default surely has an item twice.
fn repeats(field: &Field<'_>) -> bool {
    let is_many = |count: &Expr| matches!(number(count, field.ty), Some(Number::Integer(2..)));
    let list = match (&field.default, field.ty.syntax) {
        _ if field.is_normalized() => return false,
        (None | Some(DefaultValue::Trait), syn::Type::Array(array)) => {
            return is_many(&array.len) && empty(field.ty.part(&array.elem)).is_some();
        }
        (
            Some(DefaultValue::Expr {
                expr: Expr::Macro(syn::ExprMacro { mac, .. }),
                ..
            }),
            _,
        ) if mac.path.is_ident("vec") => {
            let items = &mac.tokens;
            syn::parse2(quote::quote!([#items])).ok()
        }
        (Some(DefaultValue::Expr { expr, .. }), _) => Some((*expr).clone()),
        _ => None,
    };
    match list {
        Some(Expr::Repeat(list)) => is_many(&list.len),
        Some(Expr::Array(list)) => {
            let literals: Vec<String> = list
                .elems
                .iter()
                .filter(|item| exprs::as_literal(item).is_some())
                .map(text)
                .collect();
            (1..literals.len()).any(|last| literals[..last].contains(&literals[last]))
        }
        _ => false,
    }
}

fn empty(ty: Ty<'_>) -> Option<Known> {
    let holds_text = ty
        .parts()
        .last()
        .is_some_and(|target| target.is_std(&["str"]));
    if ty.is_integer() || ty.is_float() || ty.is_std(&["char"]) {
        Some(Known::Number(Number::Integer(0)))
    } else if ty.is_std(&["String"])
        || ty.is_str_ref()
        || holds_text && ty.is_std(&["Box", "Cow", "Rc", "Arc"])
    {
        Some(Known::Text(String::new()))
    } else {
        let holds_slice = ty
            .parts()
            .last()
            .is_some_and(|target| matches!(target.syntax, syn::Type::Slice(_)));
        let is_pointer =
            matches!(ty.syntax, syn::Type::Reference(_)) || ty.is_std(&["Box", "Cow", "Rc", "Arc"]);
        (ty.item_of().is_some() || ty.is_std(&["BTreeMap", "HashMap"]) || holds_slice && is_pointer)
            .then_some(Known::Items(0))
    }
}

fn literal(expr: &Expr, ty: Ty<'_>) -> Option<Known> {
    match exprs::without_parens(expr) {
        Expr::MethodCall(call)
            if ["to_owned", "to_string", "into"]
                .iter()
                .any(|name| call.method == name) =>
        {
            literal(&call.receiver, ty).filter(|value| {
                matches!(value, Known::Text(_)) && exprs::as_literal(&call.receiver).is_some()
            })
        }
        Expr::Call(call) => match (text(&call.func).as_str(), call.args.first()) {
            ("Some", Some(inner)) => literal(inner, ty.option_of()?),
            ("String::from", Some(inner)) => literal(inner, ty),
            ("String::new" | "Vec::new" | "Default::default", None) => empty(ty),
            _ => None,
        },
        Expr::Macro(call) if call.mac.path.is_ident("vec") && call.mac.tokens.is_empty() => {
            Some(Known::Items(0))
        }
        _ => match exprs::as_literal(expr)? {
            // `into` may make anything of a literal, where the type is not std's.
            _ if empty(ty.without_options().0).is_none() => None,
            (Lit::Str(text), _) => Some(Known::Text(text.value())),
            _ => number(expr, ty).map(Known::Number),
        },
    }
}

fn number(expr: &Expr, ty: Ty<'_>) -> Option<Number> {
    let (literal, is_negative) = exprs::as_literal(expr)?;
    let sign = if is_negative { -1 } else { 1 };
    match literal {
        Lit::Int(integer) => Some(Number::Integer(
            i128::from(sign) * integer.base10_parse::<i128>().ok()?,
        )),
        Lit::Char(character) => Some(Number::Integer(u32::from(character.value()).into())),
        Lit::Byte(byte) => Some(Number::Integer(byte.value().into())),
        Lit::Float(float) if ty.without_options().0.is_std(&["f32"]) => Some(Number::Float(
            f64::from(sign) * f64::from(float.base10_parse::<f32>().ok()?),
        )),
        Lit::Float(float) => Some(Number::Float(
            f64::from(sign) * float.base10_parse::<f64>().ok()?,
        )),
        _ => None,
    }
}

/// `None` if the spelling does not show it.
fn passes(value: &Known, rule: &Rule<'_>, ty: Ty<'_>) -> Option<bool> {
    let count = |count: usize| i128::try_from(count).ok().map(Number::Integer);
    let (value, bounds) = match (value, &rule.test) {
        (Known::Text(text), Test::Email) => {
            return (!text.contains('@') || text.starts_with('@') || text.ends_with('@'))
                .then_some(false);
        }
        (_, Test::OneOf(Expr::Array(list))) => {
            let equals = |choice: &Expr| match (value, exprs::as_literal(choice)?.0) {
                (Known::Text(text), Lit::Str(choice)) => Some(*text == choice.value()),
                (Known::Number(value), _) => {
                    value.compare(number(choice, ty)?).map(Ordering::is_eq)
                }
                _ => None,
            };
            return list
                .elems
                .iter()
                .all(|choice| equals(choice) == Some(false))
                .then_some(false);
        }
        (Known::Number(number), Test::Range(range)) => (*number, range),
        (Known::Text(text), Test::Len(lengths)) => (count(text.chars().count())?, lengths),
        (Known::Text(text), Test::LenBytes(lengths)) => (count(text.len())?, lengths),
        (Known::Items(items), Test::Len(lengths)) => (count(*items)?, lengths),
        _ => return None,
    };
    let against = |end: &Expr| value.compare(number(end, ty)?);
    let Some(range) = exprs::as_range(bounds) else {
        return against(bounds).map(Ordering::is_eq);
    };
    let is_below = range.start.as_deref().and_then(against) == Some(Ordering::Less);
    let is_above = match range.end.as_deref().and_then(against) {
        Some(Ordering::Equal) => matches!(range.limits, RangeLimits::HalfOpen(_)),
        order => order == Some(Ordering::Greater),
    };
    (is_below || is_above).then_some(false)
}
