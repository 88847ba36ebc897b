//! What stands in for a rule with a mistake.
//!
//! The mistake has been reported, so the program will not compile. This rule generates nothing and
//! causes no further error. The methods still return a `Result`, as their callers expect.

use proc_macro2::{Ident, TokenStream};
use syn::Expr;

use super::{ConstRule, Definition, Facts, Outcome, shared::literals::FieldDefault};
#[cfg(any(test, feature = "outline"))]
use crate::codegen::checks::outline::Describe;
use crate::{
    codegen::checks::{constant::Assertion, rules::Call},
    errors::Errors,
    lang::Ty,
    model::{Field, Rule},
};

pub struct Broken;

impl Definition for Broken {
    fn facts(&self, _: &[Rule<'_>]) -> Facts<'_> {
        Facts {
            is_outlined: false,
            has_schema_keyword: false,
            // It may have been a `range`.
            excludes_nan: true,
            looks_through_option: false,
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
        "must be valid".to_owned()
    }

    fn call(&self, _: &Call<'_>) -> Outcome {
        Outcome::Nothing
    }

    fn in_const(&self, _: &str, _: Option<Ty<'_>>) -> Result<&dyn ConstRule, String> {
        Ok(self)
    }

    #[cfg(any(test, feature = "outline"))]
    fn outline(&self, _: &Describe<'_>) -> TokenStream {
        TokenStream::new()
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

impl ConstRule for Broken {
    fn assertion(&self, _: &Assertion<'_>) -> TokenStream {
        TokenStream::new()
    }
}
