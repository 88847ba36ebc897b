//! A field's outline: its rules as data, from which schemas and test values are made.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::{
    codegen::{
        context::Context,
        locals::{FieldFn, Local},
        tokens::concat,
    },
    lang::{Ty, names::generated},
    model::{Field, Rule},
};

/// The part of the outline that describes the value under test.
const NODE: Local = Local("__node");

/// For `#[immutable(len = 1.., inner(email))] to: Vec<String>`:
///
/// ```text
/// fn __outline_0() -> Outline {
///     Outline::of::<Vec<String>>(|mut __node| {
///         __node.len(1..);
///         __node.inner(|mut __node| { __node.email(); });
///     })
/// }
/// ```
///
/// It goes in the record's own impl, so that the bounds mean the same as they do in the check.
pub(super) fn outline_helper(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    if !cx.record.needs_outlines() || !field.is_outlined() {
        return None;
    }
    let support = &cx.support;
    let name = FieldFn::OUTLINE.of(field);
    let ty = field.ty;
    let statements = statements(cx, field, &field.rules, Some(ty));
    Some(quote! {
        fn #name() -> #support::Outline {
            #support::Outline::of::<#ty>(|mut #NODE| { #statements })
        }
    })
}

fn statements(
    cx: &Context<'_>,
    field: &Field<'_>,
    rules: &[Rule<'_>],
    ty: Option<Ty<'_>>,
) -> TokenStream {
    let mut statements = Vec::new();
    for rule in rules {
        if !rule.is_outlined() {
            continue;
        }
        let span = generated(rule.span);
        statements.push(rule.definition().outline(&Describe {
            cx,
            field,
            rule,
            ty,
            span,
            support: cx.support_at(span),
            node: NODE.at(span),
        }));
    }
    concat(statements)
}

/// What a rule needs to add itself to an outline.
pub struct Describe<'a> {
    cx: &'a Context<'a>,
    field: &'a Field<'a>,
    rule: &'a Rule<'a>,
    /// The type of the value, if the field's type as written shows it.
    pub ty: Option<Ty<'a>>,
    /// The span of the rule's name.
    pub span: Span,
    /// The hidden module of `immutable-core`, at that span.
    pub support: TokenStream,
    /// [`NODE`], at that span.
    pub node: Ident,
}

impl Describe<'_> {
    /// The name of the rule's [helper](crate::rules::Definition::helper).
    pub fn helper_name(&self) -> Ident {
        super::rules::helper_name(self.rule, Some(self.field))
    }

    /// The statements for the rules in this one's parentheses, which test a value of type `ty`.
    pub fn parts(&self, ty: Option<Ty<'_>>) -> TokenStream {
        statements(self.cx, self.field, &self.rule.parts, ty)
    }
}
