//! The updates of one field: `with_x`, `without_x`, `with_item` and `map_x`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use crate::{
    codegen::{
        bounds,
        bounds::{bound, collection_bound},
        checks::calls::{checked, computed, normalized, or_return, record_checked},
        construct::filler,
        context::Context,
        gates,
        locals::{FieldFn, numbered},
        signature,
        signature::{Head, Use, converted, success},
        storage,
        storage::moved,
    },
    lang::names::generated,
    model::{Field, Method, View},
};

pub(super) fn updates(cx: &Context<'_>, field: &Field<'_>, methods: &mut Vec<TokenStream>) {
    let local = &field.local;
    if let Some(method) = &field.methods.with {
        let head = if method.fallible || !field.syntax.attrs.is_empty() {
            signature::field_head(cx, method, "Replaces the field.", Use::Updated, field)
        } else {
            Head::with_attrs(method, cx.above_wither.clone())
        };
        let argument = field.wither_argument();
        let value = converted(local, argument.into);
        let value = if field.stripped.is_some() {
            quote!(::core::option::Option::Some(#value))
        } else {
            value
        };
        methods.push(replace(
            cx,
            field,
            head,
            &quote!(mut self, #local: #argument),
            value,
        ));
    }
    if let Some(method) = &field.methods.without {
        let head =
            signature::field_head(cx, method, "Sets the field to `None`.", Use::Updated, field);
        methods.push(replace(
            cx,
            field,
            head,
            &quote!(mut self),
            quote!(::core::option::Option::None),
        ));
    }
    if let Some(method) = &field.methods.with_item {
        methods.push(add_item(cx, field, method));
    }
    if let Some(method) = &field.methods.map {
        methods.push(map(cx, field, method));
    }
    if let Some(method) = &field.methods.try_map {
        methods.push(try_map(cx, field, method));
    }
}

/// A method that puts `value` in the field.
fn replace(
    cx: &Context<'_>,
    field: &Field<'_>,
    head: Head<'_>,
    params: &TokenStream,
    value: TokenStream,
) -> TokenStream {
    let record = cx.record;
    // A `const fn` can overwrite only what it knows to need no drop.
    let is_const = record.is_const
        && !field.update_can_fail
        && field.dependents.is_empty()
        && (matches!(field.view, View::Value(_) | View::Copied(_)) || field.ty.is_by_value());
    let head = head.const_if(is_const);
    let needs_copy = is_const && matches!(field.view, View::Copied(_));
    let clause = bounds::clause_for_owning(
        cx,
        if needs_copy {
            bound(field.ty, &quote!(::core::marker::Copy))
        } else {
            None
        },
    );
    let this = quote!(Self);
    let value = normalized(field, &this, value);
    if !field.update_can_fail {
        let store = storage::write(cx, |fields| update(cx, field, fields, &value));
        return quote!(#head(#params) -> Self #clause { #store self });
    }
    let Context { krate, error, .. } = cx;
    if record.recovers {
        let body = store_or_recover(cx, field);
        return quote! {
            #head(#params) -> ::core::result::Result<Self, #krate::Rejected<Self, #error>> #clause {
                let __value = #value;
                #body
            }
        };
    }
    let body = checked_store(cx, field, &value);
    quote!(#head(#params) -> ::core::result::Result<Self, #error> #clause { #body })
}

/// Stores `value` if it passes, and gives the record.
fn checked_store(cx: &Context<'_>, field: &Field<'_>, value: &TokenStream) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    // Most withers have only this to do, and two calls cost rustc less than a branch with its drops.
    if record.checks.is_empty()
        && record.memos.is_empty()
        && !field.rules.is_empty()
        && field.dependents.is_empty()
        && !record.packed
        && !record.is_shared()
    {
        let fields = storage::fields_of(cx, quote!(self));
        let member = &field.member;
        let check = FieldFn::CHECK.of(field);
        return quote!(#support::unless(#support::store(&mut #fields.#member, #value, Self::#check), self));
    }
    let check = checked(field, &quote!(Self), quote!(__value)).map(or_return);
    let store = storage::write(cx, |fields| update(cx, field, fields, &quote!(__value)));
    let finish = finish(cx, true);
    quote! {
        let __value = #value;
        #check
        #store
        #finish
    }
}

/// Stores `__value`, or fails with the record as it was.
fn store_or_recover(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let Context { record, krate, .. } = cx;
    let member = &field.member;
    let this = quote!(Self);
    let reject = |outcome: TokenStream, undo: Option<TokenStream>| {
        quote! {
            if let ::core::result::Result::Err(__error) = #outcome {
                #undo
                return ::core::result::Result::Err(#krate::Rejected { value: self, error: __error });
            }
        }
    };
    let forget =
        (!record.memos.is_empty()).then(|| storage::write(cx, |fields| forget_memos(cx, fields)));
    let check =
        checked(field, &this, quote!(__value)).map(|outcome| reject(outcome, forget.clone()));
    // Each new value is checked before any is stored.
    let dependents = || field.dependents.iter().map(|index| &record.fields[*index]);
    let fields = storage::fields_of(cx, quote!(self));
    let place = |index: usize| match &record.fields[index] {
        _ if index == field.index => quote!(__value),
        other if field.dependents.contains(&index) => numbered("new", other).into_token_stream(),
        other => moved(&fields, other),
    };
    let compute = dependents().map(|dependent| {
        let (new, value) = (
            numbered("new", dependent),
            computed(dependent, &this, place),
        );
        let check = checked(dependent, &this, &new).map(|outcome| reject(outcome, forget.clone()));
        quote!(let #new = #value; #check)
    });
    let members: Vec<_> = dependents().map(|dependent| &dependent.member).collect();
    let news: Vec<_> = dependents()
        .map(|dependent| numbered("new", dependent))
        .collect();
    let store_all = |value: TokenStream| {
        storage::write(cx, |fields| {
            let store = store(cx, field, fields, &value);
            quote!(#store #(#fields.#members = #news;)*)
        })
    };
    let store = match record_checked(record, &this, quote!(self)) {
        None => store_all(quote!(__value)),
        Some(outcome) => {
            let swap = storage::write(cx, |fields| {
                let forget = forget_memos(cx, fields);
                if record.packed {
                    return quote!(let __old = #fields.#member; #fields.#member = __value;);
                }
                // The locals of the computed fields then hold the old values.
                quote! {
                    let __old = ::core::mem::replace(&mut #fields.#member, __value);
                    #(let #news = ::core::mem::replace(&mut #fields.#members, #news);)*
                    #forget
                }
            });
            let check = reject(outcome, Some(store_all(quote!(__old))));
            quote!(#swap #check)
        }
    };
    quote!(#check #(#compute)* #store ::core::result::Result::Ok(self))
}

fn add_item(cx: &Context<'_>, field: &Field<'_>, method: &Method) -> TokenStream {
    let head = signature::field_head(
        cx,
        method,
        &format!("Adds one item to `{}`.", field.label),
        Use::Updated,
        field,
    );
    let member = &field.member;
    let (param, item) = item_parameter(cx, field, method);
    let body = if field.is_normalized() || cx.record.packed {
        let push = push(cx, field, &quote!(&mut __items), &item);
        transform(
            cx,
            field,
            |old| quote!({ let mut __items = #old; #push __items }),
        )
    } else {
        storage::write(cx, |fields| {
            let push = push(cx, field, &quote!(&mut #fields.#member), &item);
            let forget = forget_memos(cx, fields);
            let check = checked(field, &quote!(Self), quote!(#fields.#member)).map(or_return);
            let refresh = refresh(cx, field, fields);
            quote!(#push #forget #check #refresh)
        })
    };
    let outcome = signature::return_type(cx, quote!(Self), method.fallible);
    let clause = bounds::clause_for_owning(cx, collection_bound(field));
    let finish = finish(cx, method.fallible);
    quote!(#head(mut self, #param) -> #outcome #clause { #body #finish })
}

/// The parameter of a method that adds an item, and the item's value.
pub fn item_parameter(
    cx: &Context<'_>,
    field: &Field<'_>,
    method: &Method,
) -> (TokenStream, TokenStream) {
    let ty = gates::gated_field(cx, field, "collection");
    let item = quote_spanned!(generated(method.span)=> <#ty as ::core::iter::IntoIterator>::Item);
    let argument = if field.converts_item() {
        quote!(impl ::core::convert::Into<#item>)
    } else {
        item
    };
    (
        quote!(new_item: #argument),
        converted(quote!(new_item), field.converts_item()),
    )
}

pub fn push(
    cx: &Context<'_>,
    field: &Field<'_>,
    collection: &TokenStream,
    item: &TokenStream,
) -> TokenStream {
    let support = cx.support_at(field.span);
    let ty = gates::gated_field(cx, field, "collection");
    quote_spanned!(generated(field.span)=> #support::push::<#ty>(#collection, #item);)
}

fn map(cx: &Context<'_>, field: &Field<'_>, method: &Method) -> TokenStream {
    let summary = format!("Replaces `{}` with what `map_fn` makes of it.", field.label);
    let head = signature::field_head(cx, method, &summary, Use::Updated, field);
    let ty = field.ty;
    let clause = bounds::clause_for_owning(cx, None);
    let body = transform(cx, field, |old| quote!(map_fn(#old)));
    quote!(#head(mut self, map_fn: impl ::core::ops::FnOnce(#ty) -> #ty) -> Self #clause { #body self })
}

fn try_map(cx: &Context<'_>, field: &Field<'_>, method: &Method) -> TokenStream {
    let summary = format!(
        "Replaces `{}` with what `map_fn` makes of it, or fails with the error of `map_fn`.",
        field.label
    );
    let head = signature::field_head(cx, method, &summary, Use::Optional, field);
    let ty = field.ty;
    let generic = (!method.fallible).then(|| quote!(<__E>));
    let error = if method.fallible {
        cx.error.clone()
    } else {
        quote!(__E)
    };
    let clause = bounds::clause_for_owning(cx, None);
    let body = transform(cx, field, |old| quote!(map_fn(#old)?));
    let finish = finish(cx, true);
    quote! {
        #head #generic(mut self, map_fn: impl ::core::ops::FnOnce(#ty) -> ::core::result::Result<#ty, #error>)
            -> ::core::result::Result<Self, #error> #clause
        {
            #body
            #finish
        }
    }
}

/// Moves the field through `change`, its normalizers and its rules, and back.
fn transform(
    cx: &Context<'_>,
    field: &Field<'_>,
    change: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    let this = quote!(Self);
    storage::rewrite(cx, |fields| {
        let value = normalized(field, &this, change(moved(fields, field)));
        let check = checked(field, &this, quote!(__value)).map(or_return);
        let store = update(cx, field, fields, &quote!(__value));
        quote!(let __value = #value; #check #store)
    })
}

/// Stores `value`, and computes again what depends on it.
fn update(
    cx: &Context<'_>,
    field: &Field<'_>,
    fields: &TokenStream,
    value: &TokenStream,
) -> TokenStream {
    let mut statements = store(cx, field, fields, value);
    if !field.dependents.is_empty() {
        statements.extend(refresh(cx, field, fields));
    }
    statements
}

fn refresh(cx: &Context<'_>, field: &Field<'_>, fields: &TokenStream) -> TokenStream {
    let this = quote!(Self);
    let statements = |index: &usize| {
        let dependent = &cx.record.fields[*index];
        let member = &dependent.member;
        let value = computed(dependent, &this, |read| {
            moved(fields, &cx.record.fields[read])
        });
        let check = checked(dependent, &this, quote!(#fields.#member)).map(or_return);
        quote!(#fields.#member = #value; #check)
    };
    field.dependents.iter().map(statements).collect()
}

fn store(
    cx: &Context<'_>,
    field: &Field<'_>,
    fields: &TokenStream,
    value: &TokenStream,
) -> TokenStream {
    let member = &field.member;
    let forget = (!cx.record.memos.is_empty()).then(|| forget_memos(cx, fields));
    quote!(#fields.#member = #value; #forget)
}

fn forget_memos(cx: &Context<'_>, fields: &TokenStream) -> TokenStream {
    let memos = || {
        cx.record
            .memos
            .iter()
            .map(|index| &cx.record.fields[*index])
    };
    let members = memos().map(|memo| &memo.member);
    let empties = memos().map(filler);
    quote!(#(#fields.#members = #empties;)*)
}

/// Runs the record's checks on the updated `self`, and gives it.
fn finish(cx: &Context<'_>, fallible: bool) -> TokenStream {
    let check = record_checked(cx.record, &quote!(Self), quote!(self)).map(or_return);
    let record = success(quote!(self), fallible);
    quote!(#check #record)
}
