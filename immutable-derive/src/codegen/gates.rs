//! One error for a field's type that lacks a trait: see `gate.rs` in `immutable-core`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::context::Context;
use crate::{
    codegen::locals::numbered,
    lang::{Ty, names::generated, params::Lifetimes},
    model::Field,
};

/// `ty`, spelt so that it gets one error if `demand` refuses it. `None` for a type with parameters, which a constant cannot name.
pub fn gated_type(
    cx: &Context<'_>,
    ty: Ty<'_>,
    spelt: &impl ToTokens,
    demand: &str,
) -> Option<TokenStream> {
    let span = generated(ty.span());
    let (support, demand) = (cx.support_at(span), Ident::new(demand, span));
    let is_closed = !ty.is_generic() && Lifetimes::of(ty.syntax).named.is_empty();
    is_closed.then(|| quote_spanned!(span=> #support::gate::Gated<{ #support::gate::#demand::<#spelt>() }, #spelt>))
}

/// The demands on the field's whole type.
fn demands(field: &Field<'_>) -> impl Iterator<Item = &'static str> {
    // A type with arguments is most likely a collection, and shows better as it is.
    let has_items = field.methods.with_item.is_some() || field.methods.set_item.is_some();
    let all = [
        ("collection", has_items && field.ty.arguments().is_empty()),
        ("has_draft", field.is_nested),
        ("has_patch", field.is_patched),
    ];
    all.into_iter()
        .filter(|(_, applies)| *applies)
        .map(|(demand, _)| demand)
}

/// A constant of the record for each of those, so that it is reported once however often the type is spelt.
pub fn constants(cx: &Context<'_>, field: &Field<'_>) -> Vec<TokenStream> {
    let constant = |demand: &str| {
        let (name, span) = (
            numbered(&demand.to_uppercase(), field),
            generated(field.ty.span()),
        );
        let (support, demand, ty) = (cx.support_at(span), Ident::new(demand, span), field.ty);
        quote_spanned!(span=> const #name: ::core::primitive::bool = #support::gate::#demand::<#ty>();)
    };
    demands(field)
        .filter(|_| !cx.record.is_generic())
        .map(constant)
        .collect()
}

/// The field's type, behind the gate of `demand` if that applies.
pub fn gated_field(cx: &Context<'_>, field: &Field<'_>, demand: &str) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    let (ty, this, constant) = (
        field.ty,
        &record.name,
        numbered(&demand.to_uppercase(), field),
    );
    match demands(field).any(|own| own == demand) {
        true if record.is_generic() => {
            gated_type(cx, ty, &ty, demand).unwrap_or_else(|| quote!(#ty))
        }
        true => quote!(#support::gate::Gated<{ #this::#constant }, #ty>),
        false => quote!(#ty),
    }
}
