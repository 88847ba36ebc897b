//! `into_x` and `into_parts`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    codegen::{
        attrs, bounds, context::Context, signature, signature::Use, storage, storage::moved,
    },
    model::Field,
};

pub(super) fn move_field(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let method = field.methods.into.as_ref()?;
    let head = signature::field_head(
        cx,
        method,
        &format!("Moves `{}` out, and drops the rest.", field.label),
        Use::Optional,
        field,
    );
    let ty = field.ty;
    let clause = bounds::clause_for_owning(cx, None);
    let value = moved(&storage::fields_out_of(cx, quote!(self)), field);
    let allow = attrs::allow_returning(ty);
    Some(quote!(#allow #head(self) -> #ty #clause { #value }))
}

pub(super) fn move_parts(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let method = record.into_parts.as_ref()?;
    let parts: Vec<&Field<'_>> = record
        .stored()
        .filter(|field| field.get.is_generated && !record.vis.exceeds(&field.get.vis))
        .collect();
    let labels: Vec<&str> = parts.iter().map(|field| field.label.as_str()).collect();
    let summary = format!("Moves the fields out, as `({})`.", labels.join(", "));
    let clause = bounds::clause_for_owning(cx, None);
    if parts.is_empty() {
        let head = signature::head(cx, method, &summary, Use::Optional);
        return Some(quote!(#head(self) #clause {}));
    }
    let head = signature::head(cx, method, &summary, Use::Made);
    let types = parts.iter().map(|field| field.ty);
    let fields = storage::fields_out_of(cx, quote!(self));
    let values = parts.iter().map(|field| moved(&quote!(__fields), field));
    Some(quote! {
        #head(self) -> (#(#types,)*) #clause {
            let __fields = #fields;
            (#(#values,)*)
        }
    })
}
