//! `unique`: no two items of a collection are equal.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, Type};

use super::{
    ConstRule, Definition, Facts, Outcome, Test, grammar,
    shared::{
        constants,
        literals::{FieldDefault, Literal, Number},
    },
};
#[cfg(any(test, feature = "outline"))]
use crate::codegen::checks::outline::Describe;
use crate::{
    codegen::checks::rules::Call,
    errors::Errors,
    lang::{Ty, exprs, text},
    model::{DefaultValue, Field, Rule},
    parse::table::Spec,
};

pub const SPEC: Spec = grammar::bare("unique", |_| Some(Test::Unique));

pub struct Unique;

impl Definition for Unique {
    fn facts(&self, _: &[Rule<'_>]) -> Facts<'_> {
        Facts {
            is_outlined: true,
            has_schema_keyword: true,
            excludes_nan: false,
            looks_through_option: true,
            blames_parts: true,
            can_test_new_item: true,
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
        "must have unique items".to_owned()
    }

    /// ```text
    /// unique(__value, "Post.tags")
    /// ```
    fn call(&self, call: &Call<'_>) -> Outcome {
        let Call {
            support,
            value,
            site,
            ..
        } = call;
        let test = quote_spanned!(call.span=> #support::unique(#value, #site));
        // A collection of the user's may have moved its items. The index of the repeated one would
        // then point at the wrong place in a document, so a report leaves it out.
        if call.subject.lists_faults && !is_std_collection(call.subject.ty) {
            return Outcome::Plain(quote_spanned! {call.span=>
                #support::Position::Unordered.mark(#test)
            });
        }
        Outcome::Plain(test)
    }

    fn in_const(&self, name: &str, _: Option<Ty<'_>>) -> Result<&dyn ConstRule, String> {
        Err(constants::cannot_run(name))
    }

    #[cfg(any(test, feature = "outline"))]
    fn outline(&self, describe: &Describe<'_>) -> TokenStream {
        let node = &describe.node;
        quote_spanned!(describe.span=> #node.unique();)
    }

    fn rejects_default(&self, default: &FieldDefault<'_>) -> bool {
        let field = default.field;
        if field.is_normalized() {
            return false;
        }
        match (&field.default, field.ty.syntax) {
            (None | Some(DefaultValue::Trait), Type::Array(array)) => {
                let item = field.ty.part(&array.elem);
                is_two_or_more(&array.len, field.ty) && Literal::default_of(item).is_some()
            }
            (Some(DefaultValue::Expr { expr, .. }), _) => repeats_an_item(expr, field.ty),
            _ => false,
        }
    }

    fn default_passes(&self, _: &Field<'_>) -> Option<TokenStream> {
        None
    }

    fn empty_range(&self, _: Ty<'_>) -> Option<&Expr> {
        None
    }
}

/// Whether it is a collection of std's, an array or a slice, or a pointer to one of those two.
fn is_std_collection(ty: Option<Ty<'_>>) -> bool {
    let Some(ty) = ty else {
        return false;
    };
    let (ty, _) = ty.without_options();
    if ty.is_std_container() {
        for &part in &ty.parts() {
            if is_array_or_slice(part) {
                return true;
            }
        }
    }
    ty.item_of().is_some() || is_array_or_slice(ty)
}

fn is_array_or_slice(ty: Ty<'_>) -> bool {
    matches!(ty.syntax, Type::Array(_) | Type::Slice(_))
}

/// Whether literals prove that the list has an item twice, as `vec![1, 1]` and `[x; 3]` do.
fn repeats_an_item(list: &Expr, ty: Ty<'_>) -> bool {
    match list {
        Expr::Macro(call) if call.mac.path.is_ident("vec") => {
            let items = &call.mac.tokens;
            match syn::parse2(quote!([#items])) {
                Ok(array) => repeats_an_item(&array, ty),
                Err(_) => false,
            }
        }
        Expr::Repeat(list) => is_two_or_more(&list.len, ty),
        Expr::Array(list) => {
            let mut seen = Vec::new();
            for item in &list.elems {
                if exprs::as_literal(item).is_none() {
                    continue;
                }
                let literal = text(item);
                if seen.contains(&literal) {
                    return true;
                }
                seen.push(literal);
            }
            false
        }
        _ => false,
    }
}

fn is_two_or_more(count: &Expr, ty: Ty<'_>) -> bool {
    matches!(Number::of(count, ty), Some(Number::Integer(2..)))
}
