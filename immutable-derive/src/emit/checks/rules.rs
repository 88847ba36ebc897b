//! A rule, as a call to its function in `immutable-core`. Each tests `__value`, a reference.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, Lit};

use super::{calls::or_return, wording};
use crate::{
    emit::emitter::Emitter,
    lang::{
        Ty, exprs,
        names::{generated, start_of},
    },
    model::{Field, Rule, Test},
};

/// The value under test.
#[derive(Clone, Copy)]
struct Subject<'s> {
    field: Option<&'s Field<'s>>,
    /// Its type, where the spelling shows it.
    ty: Option<Ty<'s>>,
    /// Whether it is inside an `inner`, and so has a `__position`.
    is_inner: bool,
}

/// Whether an end is a number or a `char`. The value is then one too, and may be a `NonZero`.
pub fn has_literal_end(range: &Expr) -> bool {
    let ends = exprs::as_range(range).into_iter().flat_map(|range| range.start.iter().chain(&range.end));
    ends.filter_map(|end| exprs::as_literal(end))
        .any(|(end, _)| matches!(end, Lit::Int(_) | Lit::Float(_) | Lit::Char(_) | Lit::Byte(_)))
}

impl Emitter<'_, '_> {
    /// The body of `__check_n`.
    pub(super) fn field_outcome(&self, field: &Field<'_>) -> TokenStream {
        self.first_failure(&field.rules, Subject { field: Some(field), ty: Some(field.ty), is_inner: false })
    }

    /// The body of `__check`.
    pub(super) fn record_outcome(&self) -> TokenStream {
        self.first_failure(&self.record.checks, Subject { field: None, ty: None, is_inner: false })
    }

    fn first_failure(&self, rules: &[Rule<'_>], subject: Subject<'_>) -> TokenStream {
        let mut outcomes: Vec<TokenStream> = rules.iter().filter_map(|rule| self.rule_outcome(rule, subject)).collect();
        let last = outcomes.pop().unwrap_or_else(|| quote!(::core::result::Result::Ok(())));
        outcomes.into_iter().map(or_return).chain([last]).collect()
    }

    /// A `Result` with the record's error.
    fn rule_outcome(&self, rule: &Rule<'_>, subject: Subject<'_>) -> Option<TokenStream> {
        let site = wording::site(self.record, subject.field, rule);
        let span = generated(match rule.test {
            Test::Range(value) | Test::Check(value) => start_of(value),
            _ => rule.span,
        });
        let support = self.support_at(span);
        let because = |outcome: TokenStream| match rule.reason {
            Some(reason) => quote_spanned!(span=> #support::because(#outcome, #reason)),
            None => outcome,
        };
        let invalid = match &rule.test {
            Test::Broken => return None,
            Test::Inner(rules) => return Some(self.inner_outcome(rules, subject, span)),
            Test::Check(function) => {
                let verdict = self.call(function, &quote_spanned!(span=> __value));
                match (rule.reason, self.record.own_error) {
                    (Some(reason), _) => quote_spanned!(span=> #support::check_because(#verdict, #site, #reason)),
                    (None, None) => quote_spanned!(span=> #support::Verdict::verdict(#verdict, #site)),
                    (None, Some(error)) => {
                        let position = self.position(subject);
                        return Some(
                            quote_spanned!(span=> #support::VerdictInto::<#error>::verdict(#verdict, #site, #position)),
                        );
                    }
                }
            }
            Test::Range(range) if has_literal_end(range) => {
                let reason = wording::range(rule, range);
                quote_spanned!(span=> #support::range_of_scalars(__value, #range, #site, #reason))
            }
            Test::Range(range) => {
                let reason = wording::range(rule, range);
                // The ends may be of any type, even an `Option`, so those that are spelt out are opened here.
                let options = subject.ty.map_or(0, |ty| ty.without_options().1);
                (0..options).fold(quote_spanned!(span=> #support::range(__value, #range, #site, #reason)), |test, _| {
                    quote_spanned! {span=>
                        match __value {
                            ::core::option::Option::Some(__value) => #test,
                            ::core::option::Option::None => ::core::result::Result::Ok(()),
                        }
                    }
                })
            }
            Test::Len(lengths) => {
                let of_text = wording::lengths(lengths, "character");
                let of_items = wording::lengths(lengths, "item");
                let is_std = |ty: Ty<'_>| ty.is_std(&["String", "Vec"]) || ty.is_by_value() && ty.path().is_some();
                because(if subject.ty.is_some_and(|ty| is_std(ty.without_options().0)) {
                    quote_spanned!(span=> #support::len(__value, #lengths, #site, #of_text, #of_items))
                } else {
                    // It may have a `Length` of its own, which comes before what it derefs to.
                    quote_spanned!(span=> #support::measure(__value).len(__value, #lengths, #site, #of_text, #of_items))
                })
            }
            Test::LenBytes(lengths) => {
                let written = wording::lengths(lengths, "byte");
                because(quote_spanned!(span=> #support::len_bytes(__value, #lengths, #site, #written)))
            }
            Test::Pattern(pattern) => {
                let reason = rule.reason.map_or_else(|| format!("must match {}", pattern.value()), syn::LitStr::value);
                let compiled = quote_spanned!(span=> { static __PATTERN: #support::Pattern = #support::Pattern::new(#pattern); &__PATTERN });
                quote_spanned!(span=> #support::pattern(__value, #compiled, #site, #reason))
            }
            Test::Email => because(quote_spanned!(span=> #support::email(__value, #site))),
            Test::Finite => because(quote_spanned!(span=> #support::finite(__value, #site))),
        };
        let invalid = if subject.is_inner { quote_spanned!(span=> __position.mark(#invalid)) } else { invalid };
        Some(match self.record.own_error {
            Some(error) => quote_spanned!(span=> #support::RuleInto::<#error>::convert(#invalid)),
            None => invalid,
        })
    }

    fn inner_outcome(&self, rules: &[Rule<'_>], subject: Subject<'_>, span: Span) -> TokenStream {
        let support = self.support_at(span);
        let error = &self.error;
        let position = self.position(subject);
        let ty = subject.ty.and_then(|ty| ty.option_of().or_else(|| ty.item_of()));
        let body = self.first_failure(rules, Subject { ty, is_inner: true, ..subject });
        // An alias may hide an `Option`, on which only rustc can refuse these.
        let has_named_rule =
            rules.iter().any(|rule| !matches!(rule.test, Test::Check(_) | Test::Inner(_) | Test::Broken));
        let function = if has_named_rule { quote_spanned!(span=> inner_items) } else { quote_spanned!(span=> inner) };
        quote_spanned!(span=> #support::#function::<_, _, #error>(__value, #position, |__value, __position| { #body }))
    }

    fn position(&self, subject: Subject<'_>) -> TokenStream {
        let support = &self.support;
        if subject.is_inner { quote!(__position) } else { quote!(#support::Position::Field) }
    }

    /// Calls the user's function on a reference. A direct call lets `&String` coerce to `&str`.
    pub fn call(&self, function: &Expr, argument: &TokenStream) -> TokenStream {
        let span = generated(start_of(function));
        let support = self.support_at(span);
        if exprs::is_open_closure(function) {
            quote_spanned!(span=> #support::call(#argument, #function))
        } else {
            quote_spanned!(span=> (#function)(#argument))
        }
    }
}
