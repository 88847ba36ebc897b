//! `keys(len = 1..)`: rules for each key of a map.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

use super::{
    ConstRule, Definition, Facts, Outcome, Test, grammar,
    shared::{constants, literals::FieldDefault},
};
use crate::{
    codegen::{
        checks::{
            rules,
            rules::{Call, FAULTS, POSITION, Subject},
        },
        context::Context,
        option_docs,
    },
    errors::Errors,
    lang::Ty,
    model::{Field, Rule},
    parse::table::Spec,
};

#[cfg(any(test, feature = "outline"))]
use crate::codegen::checks::outline::Describe;

pub const SPEC: Spec = grammar::with_parts("keys", "keys(len = 1..)", |_| Some(Test::Keys));

pub struct Keys;

impl Definition for Keys {
    fn facts(&self, parts: &[Rule<'_>]) -> Facts<'_> {
        Facts {
            is_outlined: Rule::any(parts, |facts| facts.is_outlined),
            has_schema_keyword: Rule::any(parts, |facts| facts.has_schema_keyword),
            excludes_nan: false,
            looks_through_option: true,
            blames_parts: !parts.is_empty(),
            can_test_new_item: true,
            outlined_argument: None,
            reported_at: None,
            opaque_values: None,
        }
    }

    fn validate(&self, rule: &mut Rule<'_>, _: Option<Ty<'_>>, errors: &mut Errors) {
        if cfg!(any(test, feature = "alloc")) {
            Rule::validate_all(&mut rule.parts, None, errors);
        } else {
            let message = "`keys` needs the `alloc` feature of `immutable-core`: turn it on";
            rule.reject(syn::Error::new(rule.span, message), errors);
        }
    }

    fn helper(&self, _: &Ident, _: &TokenStream) -> Option<TokenStream> {
        None
    }

    fn requirement(&self, parts: &[Rule<'_>]) -> String {
        format!(
            "must have valid keys (each {})",
            option_docs::requirements(parts)
        )
    }

    /// ```text
    /// keys::<_, _, Invalid>(__value, |__value| { .. })
    /// ```
    ///
    /// For a report, which lists every key that fails:
    ///
    /// ```text
    /// __faults.keys(__value, |__key| report::key(__key).text(), |__value| { .. })
    /// ```
    fn call(&self, call: &Call<'_>) -> Outcome {
        let Call {
            cx, support, value, ..
        } = call;
        let key = Subject {
            ty: None,
            has_position: true,
            is_key: true,
            lists_faults: false,
            ..call.subject
        };
        let test = first_failure_of_key(cx, &call.rule.parts, key, &call.position());
        if call.subject.lists_faults {
            let faults = FAULTS.at(call.span);
            let name_key = call.key_namer();
            return Outcome::Complete(quote_spanned! {call.span=>
                #faults.keys(#value, #name_key, |#value| { #test })
            });
        }
        let error = &cx.error;
        Outcome::Complete(quote_spanned! {call.span=>
            #support::keys::<_, _, #error>(#value, |#value| { #test })
        })
    }

    fn in_const(&self, name: &str, _: Option<Ty<'_>>) -> Result<&dyn ConstRule, String> {
        Err(constants::cannot_run(name))
    }

    #[cfg(any(test, feature = "outline"))]
    fn outline(&self, describe: &Describe<'_>) -> TokenStream {
        let node = &describe.node;
        let statements = describe.parts(None);
        quote_spanned!(describe.span=> #node.keys(|mut #node| { #statements });)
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

/// The rules of one key of the map at `position`. An index inside the key is no index of the map.
fn first_failure_of_key(
    cx: &Context<'_>,
    parts: &[Rule<'_>],
    key: Subject<'_>,
    position: &TokenStream,
) -> TokenStream {
    let test = rules::first_failure(cx, parts, key);
    quote! {
        let #POSITION = #position.inside_key();
        #test
    }
}
