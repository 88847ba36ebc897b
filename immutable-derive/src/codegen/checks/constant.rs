//! A rule in a `const fn`, where no trait can be called and no `Invalid` dropped: a statement that panics.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Expr, ExprRange, RangeLimits};

use super::{rules::has_literal_end, wording};
use crate::{
    codegen::context::Context,
    lang::{exprs, names::generated},
    model::{Field, Rule, Test},
};

/// Tests the field's local, or with no field `__record`.
pub fn assertion(
    cx: &Context<'_>,
    rule: &Rule<'_>,
    field: Option<&Field<'_>>,
) -> Option<TokenStream> {
    let span = generated(rule.span);
    let support = cx.support_at(span);
    let site = wording::site(cx.record, field.or_else(|| cx.record.field(rule.blamed?)));
    let value = field.map_or_else(
        || quote!(__record),
        |field| quote::ToTokens::to_token_stream(&field.local),
    );
    let reason = rule.reason.map_or_else(
        || quote!(::core::option::Option::None),
        |own| quote!(::core::option::Option::Some(#own)),
    );
    let test = match rule.test {
        Test::Check(function) if cx.record.own_error.is_some() => {
            return Some(
                quote_spanned!(span=> #support::Outcome((#function)(&#value)).assert_passed(#site, #reason);),
            );
        }
        Test::Check(function) => {
            return Some(
                quote_spanned!(span=> #support::Outcome((#function)(&#value)).assert(#site, #reason);),
            );
        }
        Test::Range(range) => {
            let is_wrapped = field?.ty.without_options().0.is_non_zero() && has_literal_end(range);
            let number = if is_wrapped {
                quote_spanned!(span=> __value.get())
            } else {
                quote_spanned!(span=> *__value)
            };
            let holds = contains(exprs::as_range(range)?, &number);
            let usual = wording::range(range);
            let reason = rule
                .reason
                .map_or_else(|| quote!(#usual), |own| quote!(#own));
            quote_spanned!(span=> #support::assert_that(#holds, #site, #reason);)
        }
        Test::Finite => {
            quote_spanned!(span=> #support::assert_finite(__value.is_finite(), #site, #reason);)
        }
        Test::Len(lengths) => {
            let lengths = const_lengths(cx, lengths);
            quote_spanned!(span=> #support::assert_len(__value, #lengths, #site, #reason);)
        }
        Test::LenBytes(lengths) => {
            let lengths = const_lengths(cx, lengths);
            quote_spanned!(span=> #support::assert_len_bytes(__value, #lengths, #site, #reason);)
        }
        _ => return None,
    };
    let options = field?.ty.without_options().1;
    let test = (0..options).fold(
        test,
        |test, _| quote!(if let ::core::option::Option::Some(__value) = __value { #test }),
    );
    Some(quote!({ let __value = &#value; #test }))
}

fn const_lengths(cx: &Context<'_>, lengths: &Expr) -> TokenStream {
    let support = &cx.support;
    let Some(range) = exprs::as_range(lengths) else {
        return quote!(#support::Counts::through(#lengths, #lengths));
    };
    let least = range
        .start
        .as_ref()
        .map_or_else(|| quote!(0), |start| quote!(#start));
    match (&range.end, range.limits) {
        (None, _) => quote!(#support::Counts::through(#least, ::core::primitive::usize::MAX)),
        (Some(end), RangeLimits::Closed(_)) => quote!(#support::Counts::through(#least, #end)),
        (Some(end), RangeLimits::HalfOpen(_)) => quote!(#support::Counts::before(#least, #end)),
    }
}

/// Every comparison with NaN is false, so no range holds it.
pub fn contains(range: &ExprRange, number: &TokenStream) -> TokenStream {
    let from = range
        .start
        .as_ref()
        .map(|start| quote!(#number >= (#start)));
    let to = range.end.as_ref().map(|end| match range.limits {
        RangeLimits::Closed(_) => quote!(#number <= (#end)),
        RangeLimits::HalfOpen(_) => quote!(#number < (#end)),
    });
    from.into_iter()
        .chain(to)
        .reduce(|from, to| quote!(#from && #to))
        .unwrap_or_else(|| quote!(#number == #number))
}
