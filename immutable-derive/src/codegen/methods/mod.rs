//! The record's one inherent impl.

mod constructor;
pub mod each;
mod getters;
mod map;
mod moves;
pub mod views;
mod withers;

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    builder,
    checks::{functions, new_item, rules},
    context::Context,
    draft, gates, patch, storage,
    tokens::concat,
};

/// rustdoc lists the methods in this order.
///
/// ```text
/// impl User {
///     pub fn new(name: String) -> Self { .. }
///     pub fn name(&self) -> &str { .. }
///     pub fn with_name(mut self, name: String) -> Self { .. }
/// }
/// ```
pub fn inherent_impl(cx: &Context<'_>) -> TokenStream {
    let mut items = Vec::new();
    add(&mut items, constructor::constructor(cx));
    add(&mut items, constructor::panicking_constructor(cx));
    add(&mut items, builder::start_method(cx));
    for field in &cx.record.fields {
        add(&mut items, getters::getter(cx, field));
    }
    for field in &cx.record.fields {
        add(&mut items, withers::with(cx, field));
        add(&mut items, withers::without(cx, field));
        add(&mut items, each::with_item(cx, field));
        add(&mut items, map::map(cx, field));
        add(&mut items, map::try_map(cx, field));
        add(&mut items, moves::into_field(cx, field));
        items.append(&mut gates::constants(cx, field));
    }
    add(&mut items, moves::into_parts(cx));
    items.extend(draft::record_methods(cx));
    add(&mut items, patch::apply_method(cx));
    add(&mut items, storage::ptr_eq(cx));
    functions::helpers(cx, &mut items);
    for field in &cx.record.fields {
        if field.is_stored() {
            rules::add_helpers(cx, &field.rules, Some(field), &mut items);
            add(&mut items, new_item::add_function(cx, field));
        }
    }
    rules::add_helpers(cx, &cx.record.checks, None, &mut items);

    let Context { ty, allows, .. } = cx;
    let params = &cx.generics.params;
    let clause = cx.generics.clause(&[]);
    let items = concat(items);
    quote! {
        #allows
        impl #params #ty #clause {
            #items
        }
    }
}

/// Adds a method, if the record has it.
fn add(items: &mut Vec<TokenStream>, method: Option<TokenStream>) {
    if let Some(method) = method {
        items.push(method);
    }
}
