//! `__absent_n`, `__compute_n`, `__normalize_n`, `__check_n` and `__check`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Index, Type};

use super::{calls::type_default, rules};
use crate::{
    codegen::{
        attrs, bounds, bounds::default_bound, context::Context, locals::FieldFn,
        signature::converted, storage, storage::moved,
    },
    lang::{
        Ty, exprs,
        names::{generated, start_of},
    },
    model::{DefaultValue, Field, Normalizer, Role},
};

pub fn helpers(cx: &Context<'_>, methods: &mut Vec<TokenStream>) {
    let record = cx.record;
    methods.extend(defaults_helper(cx));
    for field in record.stored() {
        methods.extend(default_helper(cx, field));
        methods.extend(compute_helper(cx, field));
        methods.extend(normalize_helper(cx, field));
        #[cfg(any(test, feature = "outline"))]
        methods.extend(super::outline::outline_helper(cx, field));
        #[cfg(any(test, feature = "report"))]
        methods.extend(faults_helper(cx, field));
        if !field.rules.is_empty() {
            let ty = borrowed_parameter_type(cx, field.ty);
            methods.push(check_helper(
                cx,
                &FieldFn::CHECK.of(field),
                ty,
                &rules::field_outcome(cx, field),
            ));
        }
    }
    if !record.checks.is_empty() {
        methods.push(check_helper(
            cx,
            &format_ident!("__check"),
            quote!(Self),
            &rules::record_outcome(cx),
        ));
    }
}

fn default_helper(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let ty = field.ty;
    let (body, reads) = match field.default.as_ref()? {
        DefaultValue::Trait => (type_default(field), &[][..]),
        DefaultValue::OfRecord => {
            let (support, place) = (&cx.support, place_in_defaults(cx, field));
            (
                quote!(#support::Defaults::of(Self::__fallbacks).take(|__fields| &mut __fields.#place)),
                &[][..],
            )
        }
        DefaultValue::Broken => (quote!(loop {}), &[][..]),
        DefaultValue::Expr { expr, reads } => {
            let value = converted(expr, field.converts_default());
            // At the start of a statement, a `match` or an `if` would end before an operator after it.
            (quote!(let __value: #ty = #value; __value), &reads[..])
        }
    };
    Some(value_helper(
        cx,
        &FieldFn::DEFAULT.of(field),
        field,
        reads,
        &body,
    ))
}

fn compute_helper(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let Role::Computed(expr) = field.role else {
        return None;
    };
    let ty = field.ty;
    let body = expr.map_or_else(
        || quote!(loop {}),
        |expr| quote!(let __value: #ty = #expr; __value),
    );
    Some(value_helper(
        cx,
        &FieldFn::COMPUTE.of(field),
        field,
        &field.reads,
        &body,
    ))
}

/// The record's `default = ..`, taken apart.
fn defaults_helper(cx: &Context<'_>) -> Option<TokenStream> {
    let Context { record, inline, .. } = cx;
    let expr = record.default?;
    let fields = || {
        record
            .values()
            .filter(|field| matches!(field.default, Some(DefaultValue::OfRecord)))
    };
    let types = fields().map(|field| field.ty);
    let values = fields().map(|field| moved(&quote!(__fields), field));
    let source = storage::fields_out_of(cx, quote!(__record));
    let clause = bounds::clause_for_making(cx, None);
    Some(quote! {
        #inline
        fn __fallbacks() -> (#(::core::option::Option<#types>,)* (),) #clause {
            let __make: fn() -> Self = || #expr;
            let __record = __make();
            let __fields = #source;
            (#(::core::option::Option::Some(#values),)* (),)
        }
    })
}

/// Where `__fallbacks` has the field.
pub fn place_in_defaults(cx: &Context<'_>, field: &Field<'_>) -> Option<Index> {
    let has_place = |field: &&Field<'_>| matches!(field.default, Some(DefaultValue::OfRecord));
    has_place(&field).then(|| {
        cx.record.fields[..field.index]
            .iter()
            .filter(has_place)
            .count()
            .into()
    })
}

/// A function that gives a value of the field from references to those that it reads.
fn value_helper(
    cx: &Context<'_>,
    function: &Ident,
    field: &Field<'_>,
    reads: &[(usize, Ident)],
    body: &TokenStream,
) -> TokenStream {
    let ty = field.ty;
    let names: Vec<_> = reads.iter().map(|(_, name)| name).collect();
    let types = reads
        .iter()
        .map(|(index, _)| borrowed_parameter_type(cx, cx.record.fields[*index].ty));
    let constness = cx.record.is_const.then(|| quote!(const));
    let clause = bounds::clause_for_making(cx, default_bound(field));
    let allows = attrs::allow_arguments(reads.len())
        .into_iter()
        .chain(attrs::allow_returning(ty));
    let inline = &cx.inline;
    // What looked like a use in a macro's arguments may be none.
    quote! {
        #(#allows)*
        #inline
        #constness fn #function(#(#names: &#types),*) -> #ty #clause {
            #(let _ = #names;)*
            #body
        }
    }
}

fn normalize_helper(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    if !field.is_normalized() {
        return None;
    }
    let function = FieldFn::NORMALIZE.of(field);
    let ty = field.ty;
    let steps = field.normalizers.iter().map(|step| normalizer(cx, step));
    let clause = bounds::clause_for_making(cx, None);
    let allow = attrs::allow_returning(ty);
    let inline = &cx.inline;
    Some(quote! {
        #allow
        #inline
        fn #function(__value: #ty) -> #ty #clause {
            #(let __value: #ty = #steps;)*
            __value
        }
    })
}

fn normalizer(cx: &Context<'_>, step: &Normalizer<'_>) -> TokenStream {
    let span = match step {
        Normalizer::Named(_, span) => generated(*span),
        Normalizer::Function(function) | Normalizer::With(function) => {
            generated(start_of(function))
        }
    };
    let support = cx.support_at(span);
    match step {
        Normalizer::Named(name, _) => {
            let function = format_ident!("{name}", span = span);
            quote_spanned!(span=> #support::#function(__value))
        }
        Normalizer::With(function) if exprs::is_open_closure(function) => {
            quote_spanned!(span=> #support::step(&__value).closure(__value, #function))
        }
        Normalizer::With(function) => {
            quote_spanned!(span=> #support::step(&__value).function(__value, #function))
        }
        Normalizer::Function(function) if exprs::is_open_closure(function) => {
            quote_spanned!(span=> #support::apply(__value, #function))
        }
        Normalizer::Function(function) => quote_spanned!(span=> (#function)(__value)),
    }
}

/// clippy objects to a parameter that is spelt `&Cow<_>` or `&Option<&_>`, but not to an alias.
fn borrowed_parameter_type(cx: &Context<'_>, ty: Ty<'_>) -> TokenStream {
    let support = &cx.support;
    let holds_reference = ty
        .option_of()
        .is_some_and(|inner| matches!(inner.syntax, Type::Reference(_)));
    if ty.is_std(&["Cow"]) || holds_reference {
        quote!(#support::Same<#ty>)
    } else {
        quote!(#ty)
    }
}

/// As `__check_n`, and it lists every item and key that fails.
#[cfg(any(test, feature = "report"))]
fn faults_helper(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let Context {
        record,
        support,
        error,
        ..
    } = cx;
    let is_read = record.derives.has(crate::model::Trait::Deserialize)
        && record.conversion.is_none()
        && field.is_value();
    let (name, ty, body) = (
        FieldFn::FAULTS.of(field),
        borrowed_parameter_type(cx, field.ty),
        (is_read && field.has_ruled_parts()).then(|| rules::field_faults(cx, field))?,
    );
    Some(quote! {
        #support::if_report! {
            { fn #name(__value: &#ty, __faults: &#support::report::Faults<#error>) -> ::core::result::Result<(), #error> { #body } } else {}
        }
    })
}

fn check_helper(
    cx: &Context<'_>,
    function: &Ident,
    ty: impl ToTokens,
    body: &TokenStream,
) -> TokenStream {
    let Context { inline, error, .. } = cx;
    quote! {
        #inline
        fn #function(__value: &#ty) -> ::core::result::Result<(), #error> {
            #body
        }
    }
}
