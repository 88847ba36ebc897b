//! `derive(Default)`, and the warnings about defaults.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::{
    codegen::{
        attrs, bounds,
        checks::calls::type_default,
        construct::{self, Site, Source},
        context::Context,
        tokens::concat,
        warnings,
    },
    lang::{
        Rename,
        names::{generated, start_of},
    },
    model::{DefaultValue, Field, Rule, Trait},
};

/// The name of the deprecated function that gives the warning.
const ALWAYS_PANICS: &str = "this_default_always_panics";

/// ```text
/// impl<T> Default for Page<T> where Vec<T>: Default {
///     fn default() -> Self {
///         let size = Self::__absent_0();
///         let rows = <Vec<T> as Default>::default();
///         Self { size, rows }
///     }
/// }
/// ```
pub fn default_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    if !record.derives.has(Trait::Default) {
        return None;
    }
    let path = quote!(::core::default::Default);
    let mut predicates = Vec::new();
    let mut warnings = Vec::new();
    for field in &record.fields {
        if !field.is_value() {
            continue;
        }
        let uses_trait = matches!(field.default, None | Some(DefaultValue::Trait));
        if uses_trait && let Some(predicate) = bounds::bound(field.ty, &path) {
            predicates.push(predicate);
        }
        if let Some(warning) = panic_warning(cx, field) {
            warnings.push(warning);
        }
    }
    predicates.append(&mut bounds::for_making(cx));

    let inline = &cx.inline;
    let body = body(cx);
    let method = quote! {
        #inline
        fn default() -> Self {
            #body
        }
    };
    let implementation = cx.trait_impl(&path, &predicates, &method);
    let warnings = concat(warnings);
    Some(quote!(#implementation #warnings))
}

/// Builds the record from the defaults, and panics if a check fails.
fn body(cx: &Context<'_>) -> TokenStream {
    let site = Site::within();
    let body = construct::body(cx, &site, &|field| {
        if field.default.is_some() {
            Source::Expr(construct::default_value(cx, &site, field))
        } else {
            Source::Expr(type_default(field))
        }
    });
    if !cx.record.can_fail {
        return body;
    }
    let support = &cx.support;
    let label = &cx.record.label;
    let outcome = construct::contained(cx, &body, &cx.error);
    // The two `&`s let method lookup pick the best way to print the error that its type has.
    quote! {
        match #outcome {
            ::core::result::Result::Ok(__record) => __record,
            ::core::result::Result::Err(__error) => {
                use #support::Announce as _;
                (&&#support::Failed(&__error)).panic(#label)
            }
        }
    }
}

/// Warns if literals prove that the default fails a rule. Where a named constant hides that, rustc
/// evaluates the condition.
fn panic_warning(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let record = cx.record;
    if let Some(rule) = record.rule_against_default(field) {
        let note = note(field, rule);
        return Some(warnings::warn(cx, field.span, ALWAYS_PANICS, &note));
    }
    if record.serde.has_bare_default() || record.is_generic() || field.is_normalized() {
        return None;
    }
    for rule in &field.rules {
        let Some(passes) = rule.definition().default_passes(field) else {
            continue;
        };
        // The condition is outside the record's impl, where there is no `Self`.
        let passes = Rename::new("Self", record.path_as(&record.name)).tokens(passes);
        let fails = quote!(!(#passes));
        let note = note(field, rule);
        return Some(warnings::warn_if(
            cx,
            "Default",
            &fails,
            field.span,
            ALWAYS_PANICS,
            &note,
        ));
    }
    None
}

fn note(field: &Field<'_>, rule: &Rule<'_>) -> String {
    let fix = if matches!(field.default, Some(DefaultValue::Expr { .. })) {
        "a `default`"
    } else {
        "a `default = ..`"
    };
    format!(
        "the default of `{}` fails its `{}`: give the field {fix} that passes",
        field.label, rule.name
    )
}

/// Warns if a field has `default = ..`, and the record has a `Default` impl that is not ours.
///
/// The probe has a function of its own, whose bounds are those that std's derive would add. Without
/// them, it could not see the impl of a generic record.
///
/// ```text
/// const _: () = {
///     fn __probe<T>(__record: &Page<T>) where T: Default {
///         probe_of(__record).default_may_differ();
///     }
/// };
/// ```
pub fn other_impl_warning(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record, ty, allows, ..
    } = cx;
    let span = start_of(first_default_expr(cx)?);
    // For a record with checks, such an impl is an error already.
    if record.accounts_for(Trait::Default) || record.default.is_some() || record.has_invariants() {
        return None;
    }
    let params = &cx.generics.params;
    let bounds = bounds::of_std_derive(cx, &quote!(::core::default::Default));
    let clause = cx.generics.clause(&bounds);
    let support = cx.support_at(span);
    let probe = quote_spanned!(generated(span)=> #support::probe_of(__record));
    let call = quote_spanned!(span=> #probe.default_may_differ());
    let allow_split_bounds = attrs::allow_split_bounds(cx);
    Some(quote! {
        #allows
        const _: () = {
            #allow_split_bounds
            fn __probe #params(__record: &#ty) #clause {
                #call;
            }
        };
    })
}

fn first_default_expr<'a>(cx: &Context<'a>) -> Option<&'a syn::Expr> {
    for field in &cx.record.fields {
        if let Some(DefaultValue::Expr { expr, .. }) = field.default {
            return Some(expr);
        }
    }
    None
}
