//! `range = 1..=10`: the value is in a range.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

use super::{
    ConstRule, Definition, Facts, Outcome, Test, Values, grammar,
    shared::{
        constants, literals,
        literals::{FieldDefault, Literal},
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
    lang::{Ty, exprs, text},
    model::{Field, Rule},
    parse::{
        Opt,
        table::{Kind, Spec},
    },
};

pub const SPEC: Spec = grammar::with_value("range", Kind::Range, "range = 1..=10", read);

#[derive(Clone, Copy)]
pub struct Range<'a> {
    /// A range expression, or a constant that is a range.
    bounds: &'a Expr,
}

fn read(option: &Opt) -> Option<Test<'_>> {
    let bounds = option.expr()?;
    Some(Test::Range(Range { bounds }))
}

impl Range<'_> {
    /// Whether an end is a literal number or `char`. The value is then one too, or a `NonZero`.
    fn has_literal_end(&self) -> bool {
        let Some(range) = exprs::as_range(self.bounds) else {
            return false;
        };
        for &end in &literals::ends(range) {
            if literals::is_scalar(end) {
                return true;
            }
        }
        false
    }

    fn reason(&self) -> String {
        format!("must be in {}", text(self.bounds))
    }
}

impl Definition for Range<'_> {
    fn facts(&self, _: &[Rule<'_>]) -> Facts<'_> {
        let opaque_values = if self.has_literal_end() {
            None
        } else {
            Some(Values::Within(self.bounds))
        };
        Facts {
            is_outlined: true,
            has_schema_keyword: true,
            excludes_nan: true,
            looks_through_option: true,
            blames_parts: false,
            can_test_new_item: false,
            outlined_argument: Some(self.bounds),
            reported_at: Some(self.bounds),
            opaque_values,
        }
    }

    fn validate(&self, _: &mut Rule<'_>, _: Option<Ty<'_>>, _: &mut Errors) {}

    fn helper(&self, _: &Ident, _: &TokenStream) -> Option<TokenStream> {
        None
    }

    fn requirement(&self, _: &[Rule<'_>]) -> String {
        format!("must be in the range {}", docs::expr(self.bounds))
    }

    /// ```text
    /// range_of_scalars(__value, 1..=10, "User.age", "must be in 1..=10")
    /// range(__value, MIN..).judge("User.age", "must be in MIN..")
    /// ```
    fn call(&self, call: &Call<'_>) -> Outcome {
        let Call {
            support,
            value,
            site,
            ..
        } = call;
        let bounds = self.bounds;
        let reason = self.reason();
        if self.has_literal_end() {
            return Outcome::Plain(quote_spanned! {call.span=>
                #support::range_of_scalars(#value, #bounds, #site, #reason)
            });
        }
        let mut test = quote_spanned! {call.span=>
            #support::range(#value, #bounds).judge(#site, #reason)
        };
        // The ends may be of any type, even an `Option`, so no trait can tell how many `Option`s
        // to open. Those that the field's type shows are opened here.
        for _ in 0..option_layers(call.subject.ty) {
            test = quote_spanned! {call.span=>
                match #value {
                    ::core::option::Option::Some(#value) => #test,
                    ::core::option::Option::None => ::core::result::Result::Ok(()),
                }
            };
        }
        Outcome::Plain(test)
    }

    fn in_const(&self, _: &str, ty: Option<Ty<'_>>) -> Result<&dyn ConstRule, String> {
        if exprs::as_range(self.bounds).is_none() {
            let message = "in a `const` record, a range must show its two ends: write it out, as \
                in `MIN..=MAX`";
            return Err(message.to_owned());
        }
        if let Some(ty) = ty
            && constants::is_surely_not_scalar(ty)
        {
            return Err(format!(
                "in a `const fn`, `range` takes only a number or a `char`: {}",
                constants::FIX
            ));
        }
        Ok(self)
    }

    /// ```text
    /// __node.range_of_scalars(1..=10);
    /// { use ShowRange as _; (&__node.ends(MIN..)).show(&mut __node); }
    /// ```
    #[cfg(any(test, feature = "outline"))]
    fn outline(&self, describe: &Describe<'_>) -> TokenStream {
        let Describe { support, node, .. } = describe;
        let bounds = self.bounds;
        if self.has_literal_end() {
            return quote_spanned!(describe.span=> #node.range_of_scalars(#bounds););
        }
        let mut opened = quote!(#node);
        for _ in 0..option_layers(describe.ty) {
            opened = quote!(#opened.some());
        }
        quote_spanned! {describe.span=>
            {
                use #support::ShowRange as _;
                (&#opened.ends(#bounds)).show(&mut #node);
            }
        }
    }

    fn rejects_default(&self, default: &FieldDefault<'_>) -> bool {
        match default.value {
            Some(Literal::Number(number)) => number.is_outside(self.bounds, default.field.ty),
            _ => false,
        }
    }

    fn default_passes(&self, field: &Field<'_>) -> Option<TokenStream> {
        let range = exprs::as_range(self.bounds)?;
        let number = constants::default_number(field, &literals::ends(range))?;
        Some(constants::contains(range, &number))
    }

    fn empty_range(&self, ty: Ty<'_>) -> Option<&Expr> {
        let is_unsigned = ty.is_integer() && text(&ty).starts_with('u');
        literals::empty_range(self.bounds, ty, is_unsigned)
    }
}

impl ConstRule for Range<'_> {
    /// ```text
    /// assert_that(*__value >= (1) && *__value <= (10), "User.age", "must be in 1..=10");
    /// ```
    fn assertion(&self, assertion: &Assertion<'_>) -> TokenStream {
        let Assertion {
            support,
            value,
            site,
            ..
        } = assertion;
        let Some(range) = exprs::as_range(self.bounds) else {
            unreachable!("`in_const` accepts only a range that is written out");
        };
        let is_non_zero = matches!(assertion.ty, Some(ty) if ty.is_non_zero());
        let number = if is_non_zero && self.has_literal_end() {
            quote_spanned!(assertion.span=> #value.get())
        } else {
            quote_spanned!(assertion.span=> *#value)
        };
        let passes = constants::contains(range, &number);
        let reason = match assertion.rule.reason {
            Some(reason) => quote!(#reason),
            None => {
                let reason = self.reason();
                quote!(#reason)
            }
        };
        assertion.on_value(quote_spanned! {assertion.span=>
            #support::assert_that(#passes, #site, #reason);
        })
    }
}

/// How many `Option`s the type shows around the value.
fn option_layers(ty: Option<Ty<'_>>) -> usize {
    match ty {
        Some(ty) => ty.without_options().1,
        None => 0,
    }
}
