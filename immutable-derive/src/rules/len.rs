//! `len = 1..=20`: the number of characters in a text, or of items in a collection.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;
use syn::Expr;

use super::{
    ConstRule, Definition, Facts, Outcome, Test, grammar,
    shared::{
        lengths, literals,
        literals::{FieldDefault, Literal, Number},
    },
};
#[cfg(any(test, feature = "outline"))]
use crate::codegen::checks::outline::Describe;
use crate::{
    codegen::{
        checks::{constant::Assertion, rules::Call},
        docs,
    },
    errors::Errors,
    lang::Ty,
    model::{Field, Rule},
    parse::{
        Opt,
        table::{Kind, Spec},
    },
};

pub const SPEC: Spec = grammar::with_value("len", Kind::Lengths, "len = 1..=20", read);

#[derive(Clone, Copy)]
pub struct Len<'a> {
    /// A range, or one exact number.
    bounds: &'a Expr,
}

fn read(option: &Opt) -> Option<Test<'_>> {
    let bounds = option.expr()?;
    Some(Test::Len(Len { bounds }))
}

impl Definition for Len<'_> {
    fn facts(&self, _: &[Rule<'_>]) -> Facts<'_> {
        lengths::facts(self.bounds)
    }

    fn validate(&self, rule: &mut Rule<'_>, _: Option<Ty<'_>>, errors: &mut Errors) {
        lengths::validate(self.bounds, rule, errors);
    }

    fn helper(&self, _: &Ident, _: &TokenStream) -> Option<TokenStream> {
        None
    }

    fn requirement(&self, _: &[Rule<'_>]) -> String {
        format!("must have a length of {}", docs::expr(self.bounds))
    }

    /// ```text
    /// len(__value, 2.., "User.name", "must have at least 2 characters", ".. 2 items")
    /// ```
    fn call(&self, call: &Call<'_>) -> Outcome {
        let Call {
            support,
            value,
            site,
            ..
        } = call;
        let bounds = self.bounds;
        let of_text = lengths::reason(bounds, "character");
        let of_items = lengths::reason(bounds, "item");
        let function = if is_surely_std(call.subject.ty) {
            quote_spanned!(call.span=> #support::len)
        } else {
            // The type may have a `Length` of its own, which comes before its `Deref` target's.
            quote_spanned!(call.span=> #support::measure(#value).len)
        };
        Outcome::Plain(quote_spanned! {call.span=>
            #function(#value, #bounds, #site, #of_text, #of_items)
        })
    }

    fn in_const(&self, name: &str, ty: Option<Ty<'_>>) -> Result<&dyn ConstRule, String> {
        lengths::require_str(name, ty)?;
        Ok(self)
    }

    #[cfg(any(test, feature = "outline"))]
    fn outline(&self, describe: &Describe<'_>) -> TokenStream {
        let node = &describe.node;
        let bounds = self.bounds;
        quote_spanned!(describe.span=> #node.len(#bounds);)
    }

    fn rejects_default(&self, default: &FieldDefault<'_>) -> bool {
        let count = match &default.value {
            Some(Literal::Text(string)) => string.chars().count(),
            Some(Literal::EmptyCollection) => 0,
            Some(Literal::Number(_)) | None => return false,
        };
        Number::Integer(count as i128).is_outside(self.bounds, default.field.ty)
    }

    fn default_passes(&self, field: &Field<'_>) -> Option<TokenStream> {
        lengths::default_passes(self.bounds, field)
    }

    fn empty_range(&self, ty: Ty<'_>) -> Option<&Expr> {
        literals::empty_range(self.bounds, ty, true)
    }
}

impl ConstRule for Len<'_> {
    /// ```text
    /// assert_len(__value, Counts::through(1, 20), "User.name", None);
    /// ```
    fn assertion(&self, assertion: &Assertion<'_>) -> TokenStream {
        let Assertion {
            support,
            value,
            site,
            reason,
            ..
        } = assertion;
        let counts = lengths::const_counts(assertion.cx, self.bounds);
        assertion.on_value(quote_spanned! {assertion.span=>
            #support::assert_len(#value, #counts, #site, #reason);
        })
    }
}

/// Whether it is a `String`, a `Vec` or a primitive, for which the plain function is enough.
fn is_surely_std(ty: Option<Ty<'_>>) -> bool {
    let Some(ty) = ty else {
        return false;
    };
    let (ty, _) = ty.without_options();
    let is_primitive = ty.is_by_value() && ty.path().is_some();
    is_primitive || ty.is_std(&["String", "Vec"])
}
