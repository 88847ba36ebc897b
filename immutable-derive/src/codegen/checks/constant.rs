//! Runs rules in a `const fn`. It can call no trait and drop no `Invalid`, so each rule is a
//! statement that panics.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::rules::{blamed_field, site};
use crate::{
    codegen::{
        context::Context,
        locals::{RECORD, VALUE},
        tokens::concat,
    },
    lang::{Ty, names::generated},
    model::{Field, Rule},
};

/// Statements that test the field's local. With no field, they test [`RECORD`].
pub fn assertions(cx: &Context<'_>, rules: &[Rule<'_>], field: Option<&Field<'_>>) -> TokenStream {
    let mut statements = Vec::new();
    for rule in rules {
        let assertion = Assertion::new(cx, rule, field);
        statements.push(match rule.definition().in_const(rule.name, assertion.ty) {
            Ok(const_rule) => const_rule.assertion(&assertion),
            // Validation has asked the same question. Even so, a rule is never left out.
            Err(message) => syn::Error::new(rule.span, message).into_compile_error(),
        });
    }
    concat(statements)
}

/// What a rule needs to write its assertion.
pub struct Assertion<'a> {
    pub cx: &'a Context<'a>,
    pub rule: &'a Rule<'a>,
    /// The variable that holds the field or the record.
    pub local: TokenStream,
    /// The field's type, without its `Option`s.
    pub ty: Option<Ty<'a>>,
    /// The number of those `Option`s.
    option_layers: usize,
    /// See [`site`].
    pub site: String,
    /// The user's `reason`, as an `Option`.
    pub reason: TokenStream,
    /// Where rustc reports a value of the wrong type.
    pub span: Span,
    /// The hidden module of `immutable-core`, at that span.
    pub support: TokenStream,
    /// [`VALUE`], at that span. [`Self::on_value`] binds it.
    pub value: Ident,
}

impl<'a> Assertion<'a> {
    fn new(cx: &'a Context<'a>, rule: &'a Rule<'a>, field: Option<&'a Field<'a>>) -> Self {
        let (local, ty, option_layers) = match field {
            Some(Field { local, ty, .. }) => {
                let (ty, layers) = ty.without_options();
                (quote!(#local), Some(ty), layers)
            }
            None => (quote!(#RECORD), None, 0),
        };
        let reason = match rule.reason {
            Some(reason) => quote!(::core::option::Option::Some(#reason)),
            None => quote!(::core::option::Option::None),
        };
        let span = generated(rule.span);
        Self {
            cx,
            rule,
            local,
            ty,
            option_layers,
            site: site(cx.record, blamed_field(cx.record, rule, field)),
            reason,
            span,
            support: cx.support_at(span),
            value: VALUE.at(span),
        }
    }

    /// Runs `statement` on what is inside the field's `Option`s. For `age: Option<u8>`:
    ///
    /// ```text
    /// {
    ///     let __value = &age;
    ///     if let Some(__value) = __value { statement }
    /// }
    /// ```
    pub fn on_value(&self, mut statement: TokenStream) -> TokenStream {
        for _ in 0..self.option_layers {
            statement = quote! {
                if let ::core::option::Option::Some(#VALUE) = #VALUE {
                    #statement
                }
            };
        }
        let local = &self.local;
        quote!({
            let #VALUE = &#local;
            #statement
        })
    }
}
