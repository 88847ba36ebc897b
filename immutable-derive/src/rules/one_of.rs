//! `one_of = ["s", "m"]`: the value equals one in a list.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, Lit};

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
    codegen::{checks::rules::Call, docs},
    errors::Errors,
    lang::{Ty, exprs, text},
    model::{Field, Rule},
    parse::{
        Opt,
        table::{Kind, Spec},
    },
};

pub const SPEC: Spec =
    grammar::with_value("one_of", Kind::Choices, "one_of = [\"s\", \"m\"]", read);

#[derive(Clone, Copy)]
pub struct OneOf<'a> {
    /// An array expression, or a constant that is a list.
    list: &'a Expr,
}

fn read(option: &Opt) -> Option<Test<'_>> {
    let list = option.expr()?;
    Some(Test::OneOf(OneOf { list }))
}

impl OneOf<'_> {
    /// The choices, if the list is written out.
    fn choices(&self) -> Option<Vec<&Expr>> {
        let Expr::Array(list) = self.list else {
            return None;
        };
        let mut choices = Vec::new();
        for choice in &list.elems {
            choices.push(choice);
        }
        Some(choices)
    }

    /// Whether a choice is a literal number or `char`. The value is then one too, or a `NonZero`.
    fn has_literal_choice(&self) -> bool {
        for &choice in &self.choices().unwrap_or_default() {
            if literals::is_scalar(choice) {
                return true;
            }
        }
        false
    }

    fn reason(&self) -> String {
        let choices = match self.list {
            Expr::Array(list) => text(&list.elems),
            constant => text(constant),
        };
        format!("must be one of {choices}")
    }
}

impl Definition for OneOf<'_> {
    fn facts(&self, _: &[Rule<'_>]) -> Facts<'_> {
        let opaque_values = if self.has_literal_choice() {
            None
        } else {
            Some(Values::Among(self.list))
        };
        Facts {
            is_outlined: true,
            has_schema_keyword: true,
            excludes_nan: true,
            looks_through_option: true,
            blames_parts: false,
            can_test_new_item: false,
            outlined_argument: Some(self.list),
            reported_at: None,
            opaque_values,
        }
    }

    fn validate(&self, _: &mut Rule<'_>, _: Option<Ty<'_>>, _: &mut Errors) {}

    fn helper(&self, _: &Ident, _: &TokenStream) -> Option<TokenStream> {
        None
    }

    fn requirement(&self, _: &[Rule<'_>]) -> String {
        format!("must be one of {}", docs::expr(self.list))
    }

    /// ```text
    /// match choices(&(SIZES)[..]) {
    ///     __choices => __choices.judge(__choices.have(__value), "Shirt.size", "must be .."),
    /// }
    /// ```
    ///
    /// The `match` keeps the temporaries of the list alive.
    fn call(&self, call: &Call<'_>) -> Outcome {
        let Call {
            support,
            value,
            site,
            ..
        } = call;
        let list = self.list;
        let reason = self.reason();
        let have = if self.has_literal_choice() {
            quote_spanned!(call.span=> have_scalar)
        } else {
            quote_spanned!(call.span=> have)
        };
        Outcome::Plain(quote_spanned! {call.span=>
            match #support::choices(&(#list)[..]) {
                __choices => __choices.judge(__choices.#have(#value), #site, #reason),
            }
        })
    }

    fn in_const(&self, name: &str, _: Option<Ty<'_>>) -> Result<&dyn ConstRule, String> {
        Err(constants::cannot_run(name))
    }

    #[cfg(any(test, feature = "outline"))]
    fn outline(&self, describe: &Describe<'_>) -> TokenStream {
        let Describe { support, node, .. } = describe;
        let list = self.list;
        if self.has_literal_choice() {
            quote_spanned!(describe.span=> #node.one_of(#node.scalars(&#list));)
        } else {
            quote_spanned!(describe.span=> #node.one_of(#support::atoms(&(#list)[..]).list());)
        }
    }

    fn rejects_default(&self, default: &FieldDefault<'_>) -> bool {
        let Some(value) = &default.value else {
            return false;
        };
        let Some(choices) = self.choices() else {
            return false;
        };
        for &choice in &choices {
            if !surely_differs(value, choice, default.field.ty) {
                return false;
            }
        }
        true
    }

    /// ```text
    /// ((0 as u8)) == (SMALL) || ((0 as u8)) == (LARGE)
    /// ```
    fn default_passes(&self, field: &Field<'_>) -> Option<TokenStream> {
        let choices = self.choices()?;
        let number = constants::default_number(field, &choices)?;
        let mut passes = None;
        for &choice in &choices {
            passes = Some(match passes {
                Some(earlier) => quote!(#earlier || #number == (#choice)),
                None => quote!(#number == (#choice)),
            });
        }
        passes
    }

    fn empty_range(&self, _: Ty<'_>) -> Option<&Expr> {
        None
    }
}

fn surely_differs(value: &Literal, choice: &Expr, ty: Ty<'_>) -> bool {
    match (value, exprs::as_literal(choice)) {
        (Literal::Text(string), Some((Lit::Str(choice), _))) => *string != choice.value(),
        (Literal::Number(number), _) => {
            matches!(number.compare(choice, ty), Some(order) if order.is_ne())
        }
        _ => false,
    }
}
