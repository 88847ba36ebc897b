//! The record's one inherent impl.

mod constructor;
pub mod getters;
mod moves;
pub mod withers;

use proc_macro2::TokenStream;
use quote::quote;

use super::{builder, checks::functions, context::Context, draft, gates, patch, storage};

pub fn inherent_impl(cx: &Context<'_>) -> TokenStream {
    let Context {
        record, ty, allows, ..
    } = cx;
    let mut methods = Vec::new();
    methods.extend(constructor::constructor(cx));
    methods.extend(constructor::panicking_constructor(cx));
    methods.extend(builder::start_method(cx));
    methods.extend(
        record
            .fields
            .iter()
            .filter_map(|field| getters::getter(cx, field)),
    );
    for field in &record.fields {
        withers::updates(cx, field, &mut methods);
        methods.extend(moves::move_field(cx, field));
        methods.extend(gates::constants(cx, field));
    }
    methods.extend(moves::move_parts(cx));
    methods.extend(draft::record_methods(cx));
    methods.extend(patch::apply_method(cx));
    methods.extend(storage::ptr_eq(cx));
    functions::helpers(cx, &mut methods);

    let methods: TokenStream = methods.into_iter().collect();
    let params = &cx.generics.params;
    let clause = cx.generics.clause(&[]);
    quote! {
        #allows
        impl #params #ty #clause {
            #methods
        }
    }
}
