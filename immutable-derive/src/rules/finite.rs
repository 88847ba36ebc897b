//! `finite`: the float is neither infinite nor NaN.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;
use syn::Expr;

use super::{ConstRule, Definition, Facts, Outcome, Test, grammar, shared::literals::FieldDefault};
#[cfg(any(test, feature = "outline"))]
use crate::codegen::checks::outline::Describe;
use crate::{
    codegen::checks::{constant::Assertion, rules::Call},
    errors::Errors,
    lang::Ty,
    model::{Field, Rule},
    parse::table::Spec,
};

pub const SPEC: Spec = grammar::bare("finite", |_| Some(Test::Finite));

pub struct Finite;

impl Definition for Finite {
    fn facts(&self, _: &[Rule<'_>]) -> Facts<'_> {
        Facts {
            is_outlined: true,
            // Every number in JSON is finite.
            has_schema_keyword: false,
            excludes_nan: true,
            looks_through_option: true,
            blames_parts: false,
            can_test_new_item: false,
            outlined_argument: None,
            reported_at: None,
            opaque_values: None,
        }
    }

    fn validate(&self, _: &mut Rule<'_>, _: Option<Ty<'_>>, _: &mut Errors) {}

    fn helper(&self, _: &Ident, _: &TokenStream) -> Option<TokenStream> {
        None
    }

    fn requirement(&self, _: &[Rule<'_>]) -> String {
        "must be finite".to_owned()
    }

    /// ```text
    /// finite(__value, "Point.x")
    /// ```
    fn call(&self, call: &Call<'_>) -> Outcome {
        let Call {
            support,
            value,
            site,
            ..
        } = call;
        Outcome::Plain(quote_spanned!(call.span=> #support::finite(#value, #site)))
    }

    fn in_const(&self, _: &str, _: Option<Ty<'_>>) -> Result<&dyn ConstRule, String> {
        Ok(self)
    }

    #[cfg(any(test, feature = "outline"))]
    fn outline(&self, describe: &Describe<'_>) -> TokenStream {
        let node = &describe.node;
        quote_spanned!(describe.span=> #node.finite();)
    }

    fn rejects_default(&self, _: &FieldDefault<'_>) -> bool {
        false
    }

    fn default_passes(&self, _: &Field<'_>) -> Option<TokenStream> {
        None
    }

    fn empty_range(&self, _: Ty<'_>) -> Option<&Expr> {
        None
    }
}

impl ConstRule for Finite {
    /// ```text
    /// assert_finite(__value.is_finite(), "Point.x", None);
    /// ```
    fn assertion(&self, assertion: &Assertion<'_>) -> TokenStream {
        let Assertion {
            support,
            value,
            site,
            reason,
            ..
        } = assertion;
        assertion.on_value(quote_spanned! {assertion.span=>
            #support::assert_finite(#value.is_finite(), #site, #reason);
        })
    }
}
