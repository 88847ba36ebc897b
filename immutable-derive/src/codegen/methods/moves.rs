//! `into_x` and `into_parts`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    codegen::{attrs, context::Emitter, signature::Use, storage::moved},
    model::Field,
};

impl Emitter<'_, '_> {
    pub(super) fn move_field(&self, field: &Field<'_>) -> Option<TokenStream> {
        let method = field.methods.into.as_ref()?;
        let head = self.field_head(
            method,
            &format!("Moves `{}` out, and drops the rest.", field.label),
            Use::Optional,
            field,
        );
        let ty = field.ty;
        let clause = self.owning_clause(None);
        let value = moved(&self.fields_out_of(quote!(self)), field);
        let allow = attrs::allow_returning(ty);
        Some(quote!(#allow #head(self) -> #ty #clause { #value }))
    }

    pub(super) fn move_parts(&self) -> Option<TokenStream> {
        let record = self.record;
        let method = record.into_parts.as_ref()?;
        let parts: Vec<&Field<'_>> = record
            .stored()
            .filter(|field| field.get.is_generated && !record.vis.exceeds(&field.get.vis))
            .collect();
        let labels: Vec<&str> = parts.iter().map(|field| field.label.as_str()).collect();
        let summary = format!("Moves the fields out, as `({})`.", labels.join(", "));
        let clause = self.owning_clause(None);
        if parts.is_empty() {
            let head = self.head(method, &summary, Use::Optional);
            return Some(quote!(#head(self) #clause {}));
        }
        let head = self.head(method, &summary, Use::Made);
        let types = parts.iter().map(|field| field.ty);
        let fields = self.fields_out_of(quote!(self));
        let values = parts.iter().map(|field| moved(&quote!(__fields), field));
        Some(quote! {
            #head(self) -> (#(#types,)*) #clause {
                let __fields = #fields;
                (#(#values,)*)
            }
        })
    }
}
