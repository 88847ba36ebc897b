//! A rule, as a call to its function in `immutable-core`. Each tests `__value`, a reference.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, Lit, LitStr};

use super::{calls::or_return, wording};
use crate::{
    codegen::context::Context,
    lang::{
        Ty, exprs,
        names::{generated, start_of},
    },
    model::{Field, Placement, Rule, Test},
};

/// The value under test.
#[derive(Clone, Copy)]
struct Subject<'s> {
    field: Option<&'s Field<'s>>,
    /// Its type, where the spelling shows it.
    ty: Option<Ty<'s>>,
    /// Whether it is inside an `inner`, and so has a `__position`.
    is_inner: bool,
    is_key: bool,
    /// Whether every item that fails is noted in `__faults`, for a report.
    lists_faults: bool,
}

impl<'s> Subject<'s> {
    fn of(field: Option<&'s Field<'s>>) -> Self {
        Self {
            field,
            ty: field.map(|field| field.ty),
            is_inner: false,
            is_key: false,
            lists_faults: false,
        }
    }
}

fn is_std_sequence(ty: Ty<'_>) -> bool {
    let ty = ty.without_options().0;
    let is_slice = |ty: &Ty<'_>| matches!(ty.syntax, syn::Type::Array(_) | syn::Type::Slice(_));
    ty.item_of().is_some()
        || is_slice(&ty)
        || ty.is_std_container() && ty.parts().iter().any(is_slice)
}

fn is_scalar(expr: &Expr) -> bool {
    matches!(
        exprs::as_literal(expr),
        Some((Lit::Int(_) | Lit::Float(_) | Lit::Char(_) | Lit::Byte(_), _))
    )
}

/// Whether an end is a number or a `char`. The value is then one too, and may be a `NonZero`.
pub fn has_literal_end(range: &Expr) -> bool {
    exprs::as_range(range)
        .into_iter()
        .flat_map(|range| range.start.iter().chain(&range.end))
        .any(|end| is_scalar(end))
}

/// The same for the choices of `one_of`.
pub fn has_literal_choice(list: &Expr) -> bool {
    matches!(list, Expr::Array(list) if list.elems.iter().any(is_scalar))
}

/// The body of `__check_n`.
pub(super) fn field_outcome(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    first_failure(cx, &field.rules, Subject::of(Some(field)))
}

/// The same, and it notes in `__faults` every item and key that fails.
#[cfg(any(test, feature = "report"))]
pub fn field_faults(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    first_failure(
        cx,
        &field.rules,
        Subject {
            lists_faults: true,
            ..Subject::of(Some(field))
        },
    )
}

/// The body of `__check`.
pub(super) fn record_outcome(cx: &Context<'_>) -> TokenStream {
    first_failure(cx, &cx.record.checks, Subject::of(None))
}

fn first_failure(cx: &Context<'_>, rules: &[Rule<'_>], subject: Subject<'_>) -> TokenStream {
    let mut outcomes: Vec<TokenStream> = rules
        .iter()
        .filter_map(|rule| rule_outcome(cx, rule, subject))
        .collect();
    let last = outcomes
        .pop()
        .unwrap_or_else(|| quote!(::core::result::Result::Ok(())));
    outcomes.into_iter().map(or_return).chain([last]).collect()
}

/// A `Result` with the record's error.
fn rule_outcome(cx: &Context<'_>, rule: &Rule<'_>, subject: Subject<'_>) -> Option<TokenStream> {
    let blamed = subject.field.or_else(|| cx.record.field(rule.blamed?));
    let site = wording::site(cx.record, blamed);
    let span = generated(match rule.test {
        Test::Range(value) | Test::Check(value) => start_of(value),
        _ => rule.span,
    });
    let support = cx.support_at(span);
    let because = |outcome: TokenStream| match rule.reason {
        Some(reason) => quote_spanned!(span=> #support::because(#outcome, #reason)),
        None => outcome,
    };
    let invalid = match &rule.test {
        Test::Broken => return None,
        Test::Inner(rules) => return Some(inner_outcome(cx, rules, subject, span)),
        Test::Keys(rules) => return Some(keys_outcome(cx, rules, subject, span)),
        Test::Check(function) => {
            let verdict = call(cx, function, &quote_spanned!(span=> __value));
            match (rule.reason, cx.record.own_error) {
                (Some(reason), _) => {
                    quote_spanned!(span=> #support::check_because(#verdict, #site, #reason))
                }
                (None, Some(error)) if rule.code.is_none() => {
                    let label = label(cx, blamed, None);
                    let position = position(cx, subject);
                    return Some(
                        quote_spanned!(span=> #support::VerdictInto::<#error>::verdict(#verdict, #label, #position)),
                    );
                }
                (None, _) => quote_spanned!(span=> #support::Verdict::verdict(#verdict, #site)),
            }
        }
        Test::Range(range) if has_literal_end(range) => {
            let reason = wording::range(range);
            because(
                quote_spanned!(span=> #support::range_of_scalars(__value, #range, #site, #reason)),
            )
        }
        Test::Range(range) => {
            let reason = wording::range(range);
            let test =
                quote_spanned!(span=> #support::range(__value, #range).judge(#site, #reason));
            // The ends may be of any type, even an `Option`, so those that are spelt out are opened here.
            let options = subject.ty.map_or(0, |ty| ty.without_options().1);
            because((0..options).fold(test, |test, _| {
                quote_spanned! {span=>
                    match __value {
                        ::core::option::Option::Some(__value) => #test,
                        ::core::option::Option::None => ::core::result::Result::Ok(()),
                    }
                }
            }))
        }
        Test::Len(lengths) => {
            let of_text = wording::lengths(lengths, "character");
            let of_items = wording::lengths(lengths, "item");
            let is_std = |ty: Ty<'_>| {
                ty.is_std(&["String", "Vec"]) || ty.is_by_value() && ty.path().is_some()
            };
            because(
                if subject.ty.is_some_and(|ty| is_std(ty.without_options().0)) {
                    quote_spanned!(span=> #support::len(__value, #lengths, #site, #of_text, #of_items))
                } else {
                    // It may have a `Length` of its own, which comes before what it derefs to.
                    quote_spanned!(span=> #support::measure(__value).len(__value, #lengths, #site, #of_text, #of_items))
                },
            )
        }
        Test::LenBytes(lengths) => {
            let written = wording::lengths(lengths, "byte");
            because(quote_spanned!(span=> #support::len_bytes(__value, #lengths, #site, #written)))
        }
        Test::Pattern(pattern) => {
            let reason = format!("must match {}", pattern.value());
            let compiled = compiled(cx, pattern, span);
            because(quote_spanned!(span=> #support::pattern(__value, #compiled, #site, #reason)))
        }
        Test::Email => because(quote_spanned!(span=> #support::email(__value, #site))),
        Test::Finite => because(quote_spanned!(span=> #support::finite(__value, #site))),
        // A type of the user's may have moved its items, and the index would then be false in a document.
        Test::Unique if subject.lists_faults && !subject.ty.is_some_and(is_std_sequence) => {
            because(
                quote_spanned!(span=> #support::Position::Unordered.mark(#support::unique(__value, #site))),
            )
        }
        Test::Unique => because(quote_spanned!(span=> #support::unique(__value, #site))),
        Test::OneOf(list) => {
            let written = wording::choices(list);
            let have = if has_literal_choice(list) {
                quote_spanned!(span=> have_scalar)
            } else {
                quote_spanned!(span=> have)
            };
            because(quote_spanned! {span=>
                match #support::choices(&(#list)[..]) {
                    __choices => __choices.judge(__choices.#have(__value), #site, #written),
                }
            })
        }
    };
    let mut invalid = invalid;
    if subject.is_key {
        invalid = quote_spanned!(span=> #support::of_key(#invalid));
    }
    if rule.code.is_some() || blamed.is_some_and(|field| cx.record.placement(field).is_some()) {
        let label = label(cx, blamed, rule.code);
        invalid = quote_spanned!(span=> #support::labelled(#invalid, #label));
    }
    if subject.is_inner {
        invalid = quote_spanned!(span=> __position.mark(#invalid));
    }
    Some(match cx.record.own_error {
        Some(error) => quote_spanned!(span=> #support::RuleInto::<#error>::convert(#invalid)),
        None => invalid,
    })
}

fn inner_outcome(
    cx: &Context<'_>,
    rules: &[Rule<'_>],
    subject: Subject<'_>,
    span: Span,
) -> TokenStream {
    let support = cx.support_at(span);
    let error = &cx.error;
    let position = position(cx, subject);
    let ty = subject
        .ty
        .and_then(|ty| ty.option_of().or_else(|| ty.item_of()));
    if subject.lists_faults {
        let body = first_failure(cx, rules, Subject { ty, ..subject });
        let name = quote_spanned!(span=> |__key| #support::report::key(__key).text());
        return quote_spanned!(span=> __faults.items(__value, #name, |__value| { #body }));
    }
    let body = first_failure(
        cx,
        rules,
        Subject {
            ty,
            is_inner: true,
            ..subject
        },
    );
    // An alias may hide an `Option`, on which only rustc can refuse these.
    let has_named_rule = rules
        .iter()
        .any(|rule| !matches!(rule.test, Test::Check(_) | Test::Inner(_) | Test::Broken));
    let function = if has_named_rule {
        quote_spanned!(span=> inner_items)
    } else {
        quote_spanned!(span=> inner)
    };
    quote_spanned!(span=> #support::#function::<_, _, #error>(__value, #position, |__value, __position| { #body }))
}

fn keys_outcome(
    cx: &Context<'_>,
    rules: &[Rule<'_>],
    subject: Subject<'_>,
    span: Span,
) -> TokenStream {
    let support = cx.support_at(span);
    let error = &cx.error;
    let body = first_failure(
        cx,
        rules,
        Subject {
            ty: None,
            is_key: true,
            lists_faults: false,
            ..subject
        },
    );
    if subject.lists_faults {
        let name = quote_spanned!(span=> |__key| #support::report::key(__key).text());
        return quote_spanned!(span=> __faults.keys(__value, #name, |__value| { #body }));
    }
    quote_spanned!(span=> #support::keys::<_, _, #error>(__value, |__value| { #body }))
}

/// A reference to the pattern, which is compiled on its first use.
pub(super) fn compiled(cx: &Context<'_>, pattern: &LitStr, span: Span) -> TokenStream {
    let support = cx.support_at(span);
    quote_spanned!(span=> { static __PATTERN: #support::Pattern = #support::Pattern::new(#pattern); &__PATTERN })
}

/// A `&'static Label`.
pub fn label(cx: &Context<'_>, field: Option<&Field<'_>>, code: Option<&Expr>) -> TokenStream {
    let support = &cx.support;
    let site = wording::site(cx.record, field);
    let key = match field.and_then(|field| cx.record.placement(field)) {
        None => quote!(Usual),
        Some(Placement::Named(key)) => quote!(Named(#key)),
        Some(Placement::Position(index)) => quote!(Position(#index)),
        Some(Placement::Absent) => quote!(Absent),
    };
    match code {
        Some(code) => {
            quote!(const { &#support::Label(#site, #support::Key::#key, ::core::option::Option::Some(#code)) })
        }
        None => {
            quote!(&#support::Label(#site, #support::Key::#key, ::core::option::Option::None))
        }
    }
}

fn position(cx: &Context<'_>, subject: Subject<'_>) -> TokenStream {
    let support = &cx.support;
    if subject.is_inner {
        quote!(__position)
    } else {
        quote!(#support::Position::Field)
    }
}

/// Calls the user's function on a reference. A direct call lets `&String` coerce to `&str`.
pub fn call(cx: &Context<'_>, function: &Expr, argument: &TokenStream) -> TokenStream {
    let span = generated(start_of(function));
    let support = cx.support_at(span);
    if exprs::is_open_closure(function) {
        quote_spanned!(span=> #support::call(#argument, #function))
    } else {
        quote_spanned!(span=> (#function)(#argument))
    }
}
