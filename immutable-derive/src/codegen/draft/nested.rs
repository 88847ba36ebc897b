//! `nested`, and the hidden impls by which a record with a draft can be the inner one.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use crate::{
    codegen::{
        bounds,
        checks::{calls::default_of, rules},
        context::Context,
        draft, gates,
        locals::FieldFn,
        storage,
    },
    lang::names::{generated, respanned},
    model::Field,
};

/// `<Type as Trait>`, at the type. `demand` is that of its gate.
pub fn as_support(
    cx: &Context<'_>,
    field: &Field<'_>,
    demand: &str,
    name: &TokenStream,
) -> TokenStream {
    let span = generated(field.ty.span());
    let support = cx.support_at(span);
    let ty = gates::gated_field(cx, field, demand);
    let name = respanned(name, |own| own.located_at(span));
    quote_spanned!(span=> <#ty as #support::#name>)
}

pub(super) fn type_in_draft(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    if !field.is_nested {
        return field.ty.to_token_stream();
    }
    let thaw = as_support(cx, field, "has_draft", &quote!(Thaw));
    quote_spanned!(generated(field.ty.span())=> #thaw::Draft)
}

/// The field's value as the draft has it.
pub(super) fn thaw(cx: &Context<'_>, field: &Field<'_>, value: TokenStream) -> TokenStream {
    if !field.is_nested {
        return value;
    }
    let thaw = as_support(cx, field, "has_draft", &quote!(Thaw));
    quote_spanned!(generated(field.ty.span())=> #thaw::__thaw(#value))
}

/// Where the field's inner records are, for their errors.
pub fn trail(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let support = &cx.support;
    let label = rules::label(cx, Some(field), None);
    if cx.record.own_error.is_some() {
        quote!(#support::Trail::Unmarked)
    } else {
        quote!(#support::Trail::Field(#label))
    }
}

/// A statement that puts the frozen `draft` in the field's local.
pub(super) fn freeze_inner(
    cx: &Context<'_>,
    field: &Field<'_>,
    draft: &TokenStream,
) -> TokenStream {
    let (error, local) = (&cx.error, &field.local);
    let (freeze, trail) = (
        as_support(cx, field, "has_draft", &quote!(Freeze<#error>)),
        trail(cx, field),
    );
    quote_spanned!(generated(field.ty.span())=> let #local = #freeze::__freeze(#draft, #trail)?;)
}

/// `__absent_draft_n`, for serde to fill a draft with.
pub(super) fn default_drafts(cx: &Context<'_>) -> TokenStream {
    let function = |field: &Field<'_>| {
        let (name, ty) = (FieldFn::DEFAULT_DRAFT.of(field), type_in_draft(cx, field));
        let value = thaw(cx, field, default_of(cx.record, field, &quote!(Self)));
        quote!(fn #name() -> #ty { #value })
    };
    cx.record
        .values()
        .filter(|field| field.is_nested && field.has_free_default())
        .map(function)
        .collect()
}

/// None where `freeze` is less visible than the record, since an outer record's would be a side door.
pub(super) fn nesting_impls(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record,
        support,
        inline,
        ..
    } = cx;
    let methods = record
        .draft_methods()
        .filter(|methods| !record.vis.exceeds(&methods.freeze.vis))?;
    let bounds: Vec<_> = storage::ownership_bound(cx)
        .into_iter()
        .chain(bounds::sized(cx))
        .collect();
    let (draft, into_draft, freeze) = (
        draft::draft_type(cx),
        methods.into_draft.ident(),
        methods.freeze.ident(),
    );
    let items = quote! {
        type Draft = #draft;

        #inline
        fn __thaw(self) -> Self::Draft { Self::#into_draft(self) }
    };
    let thaw = cx.trait_impl(&quote!(#support::Thaw), &bounds, &items);
    let outcome = inner_outcome_of(cx, &quote!(<#draft>::#freeze(__draft)), record.can_fail);
    let items = quote! {
        #inline
        fn __freeze(__draft: Self::Draft, __trail: #support::Trail<'_>) -> ::core::result::Result<Self, __Outer> { #outcome }
    };
    let freeze = impl_for_outer(
        cx,
        &quote!(#support::Freeze),
        record.can_fail,
        bounds,
        &items,
    );
    Some(quote!(#[doc(hidden)] #thaw #freeze))
}

/// What `call` gives, as a `Result` with the error `__Outer`, placed by `__trail`.
pub fn inner_outcome_of(cx: &Context<'_>, call: &TokenStream, can_fail: bool) -> TokenStream {
    match cx.record.own_error {
        _ if !can_fail => quote!(::core::result::Result::Ok(#call)),
        Some(_) => quote!(#call.map_err(::core::convert::From::from)),
        None => quote!(__trail.mark(#call)),
    }
}

/// An impl of `path<__Outer>`, for each error that this record's converts to.
pub fn impl_for_outer(
    cx: &Context<'_>,
    path: &TokenStream,
    can_fail: bool,
    mut bounds: Vec<TokenStream>,
    items: &TokenStream,
) -> TokenStream {
    let Context {
        ty, allows, error, ..
    } = cx;
    bounds.extend(can_fail.then(|| quote!(__Outer: ::core::convert::From<#error>)));
    let params = &cx.generics.param_list;
    let clause = cx.generics.clause(&bounds);
    quote! {
        #allows
        #[doc(hidden)]
        impl<#params __Outer> #path<__Outer> for #ty #clause { #items }
    }
}
