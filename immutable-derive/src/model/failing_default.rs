//! Finds a default that must fail one of its field's rules, so that `derive(Default)` would panic.

use syn::{Expr, ExprCall, ExprMethodCall, Lit, Type};

use super::{
    default::DefaultValue,
    field::Field,
    record::Record,
    rule::{Normalizer, Rule},
};
use crate::{
    lang::{Ty, exprs, text},
    rules::shared::literals::{FieldDefault, Literal, Number},
};

impl<'a> Record<'a> {
    /// The first rule that the field's default surely fails.
    pub fn rule_against_default<'f>(&self, field: &'f Field<'a>) -> Option<&'f Rule<'a>> {
        // The record may have `Default` only for serde, which returns an error and does not panic.
        if self.serde.has_bare_default() || field.rules.is_empty() {
            return None;
        }
        let default = FieldDefault {
            field,
            value: normalized_default(field),
        };
        let mut rules = field.rules.iter();
        rules.find(|rule| rule.definition().rejects_default(&default))
    }
}

fn normalized_default(field: &Field<'_>) -> Option<Literal> {
    let mut value = match &field.default {
        None | Some(DefaultValue::Trait) => Literal::default_of(field.ty)?,
        Some(DefaultValue::Expr { expr, .. }) => Literal::of(expr, field.ty)?,
        Some(DefaultValue::OfRecord | DefaultValue::Broken) => return None,
    };
    for step in &field.normalizers {
        let Literal::Text(string) = &mut value else {
            return None;
        };
        match step {
            Normalizer::Named("trim", _) => *string = string.trim().to_owned(),
            // A change of case keeps the length of ASCII.
            Normalizer::Named(..) if string.is_ascii() => {}
            _ => return None,
        }
    }
    Some(value)
}

impl Literal {
    /// What `Default` gives for a type of std's.
    pub fn default_of(ty: Ty<'_>) -> Option<Self> {
        if ty.is_integer() || ty.is_float() || ty.is_std(&["char"]) {
            return Some(Self::Number(Number::ZERO));
        }
        if ty.is_std(&["String"]) {
            return Some(Self::Text(String::new()));
        }
        if ty.item_of().is_some() || ty.is_std(&["BTreeMap", "HashMap"]) {
            return Some(Self::EmptyCollection);
        }
        let is_reference = matches!(ty.syntax, Type::Reference(_));
        if !is_reference && !ty.is_std(&["Box", "Cow", "Rc", "Arc"]) {
            return None;
        }
        let target = ty.parts().pop()?;
        if target.is_std(&["str"]) {
            Some(Self::Text(String::new()))
        } else if matches!(target.syntax, Type::Slice(_)) {
            Some(Self::EmptyCollection)
        } else {
            None
        }
    }

    /// The value of `expr`, which has the type `ty`.
    fn of(expr: &Expr, ty: Ty<'_>) -> Option<Self> {
        match exprs::without_parens(expr) {
            Expr::MethodCall(call) => Self::of_method_call(call, ty),
            Expr::Call(call) => Self::of_call(call, ty),
            Expr::Macro(call) if call.mac.path.is_ident("vec") && call.mac.tokens.is_empty() => {
                Some(Self::EmptyCollection)
            }
            _ => Self::of_literal(expr, ty),
        }
    }

    /// For `"text".to_owned()` and the like.
    fn of_method_call(call: &ExprMethodCall, ty: Ty<'_>) -> Option<Self> {
        let method = call.method.to_string();
        if !matches!(method.as_str(), "to_owned" | "to_string" | "into") {
            return None;
        }
        match Self::of_literal(&call.receiver, ty)? {
            string @ Self::Text(_) => Some(string),
            Self::Number(_) | Self::EmptyCollection => None,
        }
    }

    /// For `Some(1)`, `String::new()` and the like.
    fn of_call(call: &ExprCall, ty: Ty<'_>) -> Option<Self> {
        match (text(&call.func).as_str(), call.args.first()) {
            ("Some", Some(argument)) => Self::of(argument, ty.option_of()?),
            ("String::from", Some(argument)) => Self::of(argument, ty),
            ("String::new" | "Vec::new" | "Default::default", None) => Self::default_of(ty),
            _ => None,
        }
    }

    fn of_literal(expr: &Expr, ty: Ty<'_>) -> Option<Self> {
        let (literal, _) = exprs::as_literal(expr)?;
        // For a type that is not std's, `into` may make anything of a literal.
        let is_std = Self::default_of(ty.without_options().0).is_some();
        if !is_std {
            return None;
        }
        match literal {
            Lit::Str(string) => Some(Self::Text(string.value())),
            _ => Some(Self::Number(Number::of(expr, ty)?)),
        }
    }
}
