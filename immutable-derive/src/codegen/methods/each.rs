//! The method that `each = item` gives, which adds one item to a collection.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::{
    codegen::{
        bounds,
        checks::{calls, new_item},
        context::Context,
        gates,
        gates::Gate,
        signature,
        signature::{Use, converted},
        storage, update,
    },
    lang::names::generated,
    model::{Field, Method},
};

/// ```text
/// pub fn with_tag(mut self, new_item: <Vec<String> as IntoIterator>::Item) -> Self {
///     push::<Vec<String>>(&mut self.tags, new_item);
///     self
/// }
/// ```
pub(super) fn with_item(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let method = field.methods.with_item.as_ref()?;
    let summary = format!("Adds one item to `{}`.", field.label);
    let head = signature::field_head(cx, method, &summary, Use::Updated, field);
    let (parameter, item) = item_parameter(cx, field, method);
    let return_type = signature::return_type(cx, quote!(Self), method.fallible);
    let clause = bounds::clause_for_owning(cx, bounds::collection_bound(field));
    let add = if field.is_normalized() {
        add_and_normalize(cx, field, &item)
    } else if cx.record.packed {
        add_in_packed_struct(cx, field, &item)
    } else {
        add_in_place(cx, field, &item)
    };
    let finish = update::finish(cx, method.fallible);
    Some(quote! {
        #head(mut self, #parameter) -> #return_type #clause {
            #add
            #finish
        }
    })
}

/// A normalizer may change any item, so all of them are checked afterwards.
fn add_and_normalize(cx: &Context<'_>, field: &Field<'_>, item: &TokenStream) -> TokenStream {
    let push = push(cx, field, &quote!(&mut __items), item);
    update::transform(cx, field, &|old| {
        quote!({
            let mut __items = #old;
            #push
            __items
        })
    })
}

/// A packed struct's field cannot be borrowed, so the collection is moved out and back.
fn add_in_packed_struct(cx: &Context<'_>, field: &Field<'_>, item: &TokenStream) -> TokenStream {
    storage::rewrite(cx, &|fields| {
        let old = storage::moved(fields, field);
        let add = add_and_check(cx, field, &quote!(__items), item);
        let store = update::assign(cx, field, fields, &quote!(__items));
        quote! {
            let mut __items = #old;
            #add
            #store
        }
    })
}

fn add_in_place(cx: &Context<'_>, field: &Field<'_>, item: &TokenStream) -> TokenStream {
    let member = &field.member;
    storage::write(cx, &|fields| {
        let clear = update::clear_memos(cx, fields);
        let add = add_and_check(cx, field, &quote!(#fields.#member), item);
        let recompute = update::recompute(cx, field, fields);
        quote! {
            #clear
            #add
            #recompute
        }
    })
}

/// Adds `item` to the collection in `place`, and returns early if a rule of the field fails.
fn add_and_check(
    cx: &Context<'_>,
    field: &Field<'_>,
    place: &TokenStream,
    item: &TokenStream,
) -> TokenStream {
    if let Some(outcome) = new_item::add_call(field, place, item) {
        return calls::or_return(outcome);
    }
    let push = push(cx, field, &quote!(&mut #place), item);
    let check = update::check(field, place);
    quote!(#push #check)
}

/// The parameter of a method that adds an item, and the expression for that item.
pub fn item_parameter(
    cx: &Context<'_>,
    field: &Field<'_>,
    method: &Method,
) -> (TokenStream, TokenStream) {
    let collection = gates::gated_field(cx, field, Gate::Collection);
    let span = generated(method.span);
    let mut ty = quote_spanned!(span=> <#collection as ::core::iter::IntoIterator>::Item);
    if field.converts_item() {
        ty = quote!(impl ::core::convert::Into<#ty>);
    }
    let item = converted(&quote!(new_item), field.converts_item());
    (quote!(new_item: #ty), item)
}

/// A statement that adds `item` to `collection`, which is a `&mut` of the field's type.
pub fn push(
    cx: &Context<'_>,
    field: &Field<'_>,
    collection: &TokenStream,
    item: &TokenStream,
) -> TokenStream {
    let support = cx.support_at(field.span);
    let ty = gates::gated_field(cx, field, Gate::Collection);
    quote_spanned!(generated(field.span)=> #support::push::<#ty>(#collection, #item);)
}
