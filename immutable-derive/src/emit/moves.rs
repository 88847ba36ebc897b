//! `into_x` and `into_parts`.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::{
    Emitter,
    signature::{Head, MADE},
};
use crate::model::Field;

/// `fields.member`, placed at the field, where rustc then reports a move out of a `Drop` struct.
pub fn moved(fields: &TokenStream, member: &TokenTree) -> TokenStream {
    let relocated = fields.clone().into_iter().map(|mut tree| {
        tree.set_span(tree.span().located_at(member.span()));
        tree
    });
    quote!(#(#relocated)*.#member)
}

impl Emitter<'_, '_> {
    pub(super) fn move_field(&self, field: &Field<'_>) -> Option<TokenStream> {
        let method = field.methods.into.as_ref()?;
        let summary = format!("Moves `{}` out, and drops the rest.", field.label);
        let head = Head::new(method, &summary, None).of(field);
        let (ty, clause, value) =
            (field.ty, self.owning_clause(None), moved(&self.fields_out_of(quote!(self)), &field.member));
        Some(quote!(#head(self) -> #ty #clause { #value }))
    }

    pub(super) fn move_parts(&self) -> Option<TokenStream> {
        let method = self.record.into_parts.as_ref()?;
        let is_part = |field: &&Field<'_>| field.get.is_open && !self.record.vis.exceeds(&field.get.vis);
        let parts: Vec<&Field<'_>> = self.record.values().filter(is_part).collect();
        let labels: Vec<&str> = parts.iter().map(|field| field.label.as_str()).collect();
        let summary = format!("Moves the fields out, as `({})`.", labels.join(", "));
        let head = Head::new(method, &summary, if parts.is_empty() { None } else { MADE });
        let (types, values) =
            (parts.iter().map(|field| field.ty), parts.iter().map(|field| moved(&quote!(__fields), &field.member)));
        let (fields, clause) = (self.fields_out_of(quote!(self)), self.owning_clause(None));
        Some(quote!(#head(self) -> (#(#types,)*) #clause { let __fields = #fields; (#(#values,)*) }))
    }
}
