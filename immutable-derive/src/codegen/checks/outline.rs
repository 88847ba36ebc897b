//! `__outline_n`: a field's named rules as data, for the schemas and `Arbitrary`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{
    rules,
    rules::{has_literal_choice, has_literal_end},
};
use crate::{
    codegen::{context::Context, locals::FieldFn},
    lang::{Ty, names::generated},
    model::{Field, Rule, Test},
};

/// It stands in the record's impl, where the bounds mean what they do in `__check_n`.
pub(super) fn outline_helper(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    if !cx.record.needs_outlines() || !field.is_outlined() {
        return None;
    }
    let support = &cx.support;
    let name = FieldFn::OUTLINE.of(field);
    let ty = field.ty;
    let statements = outline(cx, &field.rules, Some(ty));
    Some(quote! {
        fn #name() -> #support::Outline {
            #support::Outline::of::<#ty>(|mut __node| { #statements })
        }
    })
}

/// Statements that describe `__node`.
fn outline(cx: &Context<'_>, rules: &[Rule<'_>], ty: Option<Ty<'_>>) -> TokenStream {
    let statement = |rule: &Rule<'_>| {
        let span = generated(rule.span);
        let support = cx.support_at(span);
        match &rule.test {
            Test::Range(range) if has_literal_end(range) => {
                quote_spanned!(span=> __node.range_of_scalars(#range);)
            }
            Test::Range(range) => {
                let opened =
                    (0..ty.map_or(0, |ty| ty.without_options().1)).map(|_| quote!(.some()));
                quote_spanned!(span=> {
                    use #support::ShowRange as _;
                    (&__node #(#opened)* .ends(#range)).show(&mut __node);
                })
            }
            Test::Len(lengths) => quote_spanned!(span=> __node.len(#lengths);),
            Test::LenBytes(lengths) => quote_spanned!(span=> __node.len_bytes(#lengths);),
            Test::Pattern(pattern) => {
                let compiled = rules::compiled(cx, pattern, span);
                quote_spanned!(span=> __node.pattern(#compiled);)
            }
            Test::Email => quote_spanned!(span=> __node.email();),
            Test::Finite => quote_spanned!(span=> __node.finite();),
            Test::Unique => quote_spanned!(span=> __node.unique();),
            Test::OneOf(list) if has_literal_choice(list) => {
                quote_spanned!(span=> __node.one_of(__node.scalars(&#list));)
            }
            Test::OneOf(list) => {
                quote_spanned!(span=> __node.one_of(#support::atoms(&(#list)[..]).list());)
            }
            Test::Inner(rules) => {
                let inner = outline(
                    cx,
                    rules,
                    ty.and_then(|ty| ty.option_of().or_else(|| ty.item_of())),
                );
                quote_spanned!(span=> __node.inner(|mut __node| { #inner });)
            }
            Test::Keys(rules) => {
                let inner = outline(cx, rules, None);
                quote_spanned!(span=> __node.keys(|mut __node| { #inner });)
            }
            Test::Check(_) | Test::Broken => TokenStream::new(),
        }
    };
    rules
        .iter()
        .filter(|rule| rule.is_outlined())
        .map(statement)
        .collect()
}
