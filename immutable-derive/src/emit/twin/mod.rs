//! The twin: a plain struct with the record's name and fields, for another crate's derive. Only this module knows
//! how to copy the struct.

mod scope;

use proc_macro2::TokenStream;
use quote::quote;

pub use self::scope::Scope;
use super::{
    assemble::filler,
    emitter::Emitter,
    shape::{declared_name, struct_body},
    storage::moved,
};
use crate::model::Field;

pub struct TwinField {
    pub attrs: TokenStream,
    pub ty: TokenStream,
}

impl Emitter<'_, '_> {
    /// `attrs` has the derive. `fields` has an entry for each of the record's, which is `None` to leave it out.
    pub fn twin(
        &self,
        scope: &Scope,
        attrs: &TokenStream,
        bounds: &[TokenStream],
        fields: impl IntoIterator<Item = Option<TwinField>>,
    ) -> TokenStream {
        let record = self.record;
        let declare = |(field, twin): (&Field<'_>, Option<TwinField>)| {
            let TwinField { attrs, ty } = twin?;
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

    /// The twin of the record in `__record`. `wrapped` makes a twin's field of each of the record's.
    pub fn twin_of_record(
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

    /// The twin's `Default`: the record that `function` gives, taken apart.
    pub fn twin_default(
        &self,
        scope: &Scope,
        function: &TokenStream,
        mut bounds: Vec<TokenStream>,
        wrapped: impl Fn(&Field<'_>, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let Scope {
            record: this, twin, ..
        } = scope;
        bounds.extend(self.ownership_bound().map(|bound| scope.code(bound)));
        let params = &scope.generics.params;
        let clause = scope.generics.clause(&bounds);
        let value = self.twin_of_record(wrapped);
        quote! {
            impl #params ::core::default::Default for #twin #clause {
                fn default() -> Self {
                    let __record: #this = #function();
                    #value
                }
            }
        }
    }
}
