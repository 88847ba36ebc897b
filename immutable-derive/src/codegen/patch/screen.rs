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
    },
    model::Field,
};

/// ```text
/// fn __screen(mut __patch: Self::Patch, __screen: &mut Screen) -> Self::Patch {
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
        let ty = gates::gated_field(cx, field, Gate::HasPatch);
        let trail = inner_records::trail(cx, field);
        return Some(quote!(__screen.inside::<#ty>(#VALUE, #trail)));
    }
    let this = quote!(Self);
    let outcome = calls::checked(field, &this, &VALUE)?;
    let mut normalize = None;
    if field.is_normalized() {
        let value = calls::normalized(field, &this, quote!(#VALUE));
        normalize = Some(quote!(let #VALUE = #value;));
    }
    Some(quote!({
        #normalize
        __screen.judge(#outcome);
        #VALUE
    }))
}
