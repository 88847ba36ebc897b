//! The shadow: a plain struct with the record's name and fields, for another crate's derive. Only this module knows
//! how to copy the struct.

mod scope;

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    construct::filler,
    context::Emitter,
    shape::{declared_name, struct_body},
    storage::moved,
};
use crate::model::Field;

pub use self::scope::Scope;

pub struct ShadowField {
    pub attrs: TokenStream,
    pub ty: TokenStream,
}

impl Emitter<'_, '_> {
    /// `attrs` has the derive. `fields` has an entry for each of the record's, which is `None` to leave it out.
    pub fn shadow(
        &self,
        scope: &Scope,
        attrs: &TokenStream,
        bounds: &[TokenStream],
        fields: impl IntoIterator<Item = Option<ShadowField>>,
    ) -> TokenStream {
        let record = self.record;
        let declare = |(field, shadow): (&Field<'_>, Option<ShadowField>)| {
            let ShadowField { attrs, ty } = shadow?;
            let name = declared_name(field);
            Some(quote!(#attrs #name #ty))
        };
        let declared: Vec<TokenStream> = record
            .fields
            .iter()
            .zip(fields)
            .filter_map(declare)
            .collect();
        let name = &record.name;
        let body = struct_body(record, &scope.generics, bounds, &declared);
        quote!(#attrs struct #name #body)
    }

    /// The shadow of the record in `__record`. `wrapped` makes a shadow's field of each of the record's.
    pub fn shadow_of_record(
        &self,
        wrapped: impl Fn(&Field<'_>, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let name = &self.record.name;
        let source = self.fields_out_of(quote!(__record));
        let values = self.fields_from(|field| {
            wrapped(
                field,
                filler(field).unwrap_or_else(|| moved(&quote!(__fields), field)),
            )
        });
        quote!({
            let __fields = #source;
            #name { #values }
        })
    }

    /// The shadow's `Default`: the record that `function` gives, taken apart.
    pub fn shadow_default(
        &self,
        scope: &Scope,
        function: &TokenStream,
        mut bounds: Vec<TokenStream>,
        wrapped: impl Fn(&Field<'_>, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let Scope {
            record: this,
            shadow,
            ..
        } = scope;
        bounds.extend(self.ownership_bound().map(|bound| scope.code(bound)));
        let params = &scope.generics.params;
        let clause = scope.generics.clause(&bounds);
        let value = self.shadow_of_record(wrapped);
        quote! {
            impl #params ::core::default::Default for #shadow #clause {
                fn default() -> Self {
                    let __record: #this = #function();
                    #value
                }
            }
        }
    }
}
