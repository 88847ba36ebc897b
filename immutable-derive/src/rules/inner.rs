//! `inner(len = 1..)`: rules for each item of a collection, each value of a map, or what an
//! `Option` holds.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;
use syn::Expr;

use super::{
    ConstRule, Definition, Facts, Outcome, Test, grammar,
    shared::{constants, literals::FieldDefault},
};
#[cfg(any(test, feature = "outline"))]
use crate::codegen::checks::outline::Describe;
use crate::{
    codegen::{
        checks::{
            rules,
            rules::{Call, FAULTS, POSITION},
        },
        option_docs,
    },
    errors::Errors,
    lang::Ty,
    model::{Field, Rule},
    parse::table::Spec,
};

pub const SPEC: Spec = grammar::with_parts("inner", "inner(len = 1..)", |_| Some(Test::Inner));

pub struct Inner;

impl Definition for Inner {
    fn facts(&self, parts: &[Rule<'_>]) -> Facts<'_> {
        Facts {
            is_outlined: Rule::any(parts, |facts| facts.is_outlined),
            has_schema_keyword: Rule::any(parts, |facts| facts.has_schema_keyword),
            excludes_nan: Rule::any(parts, |facts| facts.excludes_nan),
            looks_through_option: false,
            blames_parts: !parts.is_empty(),
            can_test_new_item: true,
            outlined_argument: None,
            reported_at: None,
            opaque_values: None,
        }
    }

    fn validate(&self, rule: &mut Rule<'_>, ty: Option<Ty<'_>>, errors: &mut Errors) {
        if let Some(ty) = ty
            && ty.option_of().is_some()
        {
            for part in &mut rule.parts {
                reject_if_ambiguous(part, errors);
            }
        }
        Rule::validate_all(&mut rule.parts, part_type(ty), errors);
    }

    fn helper(&self, _: &Ident, _: &TokenStream) -> Option<TokenStream> {
        None
    }

    fn requirement(&self, parts: &[Rule<'_>]) -> String {
        format!(
            "must have valid items (each {})",
            option_docs::requirements(parts)
        )
    }

    /// ```text
    /// inner_items::<_, _, Invalid>(__value, Position::Field, |__value, __position| { .. })
    /// ```
    ///
    /// For a report, which lists every item that fails:
    ///
    /// ```text
    /// __faults.items(__value, |__key| report::key(__key).text(), |__value| { .. })
    /// ```
    fn call(&self, call: &Call<'_>) -> Outcome {
        let Call {
            cx, support, value, ..
        } = call;
        let parts = &call.rule.parts;
        let mut item = call.subject;
        item.ty = part_type(item.ty);
        if item.lists_faults {
            let faults = FAULTS.at(call.span);
            let name_key = call.key_namer();
            let test = rules::first_failure(cx, parts, item);
            return Outcome::Complete(quote_spanned! {call.span=>
                #faults.items(#value, #name_key, |#value| { #test })
            });
        }

        item.has_position = true;
        let test = rules::first_failure(cx, parts, item);
        // An alias may hide an `Option` from `reject_if_ambiguous`. `inner_items` does not accept
        // one, so rustc then reports the mistake.
        let function = if Rule::any(parts, |facts| facts.looks_through_option) {
            quote_spanned!(call.span=> inner_items)
        } else {
            quote_spanned!(call.span=> inner)
        };
        let error = &cx.error;
        let outer_position = call.position();
        let position = POSITION.at(call.span);
        Outcome::Complete(quote_spanned! {call.span=>
            #support::#function::<_, _, #error>(#value, #outer_position, |#value, #position| {
                #test
            })
        })
    }

    fn in_const(&self, name: &str, _: Option<Ty<'_>>) -> Result<&dyn ConstRule, String> {
        Err(constants::cannot_run(name))
    }

    #[cfg(any(test, feature = "outline"))]
    fn outline(&self, describe: &Describe<'_>) -> TokenStream {
        let node = &describe.node;
        let statements = describe.parts(part_type(describe.ty));
        quote_spanned!(describe.span=> #node.inner(|mut #node| { #statements });)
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

fn part_type(ty: Option<Ty<'_>>) -> Option<Ty<'_>> {
    ty?.content()
}

/// On an `Option<Vec<_>>`, `inner(len = ..)` seems to test the items, but would test the `Vec`.
fn reject_if_ambiguous(part: &mut Rule<'_>, errors: &mut Errors) {
    if !part.facts().looks_through_option {
        return;
    }
    let name = part.name;
    let message = format!(
        "`{name}` looks inside an `Option` by itself: write it without `inner`, or for the items \
         of a collection in the `Option`, write `inner(inner({name} ..))`"
    );
    part.reject(syn::Error::new(part.span, message), errors);
}
