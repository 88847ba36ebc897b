//! `len_bytes = ..=255`: the number of bytes in a text.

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

pub const SPEC: Spec = grammar::with_value("len_bytes", Kind::Lengths, "len_bytes = ..=255", read);

#[derive(Clone, Copy)]
pub struct LenBytes<'a> {
    /// A range, or one exact number.
    bounds: &'a Expr,
}

fn read(option: &Opt) -> Option<Test<'_>> {
    let bounds = option.expr()?;
    Some(Test::LenBytes(LenBytes { bounds }))
}

impl Definition for LenBytes<'_> {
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
        format!("must have a length of {} bytes", docs::expr(self.bounds))
    }

    /// ```text
    /// len_bytes(__value, ..=255, "User.name", "must have at most 255 bytes")
    /// ```
    fn call(&self, call: &Call<'_>) -> Outcome {
        let Call {
            support,
            value,
            site,
            ..
        } = call;
        let bounds = self.bounds;
        let reason = lengths::reason(bounds, "byte");
        Outcome::Plain(quote_spanned! {call.span=>
            #support::len_bytes(#value, #bounds, #site, #reason)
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
        quote_spanned!(describe.span=> #node.len_bytes(#bounds);)
    }

    fn rejects_default(&self, default: &FieldDefault<'_>) -> bool {
        let Some(Literal::Text(string)) = &default.value else {
            return false;
        };
        let count = string.len();
        Number::Integer(count as i128).is_outside(self.bounds, default.field.ty)
    }

    fn default_passes(&self, field: &Field<'_>) -> Option<TokenStream> {
        lengths::default_passes(self.bounds, field)
    }

    fn empty_range(&self, ty: Ty<'_>) -> Option<&Expr> {
        literals::empty_range(self.bounds, ty, true)
    }
}

impl ConstRule for LenBytes<'_> {
    /// ```text
    /// assert_len_bytes(__value, Counts::through(1, 20), "User.name", None);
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
            #support::assert_len_bytes(#value, #counts, #site, #reason);
        })
    }
}
