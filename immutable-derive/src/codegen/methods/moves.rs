//! The methods that move fields out of the record: `into_x` and `into_parts`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::{
    codegen::{
        attrs, bounds,
        context::Context,
        signature::{self, Use},
        storage,
        tokens::terminated,
    },
    model::Field,
};

/// ```text
/// pub fn into_name(self) -> String { self.name }
/// ```
pub(super) fn into_field(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let method = field.methods.into.as_ref()?;
    let summary = format!("Moves `{}` out, and drops the rest.", field.label);
    let head = signature::field_head(cx, method, &summary, Use::Optional, field);
    let ty = field.ty;
    let allow = attrs::allow_returning(ty);
    let clause = bounds::clause_for_owning(cx, None);
    let value = storage::moved(&storage::fields_out_of(cx, quote!(self)), field);
    Some(quote! {
        #allow
        #head(self) -> #ty #clause {
            #value
        }
    })
}

/// It gives only the fields whose getters are as visible as the record.
///
/// ```text
/// pub fn into_parts(self) -> (String, u8,) {
///     let __fields = self;
///     (__fields.name, __fields.age,)
/// }
/// ```
pub(super) fn into_parts(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let method = record.into_parts.as_ref()?;
    let mut labels = Vec::new();
    let mut types = Vec::new();
    let mut values = Vec::new();
    for field in &record.fields {
        let is_readable = field.get.is_generated && !record.vis.exceeds(&field.get.vis);
        if field.is_stored() && is_readable {
            labels.push(field.label.clone());
            types.push(field.ty.to_token_stream());
            values.push(storage::moved(&quote!(__fields), field));
        }
    }

    let summary = format!("Moves the fields out, as `({})`.", labels.join(", "));
    let clause = bounds::clause_for_owning(cx, None);
    if labels.is_empty() {
        let head = signature::head(cx, method, &summary, Use::Optional);
        return Some(quote!(#head(self) #clause {}));
    }
    let head = signature::head(cx, method, &summary, Use::Made);
    let types = terminated(&types);
    let values = terminated(&values);
    let fields = storage::fields_out_of(cx, quote!(self));
    Some(quote! {
        #head(self) -> (#types) #clause {
            let __fields = #fields;
            (#values)
        }
    })
}
