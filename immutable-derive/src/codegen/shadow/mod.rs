//! The shadow: a plain struct with the record's name and fields, for another crate's derive. Only this module knows
//! how to copy the struct.

pub mod scope;

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    construct,
    construct::filler,
    context::Context,
    shape::{declared_name, struct_body},
    storage,
    storage::moved,
};
use crate::model::Field;

pub use self::scope::Scope;

pub struct ShadowField {
    pub attrs: TokenStream,
    pub ty: TokenStream,
}

/// `attrs` has the derive. `fields` has an entry for each of the record's, which is `None` to leave it out.
pub fn definition(
    cx: &Context<'_>,
    scope: &Scope,
    attrs: &TokenStream,
    bounds: &[TokenStream],
    fields: impl IntoIterator<Item = Option<ShadowField>>,
) -> TokenStream {
    let record = cx.record;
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
pub fn from_record(
    cx: &Context<'_>,
    wrapped: impl Fn(&Field<'_>, TokenStream) -> TokenStream,
) -> TokenStream {
    let name = &cx.record.name;
    let source = storage::fields_out_of(cx, quote!(__record));
    let values = construct::fields_from(cx, |field| {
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
pub fn default_impl(
    cx: &Context<'_>,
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
    bounds.extend(storage::ownership_bound(cx).map(|bound| scope.code(bound)));
    let params = &scope.generics.params;
    let clause = scope.generics.clause(&bounds);
    let value = from_record(cx, wrapped);
    quote! {
        impl #params ::core::default::Default for #shadow #clause {
            fn default() -> Self {
                let __record: #this = #function();
                #value
            }
        }
    }
}
