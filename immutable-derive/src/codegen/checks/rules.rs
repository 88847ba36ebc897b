//! Runs a list of rules on a value. Each rule writes its own call, in `rules/`. This file joins the
//! calls, and adds to their errors what is the same for all rules.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

use super::calls::or_return;
use crate::{
    codegen::{
        context::Context,
        locals::{Local, VALUE},
        tokens::concat,
    },
    lang::{
        Ty, exprs,
        names::{generated, start_of},
    },
    model::{Field, Placement, Record, Rule},
    rules::Outcome,
};

/// Where the item under test is in its field. `inner` binds it.
pub const POSITION: Local = Local("__position");
/// A report's list of the items and keys that have failed.
pub const FAULTS: Local = Local("__faults");

/// What is under test. Generated code has a reference to it in [`VALUE`].
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// The field that it is, or is a part of. `None` for the whole record.
    pub field: Option<&'a Field<'a>>,
    /// Its type, if the field's type as written shows it.
    pub ty: Option<Ty<'a>>,
    /// Whether it is inside an `inner`, which has bound [`POSITION`].
    pub has_position: bool,
    /// Whether it is a map's key, or a part of one.
    pub is_key: bool,
    /// Whether every item that fails is added to [`FAULTS`].
    pub lists_faults: bool,
}

impl<'a> Subject<'a> {
    const RECORD: Self = Self {
        field: None,
        ty: None,
        has_position: false,
        is_key: false,
        lists_faults: false,
    };

    pub(super) fn field(field: &'a Field<'a>) -> Self {
        Self {
            field: Some(field),
            ty: Some(field.ty),
            ..Self::RECORD
        }
    }
}

/// The body of the function that checks a field.
pub(super) fn field_outcome(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    first_failure(cx, &field.rules, Subject::field(field))
}

/// The same, but it adds every item and key that fails to [`FAULTS`].
#[cfg(any(test, feature = "report"))]
pub fn field_faults(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let mut subject = Subject::field(field);
    subject.lists_faults = true;
    first_failure(cx, &field.rules, subject)
}

/// The body of the function that checks the whole record.
pub(super) fn record_outcome(cx: &Context<'_>) -> TokenStream {
    first_failure(cx, &cx.record.checks, Subject::RECORD)
}

/// A function body that returns the error of the first rule that fails. For `len = 1.., email`:
///
/// ```text
/// if let Err(__error) = len(__value, 1.., ..) {
///     return Err(__error);
/// }
/// email(__value, "User.email")
/// ```
pub fn first_failure(cx: &Context<'_>, rules: &[Rule<'_>], subject: Subject<'_>) -> TokenStream {
    let mut outcomes = Vec::new();
    for rule in rules {
        if let Some(outcome) = Call::new(cx, rule, subject).outcome() {
            outcomes.push(outcome);
        }
    }
    let Some(last) = outcomes.pop() else {
        return quote!(::core::result::Result::Ok(()));
    };
    let mut body = Vec::new();
    for outcome in outcomes {
        body.push(or_return(outcome));
    }
    body.push(last);
    concat(body)
}

/// What a rule needs to write its call.
pub struct Call<'a> {
    pub cx: &'a Context<'a>,
    pub rule: &'a Rule<'a>,
    pub subject: Subject<'a>,
    /// The field that the error names.
    pub blamed: Option<&'a Field<'a>>,
    /// See [`site`].
    pub site: String,
    /// Where rustc reports a value of the wrong type.
    pub span: Span,
    /// The hidden module of `immutable-core`, at that span.
    pub support: TokenStream,
    /// [`VALUE`], at that span.
    pub value: Ident,
}

impl<'a> Call<'a> {
    fn new(cx: &'a Context<'a>, rule: &'a Rule<'a>, subject: Subject<'a>) -> Self {
        let blamed = blamed_field(cx.record, rule, subject.field);
        let span = generated(match rule.facts().reported_at {
            Some(argument) => start_of(argument),
            None => rule.span,
        });
        Self {
            cx,
            rule,
            subject,
            blamed,
            site: site(cx.record, blamed),
            span,
            support: cx.support_at(span),
            value: VALUE.at(span),
        }
    }

    /// A `Result` with the record's error.
    fn outcome(&self) -> Option<TokenStream> {
        match self.rule.definition().call(self) {
            Outcome::Plain(test) => Some(self.completed(self.with_reason(test))),
            Outcome::WithReason(test) => Some(self.completed(test)),
            Outcome::Complete(test) => Some(test),
            Outcome::Nothing => None,
        }
    }

    /// ```text
    /// because(test, "the user's reason")
    /// ```
    fn with_reason(&self, test: TokenStream) -> TokenStream {
        let support = &self.support;
        match self.rule.reason {
            Some(reason) => quote_spanned!(self.span=> #support::because(#test, #reason)),
            None => test,
        }
    }

    /// Wraps `test` in those of these calls that it needs:
    ///
    /// ```text
    /// RuleInto::<MyError>::convert(__position.mark(labelled(of_key(test), &Label(..))))
    /// ```
    fn completed(&self, mut test: TokenStream) -> TokenStream {
        let record = self.cx.record;
        let support = &self.support;
        if self.subject.is_key {
            test = quote_spanned!(self.span=> #support::of_key(#test));
        }
        let has_own_key = matches!(self.blamed, Some(field) if record.placement(field).is_some());
        if has_own_key || self.rule.code.is_some() {
            let label = label(self.cx, self.blamed, self.rule.code);
            test = quote_spanned!(self.span=> #support::labelled(#test, #label));
        }
        if self.subject.has_position {
            let position = POSITION.at(self.span);
            test = quote_spanned!(self.span=> #position.mark(#test));
        }
        if let Some(error) = record.own_error {
            test = quote_spanned!(self.span=> #support::RuleInto::<#error>::convert(#test));
        }
        test
    }

    /// The `Position` of the value in its field.
    pub fn position(&self) -> TokenStream {
        let support = &self.cx.support;
        if self.subject.has_position {
            quote!(#POSITION)
        } else {
            quote!(#support::Position::Field)
        }
    }

    /// The name of the rule's [helper](crate::rules::Definition::helper).
    pub fn helper_name(&self) -> Ident {
        helper_name(self.rule, self.subject.field)
    }

    /// A closure that gives a map's key as text, for a path in a report.
    pub fn key_namer(&self) -> TokenStream {
        let support = &self.support;
        quote_spanned!(self.span=> |__key| #support::report::key(__key).text())
    }
}

/// Adds the [helper](crate::rules::Definition::helper) of each rule that has one.
pub fn add_helpers(
    cx: &Context<'_>,
    rules: &[Rule<'_>],
    field: Option<&Field<'_>>,
    items: &mut Vec<TokenStream>,
) {
    for rule in rules {
        if let Some(helper) = rule
            .definition()
            .helper(&helper_name(rule, field), &cx.support)
        {
            items.push(helper);
        }
        add_helpers(cx, &rule.parts, field, items);
    }
}

/// `__pattern_2_0` for the first rule of the third field.
pub(super) fn helper_name(rule: &Rule<'_>, field: Option<&Field<'_>>) -> Ident {
    let name = match field {
        Some(field) => format!("__{}_{}_{}", rule.name, field.index, rule.number),
        None => format!("__{}_of_record_{}", rule.name, rule.number),
    };
    Ident::new(&name, Span::call_site())
}

/// The field that the rule's error names: the one that it is on, or else its `field = ..`.
pub(super) fn blamed_field<'a>(
    record: &'a Record<'a>,
    rule: &Rule<'_>,
    field: Option<&'a Field<'a>>,
) -> Option<&'a Field<'a>> {
    match field {
        Some(field) => Some(field),
        None => record.field(rule.blamed?),
    }
}

/// How an error names its place: `Record.field`, or `Record` if it names no field.
pub fn site(record: &Record<'_>, field: Option<&Field<'_>>) -> String {
    match field {
        Some(field) => format!("{}.{}", record.label, field.label),
        None => record.label.clone(),
    }
}

/// A `&'static Label`: an error's site, the field's key in a document, and the user's `code`.
///
/// ```text
/// &Label("User.first_name", Key::Named("firstName"), None)
/// ```
pub fn label(cx: &Context<'_>, field: Option<&Field<'_>>, code: Option<&Expr>) -> TokenStream {
    let support = &cx.support;
    let site = site(cx.record, field);
    let placement = match field {
        Some(field) => cx.record.placement(field),
        None => None,
    };
    let key = match placement {
        None => quote!(Usual),
        Some(Placement::Named(key)) => quote!(Named(#key)),
        Some(Placement::Position(index)) => quote!(Position(#index)),
        Some(Placement::Absent) => quote!(Absent),
    };
    match code {
        // The code may be a call of a `const fn`, which is only `'static` in a `const` block.
        Some(code) => quote! {
            const {
                &#support::Label(#site, #support::Key::#key, ::core::option::Option::Some(#code))
            }
        },
        None => quote!(&#support::Label(#site, #support::Key::#key, ::core::option::Option::None)),
    }
}

/// Calls the user's function on a reference.
///
/// ```text
/// match &is_valid { __function => __function(argument_for(__function, argument).pass()) }
/// (longer_than(3))(argument)
/// call(argument, |name| !name.is_empty())
/// ```
///
/// The first two let `&String` coerce to `&str`. The first also gives our own error for a function
/// that takes a value: see `by_reference.rs` in `immutable-core`. The last gives a closure's
/// parameter its type.
pub fn call(cx: &Context<'_>, function: &Expr, argument: &TokenStream) -> TokenStream {
    let span = generated(start_of(function));
    if exprs::is_open_closure(function) {
        let support = cx.support_at(span);
        quote_spanned!(span=> #support::call(#argument, #function))
    } else if matches!(function, Expr::Path(_)) {
        let support = cx.support_at(span);
        quote_spanned! {span=>
            match &#function {
                __function => {
                    __function(#support::argument_for(__function, #argument).pass())
                }
            }
        }
    } else {
        quote_spanned!(span=> (#function)(#argument))
    }
}
