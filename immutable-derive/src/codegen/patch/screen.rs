//! For `report::apply`: runs the rules of each key that a patch has, before it is applied.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    codegen::{
        checks::calls,
        context::Context,
        gates::{self, Gate},
        inner_records,
        locals::VALUE,
        storage,
    },
    model::Field,
};

/// ```text
/// fn __screen(__old: Option<&Self>, mut __patch: Self::Patch, __screen: &mut Screen) -> .. {
///     __patch.name = __patch.name.map(|__value| {
///         __screen.judge(Self::__check_0(&__value));
///         __value
///     });
///     __patch
/// }
/// ```
pub(super) fn screen_fn(cx: &Context<'_>) -> TokenStream {
    let mut steps = Vec::new();
    for field in cx.record.patch_keys() {
        if let Some(screened) = screened(cx, field) {
            let member = &field.member;
            steps.push(quote!(__patch.#member = __patch.#member.map(|#VALUE| #screened);));
        }
    }
    // `report::apply` takes only records whose error is `Invalid`.
    if steps.is_empty() || cx.record.own_error.is_some() {
        return TokenStream::new();
    }
    let support = &cx.support;
    quote! {
        #support::if_report! {
            {
                fn __screen(
                    __old: ::core::option::Option<&Self>,
                    mut __patch: Self::Patch,
                    __screen: &mut #support::Screen
                ) -> Self::Patch {
                    #(#steps)*
                    __patch
                }
            } else {}
        }
    }
}

/// An expression that tests the key's value and gives it back. `None` if there is nothing to test.
fn screened(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    if field.is_patched {
        return Some(screened_patch(cx, field));
    }
    let judge = judge(field)?;
    Some(quote!({
        #judge
        #VALUE
    }))
}

/// The same for a field marked `patch`. Its own rules must see the merged value, which `preview`
/// gives for a map.
///
/// ```text
/// let __old = __old.map(|__record| &__record.labels);
/// if let Some(__value) = preview::<Labels>().merged(__old, &__value) {
///     __screen.judge(Self::__check_0(&__value));
/// }
/// __screen.inside::<Labels>(__old, __value, Trail::Field(..))
/// ```
fn screened_patch(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let support = &cx.support;
    let ty = gates::gated_field(cx, field, Gate::HasPatch);
    let trail = inner_records::trail(cx, field);
    let old = if cx.record.packed {
        quote!(::core::option::Option::None)
    } else {
        let borrowed = storage::borrowed(cx, quote!(__record), field);
        quote!(__old.map(|__record| #borrowed))
    };
    let mut judge_merged = None;
    if let Some(judge) = judge(field) {
        judge_merged = Some(quote! {
            if let ::core::option::Option::Some(#VALUE) =
                #support::preview::<#ty>().merged(__old, &#VALUE)
            {
                #judge
            }
        });
    }
    quote!({
        let __old = #old;
        #judge_merged
        __screen.inside::<#ty>(__old, #VALUE, #trail)
    })
}

/// Statements that normalize [`VALUE`] and note whether it passes. `None` if there are no rules.
fn judge(field: &Field<'_>) -> Option<TokenStream> {
    let this = quote!(Self);
    let outcome = calls::checked(field, &this, &VALUE)?;
    let mut normalize = None;
    if field.is_normalized() {
        let value = calls::normalized(field, &this, quote!(#VALUE));
        normalize = Some(quote!(let #VALUE = #value;));
    }
    Some(quote! {
        #normalize
        __screen.judge(#outcome);
    })
}
