//! The *shadow struct*: a plain copy of the record, for another crate's derive.
//!
//! That derive builds or describes the shadow as it would any struct. Our impl for the record calls
//! the shadow's impl, and then runs the checks.
//!
//! ```text
//! const _: () = {
//!     type __Record = Port;
//!     const _: () = {
//!         #[derive(TheirTrait)]
//!         struct Port { number: u16 }
//!
//!         impl TheirTrait for __Record { /* calls Port's impl, then checks */ }
//!     };
//! };
//! ```
//!
//! The shadow has the record's name because derives put that name in messages and schemas.

#[cfg(any(test, feature = "construct"))]
mod definition;
mod scope;

use proc_macro2::TokenStream;
use quote::quote;

#[cfg(any(test, feature = "construct"))]
pub use self::definition::{ShadowField, definition};
#[allow(unused_imports, reason = "only some integrations use it")]
pub use self::scope::alias_params;
pub use self::scope::{DRAFT_ALIAS, Scope, in_scope, type_alias};
use super::{
    construct::filler,
    context::Context,
    locals::{FIELDS, RECORD},
    storage::{self, moved},
    tokens::commas,
};
use crate::model::Field;

/// An expression that turns the record in [`RECORD`] into its shadow. `convert` turns each of the
/// record's values into the shadow's.
pub fn from_record(
    cx: &Context<'_>,
    convert: &dyn Fn(&Field<'_>, TokenStream) -> TokenStream,
) -> TokenStream {
    let mut values = Vec::new();
    for field in &cx.record.fields {
        let value = match filler(field) {
            Some(filler) => filler,
            None => moved(&quote!(#FIELDS), field),
        };
        let value = convert(field, value);
        let member = &field.member;
        values.push(quote!(#member: #value));
    }
    let name = &cx.record.name;
    let source = storage::fields_out_of(cx, quote!(#RECORD));
    let values = commas(&values);
    quote!({
        let #FIELDS = #source;
        #name { #values }
    })
}

/// The shadow's `Default`, which takes apart the record that `function` gives.
pub fn default_impl(
    cx: &Context<'_>,
    scope: &Scope,
    function: &TokenStream,
    mut bounds: Vec<TokenStream>,
    convert: &dyn Fn(&Field<'_>, TokenStream) -> TokenStream,
) -> TokenStream {
    let Scope { record, shadow, .. } = scope;
    if let Some(bound) = storage::ownership_bound(cx) {
        bounds.push(scope.code(bound));
    }
    let params = &scope.generics.params;
    let clause = scope.generics.clause(&bounds);
    let value = from_record(cx, convert);
    quote! {
        impl #params ::core::default::Default for #shadow #clause {
            fn default() -> Self {
                let #RECORD: #record = #function();
                #value
            }
        }
    }
}
