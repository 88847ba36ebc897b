//! `email`: the text is an email address.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;
use syn::Expr;

use super::{
    ConstRule, Definition, Facts, Outcome, Test, grammar,
    shared::{
        constants,
        literals::{FieldDefault, Literal},
    },
};
#[cfg(any(test, feature = "outline"))]
use crate::codegen::checks::outline::Describe;
use crate::{
    codegen::checks::rules::Call,
    errors::Errors,
    lang::Ty,
    model::{Field, Rule},
    parse::table::Spec,
};

pub const SPEC: Spec = grammar::bare("email", |_| Some(Test::Email));

pub struct Email;

impl Definition for Email {
    fn facts(&self, _: &[Rule<'_>]) -> Facts<'_> {
        Facts {
            is_outlined: true,
            has_schema_keyword: true,
            excludes_nan: false,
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
        "must be an email address".to_owned()
    }

    /// ```text
    /// email(__value, "User.email")
    /// ```
    fn call(&self, call: &Call<'_>) -> Outcome {
        let Call {
            support,
            value,
            site,
            ..
        } = call;
        Outcome::Plain(quote_spanned!(call.span=> #support::email(#value, #site)))
    }

    fn in_const(&self, name: &str, _: Option<Ty<'_>>) -> Result<&dyn ConstRule, String> {
        Err(constants::cannot_run(name))
    }

    #[cfg(any(test, feature = "outline"))]
    fn outline(&self, describe: &Describe<'_>) -> TokenStream {
        let node = &describe.node;
        quote_spanned!(describe.span=> #node.email();)
    }

    fn rejects_default(&self, default: &FieldDefault<'_>) -> bool {
        let Some(Literal::Text(address)) = &default.value else {
            return false;
        };
        !address.contains('@') || address.starts_with('@') || address.ends_with('@')
    }

    fn default_passes(&self, _: &Field<'_>) -> Option<TokenStream> {
        None
    }

    fn empty_range(&self, _: Ty<'_>) -> Option<&Expr> {
        None
    }
}
