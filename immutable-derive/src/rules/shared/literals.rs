//! Arithmetic on the literals in a rule or a default, for warnings at compile time.

use std::cmp::Ordering;

use syn::{Expr, ExprRange, Lit, RangeLimits};

use crate::{
    lang::{Ty, exprs},
    model::Field,
};

/// A field's default, for a rule to judge.
pub struct FieldDefault<'a> {
    pub field: &'a Field<'a>,
    /// Its value after the normalizers, if the source shows it.
    pub value: Option<Literal>,
}

/// What the source shows of a value.
pub enum Literal {
    Number(Number),
    Text(String),
    EmptyCollection,
}

/// A `char` or a byte counts as an integer.
#[derive(Clone, Copy)]
pub enum Number {
    Integer(i128),
    Float(f64),
}

impl Number {
    pub const ZERO: Self = Self::Integer(0);

    /// The value of a literal that has the type `ty`.
    pub fn of(expr: &Expr, ty: Ty<'_>) -> Option<Self> {
        let (literal, is_negative) = exprs::as_literal(expr)?;
        let sign: i8 = if is_negative { -1 } else { 1 };
        match literal {
            Lit::Int(integer) => {
                let size: i128 = integer.base10_parse().ok()?;
                Some(Self::Integer(i128::from(sign) * size))
            }
            Lit::Char(character) => Some(Self::Integer(u32::from(character.value()).into())),
            Lit::Byte(byte) => Some(Self::Integer(byte.value().into())),
            Lit::Float(float) => {
                // Two literals that differ as `f64`s may be the same `f32`.
                let size: f64 = if ty.without_options().0.is_std(&["f32"]) {
                    float.base10_parse::<f32>().ok()?.into()
                } else {
                    float.base10_parse().ok()?
                };
                Some(Self::Float(f64::from(sign) * size))
            }
            _ => None,
        }
    }

    /// How it compares with `other`, if that is a literal of the same kind.
    pub fn compare(self, other: &Expr, ty: Ty<'_>) -> Option<Ordering> {
        match (self, Self::of(other, ty)?) {
            (Self::Integer(left), Self::Integer(right)) => Some(left.cmp(&right)),
            (Self::Float(left), Self::Float(right)) => left.partial_cmp(&right),
            (Self::Integer(0), Self::Float(right)) => 0.0.partial_cmp(&right),
            _ => None,
        }
    }

    /// Whether literals prove that it is outside `bounds`, which is a range or one exact number.
    pub fn is_outside(self, bounds: &Expr, ty: Ty<'_>) -> bool {
        let Some(range) = exprs::as_range(bounds) else {
            return matches!(
                self.compare(bounds, ty),
                Some(Ordering::Less | Ordering::Greater)
            );
        };
        self.is_below(range, ty) || self.is_above(range, ty)
    }

    fn is_below(self, range: &ExprRange, ty: Ty<'_>) -> bool {
        match &range.start {
            Some(start) => matches!(self.compare(start, ty), Some(Ordering::Less)),
            None => false,
        }
    }

    fn is_above(self, range: &ExprRange, ty: Ty<'_>) -> bool {
        let Some(end) = &range.end else {
            return false;
        };
        match self.compare(end, ty) {
            Some(Ordering::Greater) => true,
            Some(Ordering::Equal) => matches!(range.limits, RangeLimits::HalfOpen(_)),
            Some(Ordering::Less) | None => false,
        }
    }
}

/// `bounds`, if literals prove that it is an empty range. An unsigned range with no start begins
/// at zero.
pub fn empty_range<'a>(bounds: &'a Expr, ty: Ty<'_>, is_unsigned: bool) -> Option<&'a Expr> {
    let range = exprs::as_range(bounds)?;
    let start = match &range.start {
        Some(start) => Number::of(start, ty)?,
        None if is_unsigned => Number::ZERO,
        None => return None,
    };
    if start.is_above(range, ty) {
        Some(bounds)
    } else {
        None
    }
}

/// Whether it is a literal number, `char` or byte.
pub fn is_scalar(expr: &Expr) -> bool {
    matches!(
        exprs::as_literal(expr),
        Some((Lit::Int(_) | Lit::Float(_) | Lit::Char(_) | Lit::Byte(_), _))
    )
}

/// The ends that the range has: none, one or two.
pub fn ends(range: &ExprRange) -> Vec<&Expr> {
    let mut ends: Vec<&Expr> = Vec::new();
    if let Some(start) = &range.start {
        ends.push(start);
    }
    if let Some(end) = &range.end {
        ends.push(end);
    }
    ends
}
