//! `new` and `new_or_panic`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Token;

use crate::{
    codegen::{
        attrs, bounds,
        checks::{calls, constant::assertions},
        construct::{self, Site, Source},
        context::Context,
        docs,
        locals::RECORD,
        option_docs::{self, Checks},
        signature::{self, Use, converted},
        storage,
        tokens::concat,
    },
    model::Field,
};

/// `new`, or `try_new` if a check can fail. It takes the fields that have no default.
///
/// ```text
/// pub fn try_new(name: impl Into<String>) -> Result<Self, Invalid> {
///     let name = Into::into(name);
///     if let Err(__error) = Self::__check_0(&name) {
///         return Err(__error);
///     }
///     let age = Self::__absent_1();
///     Ok(Self { name, age })
/// }
/// ```
pub(super) fn constructor(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let method = record.new.as_ref()?;
    let left_out = option_docs::left_out_of_constructor(record);
    let summary = format!("Creates a new `{}`.{left_out}", record.label);
    let head = signature::head(cx, method, &summary, Use::Made);
    let head = head.const_if(record.is_const && !method.fallible);
    let Parameters { list, allow } = Parameters::of(cx);
    let return_type = signature::return_type(cx, quote!(Self), method.fallible);

    let mut predicates = Vec::new();
    for field in &record.fields {
        if field.is_value()
            && let Some(predicate) = bounds::default_bound(field)
        {
            predicates.push(predicate);
        }
    }
    let clause = bounds::clause_for_making(cx, &predicates);

    let site = Site::within();
    let body = construct::steps(cx, &site, &|field| {
        if field.default.is_some() {
            Source::Expr(construct::default_value(cx, &site, field))
        } else if field.argument().into {
            Source::Expr(converted(&field.local, true))
        } else {
            Source::Local
        }
    });
    Some(quote! {
        #allow
        #head(#list) -> #return_type #clause {
            #body
        }
    })
}

/// The constructor of a `const` record with checks.
///
/// ```text
/// pub const fn new_or_panic(port: u16) -> Self {
///     { let __value = &port; assert_that(*__value >= (1), "Server.port", "must be in 1.."); }
///     let __record = Self { port };
///     __record
/// }
/// ```
pub(super) fn panicking_constructor(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let method = record.new_or_panic.as_ref()?;
    let left_out = option_docs::left_out_of_constructor(record);
    let checks = option_docs::list_of_checks(record, Checks::All);
    let docs = docs::line(&format!(
        "Creates a new `{}`, for a constant.{left_out}\n\n # Panics\n\n If a check fails. In a \
         constant, that is a compile error.\n{checks}",
        record.label
    ));
    let head = signature::documented_head(cx, method, &docs, Use::Made).const_if(record.is_const);
    let Parameters { list, allow } = Parameters::of(cx);
    let clause = bounds::clause_for_making(cx, &[]);
    if !record.is_const {
        // A mistake took `const` away, and has been reported. Callers need only the signature.
        return Some(quote!(#head(#list) -> Self #clause { loop {} }));
    }

    let mut steps = Vec::new();
    for field in &record.fields {
        if field.is_value() {
            steps.push(const_steps(cx, field));
        }
    }
    for field in &record.fields {
        if field.is_computed() {
            steps.push(const_steps(cx, field));
        }
    }
    let steps = concat(steps);
    let fields = construct::fields_from_locals(cx);
    let literal = storage::record_literal(cx, &quote!(Self), &fields, false);
    let record_assertions = assertions(cx, &record.checks, None);
    Some(quote! {
        #allow
        #[track_caller]
        #head(#list) -> Self #clause {
            #steps
            let #RECORD = #literal;
            #record_assertions
            #RECORD
        }
    })
}

/// Binds the field's local, unless it is a parameter, and asserts its rules. A `const` record has
/// no normalizers or conversions.
fn const_steps(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let record = cx.record;
    let this = quote!(Self);
    let assertions = assertions(cx, &field.rules, Some(field));
    let value = if field.is_computed() {
        let local_of = |index: usize| record.fields[index].local.to_token_stream();
        calls::computed(field, &this, &local_of)
    } else if field.default.is_some() {
        calls::default_of(record, field, &this)
    } else {
        return assertions;
    };
    let local = &field.local;
    quote! {
        let #local = #value;
        #assertions
    }
}

/// The parameters of a constructor.
struct Parameters {
    /// `name: impl Into<String>, age: u8`
    list: TokenStream,
    /// The `allow` for clippy, if there are many.
    allow: Option<TokenStream>,
}

impl Parameters {
    fn of(cx: &Context<'_>) -> Self {
        let mut list = TokenStream::new();
        let mut count = 0;
        for field in &cx.record.fields {
            if field.is_value() && field.default.is_none() {
                if count > 0 {
                    <Token![,]>::default().to_tokens(&mut list);
                }
                field.local.to_tokens(&mut list);
                <Token![:]>::default().to_tokens(&mut list);
                field.argument().to_tokens(&mut list);
                count += 1;
            }
        }
        Self {
            list,
            allow: attrs::allow_arguments(count),
        }
    }
}
