//! `check = is_valid`: a function of the user's, on a field or on the whole record.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, Pat};

use super::{ConstRule, Definition, Facts, Outcome, Test, grammar, shared::literals::FieldDefault};
#[cfg(any(test, feature = "outline"))]
use crate::codegen::checks::outline::Describe;
use crate::{
    codegen::{
        checks::{constant::Assertion, rules, rules::Call},
        docs,
    },
    errors::Errors,
    lang::{Ty, exprs, text},
    model::{Field, Rule},
    parse::{
        Opt,
        table::{self, Key, Kind, List, Spec},
    },
};

/// Unlike the other rules, it may be repeated, and may be on the struct.
pub const SPEC: Spec = Spec {
    key: Key::Check,
    only_on: None,
    list: Some(List::Settings(&[grammar::REASON, grammar::CODE, BLAMED])),
    instead: "",
    ..grammar::with_value("check", Kind::Function, "check = is_valid", read)
};

/// The field that the error of a check on the struct names.
const BLAMED: Spec = Spec {
    instead: "remove it",
    ..table::value("field", Key::Field, Kind::Member, "field = end").record()
};

#[derive(Clone, Copy)]
pub struct Check<'a> {
    /// A path or a closure.
    function: &'a Expr,
}

fn read(option: &Opt) -> Option<Test<'_>> {
    let function = option.expr()?;
    Some(Test::Check(Check { function }))
}

impl Definition for Check<'_> {
    fn facts(&self, _: &[Rule<'_>]) -> Facts<'_> {
        Facts {
            is_outlined: false,
            has_schema_keyword: false,
            excludes_nan: false,
            looks_through_option: false,
            blames_parts: false,
            can_test_new_item: false,
            outlined_argument: None,
            reported_at: Some(self.function),
            opaque_values: None,
        }
    }

    /// Rejects a closure whose parameter has the value's own type, and not a reference to it.
    fn validate(&self, rule: &mut Rule<'_>, ty: Option<Ty<'_>>, errors: &mut Errors) {
        if let Some(ty) = ty
            && ty.path().is_some()
            && let Expr::Closure(closure) = self.function
            && let Some(Pat::Type(parameter)) = closure.inputs.first()
            && text(&parameter.ty) == text(&ty)
        {
            let message = format!("a check borrows the value: write `&{}`", text(&ty));
            rule.reject(syn::Error::new_spanned(&parameter.ty, message), errors);
        }
    }

    fn helper(&self, _: &Ident, _: &TokenStream) -> Option<TokenStream> {
        None
    }

    fn requirement(&self, _: &[Rule<'_>]) -> String {
        if exprs::is_closure(self.function) {
            "must pass a custom check".to_owned()
        } else {
            format!("must pass the check {}", docs::expr(self.function))
        }
    }

    /// The function may return a `bool` or a `Result`, which a trait turns into the error:
    ///
    /// ```text
    /// Verdict::verdict((is_valid)(__value), "User.name")
    /// ```
    fn call(&self, call: &Call<'_>) -> Outcome {
        let Call {
            cx,
            rule,
            support,
            value,
            site,
            ..
        } = call;
        let verdict = rules::call(cx, self.function, &quote!(#value));
        if let Some(reason) = rule.reason {
            return Outcome::WithReason(quote_spanned! {call.span=>
                #support::check_because(#verdict, #site, #reason)
            });
        }
        // The function may return the record's own error, which must not become an `Invalid`.
        if let Some(error) = cx.record.own_error
            && rule.code.is_none()
        {
            let label = rules::label(cx, call.blamed, None);
            let position = call.position();
            return Outcome::Complete(quote_spanned! {call.span=>
                #support::VerdictInto::<#error>::verdict(#verdict, #label, #position)
            });
        }
        Outcome::Plain(quote_spanned!(call.span=> #support::Verdict::verdict(#verdict, #site)))
    }

    fn in_const(&self, _: &str, _: Option<Ty<'_>>) -> Result<&dyn ConstRule, String> {
        if exprs::is_closure(self.function) {
            let message = "a closure cannot run in a `const fn`: name a `const fn` here, or \
                           remove `const` from the record";
            return Err(message.to_owned());
        }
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

impl ConstRule for Check<'_> {
    /// ```text
    /// Outcome((is_valid)(&name)).assert("User.name", None);
    /// ```
    fn assertion(&self, assertion: &Assertion<'_>) -> TokenStream {
        let Assertion {
            support,
            local,
            site,
            reason,
            ..
        } = assertion;
        let function = self.function;
        let assert = if assertion.cx.record.own_error.is_some() {
            quote_spanned!(assertion.span=> assert_passed)
        } else {
            quote_spanned!(assertion.span=> assert)
        };
        quote_spanned! {assertion.span=>
            #support::Outcome((#function)(&#local)).#assert(#site, #reason);
        }
    }
}
