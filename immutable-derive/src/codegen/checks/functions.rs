//! The record's private functions, which hold the user's expressions.
//!
//! Each expression is generated once, so that a mistake in it is reported once. It gets a function
//! of its own, so that a `return` or a `?` in it cannot leave a constructor. `calls.rs` calls them.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, Type};

use super::{calls::type_default, rules};
use crate::{
    codegen::{
        attrs, bounds,
        context::Context,
        locals::{DEFAULT_RECORD, FIELDS, FieldFn, RECORD, RECORD_CHECK, VALUE},
        signature::converted,
        storage,
        tokens::{commas, concat, terminated},
    },
    lang::{
        Ty, exprs,
        names::{generated, start_of},
    },
    model::{DefaultValue, Field, Normalizer, Read, Role},
};

/// Adds all these functions to the items of the record's impl.
pub fn helpers(cx: &Context<'_>, items: &mut Vec<TokenStream>) {
    let record = cx.record;
    if let Some(expr) = record.default {
        items.push(default_record_fn(cx, expr));
    }
    for field in &record.fields {
        if !field.is_stored() {
            continue;
        }
        if let Some(default) = &field.default {
            items.push(default_fn(cx, field, default));
        }
        if let Role::Computed(expr) = field.role {
            items.push(compute_fn(cx, field, expr));
        }
        if field.is_normalized() {
            items.push(normalize_fn(cx, field));
        }
        if field.rules.is_empty() {
            continue;
        }
        #[cfg(any(test, feature = "outline"))]
        items.extend(super::outline::outline_helper(cx, field));
        #[cfg(any(test, feature = "report"))]
        items.extend(faults_fn(cx, field));
        let name = FieldFn::CHECK.of(field);
        let ty = borrowed_parameter_type(cx, field.ty);
        let body = rules::field_outcome(cx, field);
        items.push(check_fn(cx, &quote!(#name), &ty, &body));
    }
    if !record.checks.is_empty() {
        let body = rules::record_outcome(cx);
        items.push(check_fn(cx, &quote!(#RECORD_CHECK), &quote!(Self), &body));
    }
}

/// For `default = Self::standard()` on the struct: that record, taken apart.
///
/// ```text
/// fn __fallbacks() -> (Option<u8>, Option<String>, ()) {
///     let __make: fn() -> Self = || Self::standard();
///     let __record = __make();
///     let __fields = __record;
///     (Some(__fields.depth), Some(__fields.name), ())
/// }
/// ```
fn default_record_fn(cx: &Context<'_>, expr: &Expr) -> TokenStream {
    let mut types = Vec::new();
    let mut values = Vec::new();
    for field in cx.record.defaulted_from_record() {
        let ty = field.ty;
        let value = storage::moved(&quote!(#FIELDS), field);
        types.push(quote!(::core::option::Option<#ty>));
        values.push(quote!(::core::option::Option::Some(#value)));
    }
    let types = terminated(&types);
    let values = terminated(&values);
    let source = storage::fields_out_of(cx, quote!(#RECORD));
    let clause = bounds::clause_for_making(cx, &[]);
    let inline = &cx.inline;
    quote! {
        #inline
        fn #DEFAULT_RECORD() -> (#types (),) #clause {
            let __make: fn() -> Self = || #expr;
            let #RECORD = __make();
            let #FIELDS = #source;
            (#values (),)
        }
    }
}

/// ```text
/// fn __absent_1(start: &u32) -> u32 { start + 1 }
/// ```
fn default_fn(cx: &Context<'_>, field: &Field<'_>, default: &DefaultValue<'_>) -> TokenStream {
    let body = match default {
        DefaultValue::Trait => type_default(field),
        DefaultValue::Expr { expr, .. } => typed(field, &converted(expr, field.converts_default())),
        DefaultValue::OfRecord => {
            let support = &cx.support;
            let position = cx.record.position_in_defaults(field);
            quote! {
                #support::Defaults::of(Self::#DEFAULT_RECORD).take(|#FIELDS| &mut #FIELDS.#position)
            }
        }
        DefaultValue::Broken => quote!(loop {}),
    };
    value_fn(cx, FieldFn::DEFAULT, field, field.default_reads(), &body)
}

/// ```text
/// fn __compute_2(width: &u32, height: &u32) -> u32 { width * height }
/// ```
fn compute_fn(cx: &Context<'_>, field: &Field<'_>, expr: Option<&Expr>) -> TokenStream {
    let body = match expr {
        Some(expr) => typed(field, &quote!(#expr)),
        None => quote!(loop {}),
    };
    value_fn(cx, FieldFn::COMPUTE, field, &field.reads, &body)
}

/// `value` as a function's body. It goes in a `let`, because at the start of a statement a `match`
/// or an `if` would end before an operator that follows it.
fn typed(field: &Field<'_>, value: &TokenStream) -> TokenStream {
    let ty = field.ty;
    quote! {
        let #VALUE: #ty = #value;
        #VALUE
    }
}

/// A function that gives a value of the field, from references to the fields in `reads`.
fn value_fn(
    cx: &Context<'_>,
    function: FieldFn,
    field: &Field<'_>,
    reads: &[Read],
    body: &TokenStream,
) -> TokenStream {
    let mut params = Vec::new();
    let mut uses = Vec::new();
    for (index, name) in reads {
        let ty = borrowed_parameter_type(cx, cx.record.fields[*index].ty);
        params.push(quote!(#name: &#ty));
        // What looked like a use in a macro's arguments may be none, and would then be a warning.
        uses.push(quote!(let _ = #name;));
    }
    let params = commas(&params);
    let uses = concat(uses);

    let name = function.of(field);
    let ty = field.ty;
    let allow_arguments = attrs::allow_arguments(reads.len());
    let allow_returning = attrs::allow_returning(ty);
    let inline = &cx.inline;
    let constness = cx.record.is_const.then_some(quote!(const));
    let clause = bounds::clause_for_making(cx, bounds::default_bound(field).as_slice());
    quote! {
        #allow_arguments
        #allow_returning
        #inline
        #constness fn #name(#params) -> #ty #clause {
            #uses
            #body
        }
    }
}

/// ```text
/// fn __normalize_0(__value: String) -> String {
///     let __value: String = trim(__value);
///     let __value: String = lowercase(__value);
///     __value
/// }
/// ```
fn normalize_fn(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let ty = field.ty;
    let mut steps = Vec::new();
    for normalizer in &field.normalizers {
        let call = normalizer_call(cx, normalizer);
        steps.push(quote!(let #VALUE: #ty = #call;));
    }
    let steps = concat(steps);
    let name = FieldFn::NORMALIZE.of(field);
    let allow = attrs::allow_returning(ty);
    let inline = &cx.inline;
    let clause = bounds::clause_for_making(cx, &[]);
    quote! {
        #allow
        #inline
        fn #name(#VALUE: #ty) -> #ty #clause {
            #steps
            #VALUE
        }
    }
}

/// A closure without a type on its parameter goes through a function of ours, which gives it one.
fn normalizer_call(cx: &Context<'_>, normalizer: &Normalizer<'_>) -> TokenStream {
    let span = generated(match normalizer {
        Normalizer::Named(_, span) => *span,
        Normalizer::Function(function) | Normalizer::With(function) => start_of(function),
    });
    let support = cx.support_at(span);
    let value = VALUE.at(span);
    match normalizer {
        Normalizer::Named(name, _) => {
            let function = Ident::new(name, span);
            quote_spanned!(span=> #support::#function(#value))
        }
        Normalizer::With(function) if exprs::is_open_closure(function) => {
            quote_spanned!(span=> #support::step(&#value).closure(#value, #function))
        }
        Normalizer::With(function) => {
            quote_spanned!(span=> #support::step(&#value).function(#value, #function))
        }
        Normalizer::Function(function) if exprs::is_open_closure(function) => {
            quote_spanned!(span=> #support::apply(#value, #function))
        }
        Normalizer::Function(function) => quote_spanned!(span=> (#function)(#value)),
    }
}

/// ```text
/// fn __check_0(__value: &u32) -> Result<(), Invalid> { /* the rules */ }
/// ```
fn check_fn(
    cx: &Context<'_>,
    name: &TokenStream,
    ty: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let Context { inline, error, .. } = cx;
    quote! {
        #inline
        fn #name(#VALUE: &#ty) -> ::core::result::Result<(), #error> {
            #body
        }
    }
}

/// As [`check_fn`], but it goes on after a failure, and lists each item and key that fails.
#[cfg(any(test, feature = "report"))]
fn faults_fn(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    use super::rules::FAULTS;
    use crate::model::Trait;

    let record = cx.record;
    let is_surveyed = record.derives.has(Trait::Deserialize) && record.conversion.is_none();
    if !is_surveyed || !field.is_value() || !field.has_ruled_parts() {
        return None;
    }
    let Context { support, error, .. } = cx;
    let name = FieldFn::FAULTS.of(field);
    let ty = borrowed_parameter_type(cx, field.ty);
    let body = rules::field_faults(cx, field);
    Some(quote! {
        #support::if_report! {
            {
                fn #name(
                    #VALUE: &#ty,
                    #FAULTS: &#support::report::Faults<#error>
                ) -> ::core::result::Result<(), #error> {
                    #body
                }
            } else {}
        }
    })
}

/// `ty`, to follow the `&` of a parameter. clippy objects to `&Cow<_>` and `&Option<&_>`, but not
/// to an alias of either.
fn borrowed_parameter_type(cx: &Context<'_>, ty: Ty<'_>) -> TokenStream {
    let support = &cx.support;
    let holds_reference =
        matches!(ty.option_of(), Some(inner) if matches!(inner.syntax, Type::Reference(_)));
    if ty.is_std(&["Cow"]) || holds_reference {
        quote!(#support::Same<#ty>)
    } else if matches!(ty.syntax, Type::TraitObject(object) if object.bounds.len() > 1) {
        // `&dyn A + B` does not parse.
        quote!((#ty))
    } else {
        quote!(#ty)
    }
}
