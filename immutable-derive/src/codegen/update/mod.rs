//! The statements that change one field of `mut self`, from which the updating methods are made.
//!
//! A change does four things: it stores the value, empties the lazy fields, computes the dependent
//! fields again, and runs the checks. Where a function takes `fields`, that is a place that has the
//! record's fields, as [`storage::write`] gives.

pub mod recover;

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    checks::calls,
    construct,
    context::Context,
    locals::{FieldFn, VALUE},
    signature::success,
    storage,
    tokens::concat,
};
use crate::model::Field;

/// A method body that stores `value` if it passes the checks, and returns the record.
///
/// ```text
/// let __value = value;
/// if let Err(__error) = Self::__check_0(&__value) { return Err(__error); }
/// self.start = __value;
/// if let Err(__error) = Self::__check(&self) { return Err(__error); }
/// Ok(self)
/// ```
pub fn checked_store(cx: &Context<'_>, field: &Field<'_>, value: &TokenStream) -> TokenStream {
    if has_only_rules_to_run(cx, field) {
        return short_checked_store(cx, field, value);
    }
    let check = check(field, &quote!(#VALUE));
    let store = storage::write(cx, &|fields| assign(cx, field, fields, &quote!(#VALUE)));
    let finish = finish(cx, true);
    quote! {
        let #VALUE = #value;
        #check
        #store
        #finish
    }
}

/// Whether the field can be borrowed in place, and nothing else must happen when it changes.
fn has_only_rules_to_run(cx: &Context<'_>, field: &Field<'_>) -> bool {
    let record = cx.record;
    let affects_others =
        !record.checks.is_empty() || !record.memos.is_empty() || !field.dependents.is_empty();
    !field.rules.is_empty() && !affects_others && !record.packed && !record.is_shared()
}

/// The usual case. Two calls cost rustc less than a branch, which must drop `self`.
///
/// ```text
/// unless(store(&mut self.age, value, Self::__check_0), self)
/// ```
fn short_checked_store(cx: &Context<'_>, field: &Field<'_>, value: &TokenStream) -> TokenStream {
    let support = &cx.support;
    let fields = storage::fields_of(cx, quote!(self));
    let member = &field.member;
    let check = FieldFn::CHECK.of(field);
    quote!(#support::unless(#support::store(&mut #fields.#member, #value, Self::#check), self))
}

/// Moves the field out, through `change`, its normalizers and its rules, and back. `change` is
/// given the expression for the old value.
///
/// ```text
/// let __value = Self::__normalize_0(map_fn(self.name));
/// if let Err(__error) = Self::__check_0(&__value) { return Err(__error); }
/// self.name = __value;
/// ```
pub fn transform(
    cx: &Context<'_>,
    field: &Field<'_>,
    change: &dyn Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    storage::rewrite(cx, &|fields| {
        let changed = change(storage::moved(fields, field));
        let value = calls::normalized(field, &quote!(Self), changed);
        let check = check(field, &quote!(#VALUE));
        let store = assign(cx, field, fields, &quote!(#VALUE));
        quote! {
            let #VALUE = #value;
            #check
            #store
        }
    })
}

/// Returns early if `value` fails the field's rules.
pub fn check(field: &Field<'_>, value: &TokenStream) -> Option<TokenStream> {
    let outcome = calls::checked(field, &quote!(Self), value)?;
    Some(calls::or_return(outcome))
}

/// Stores `value`, and brings the lazy and computed fields up to date.
pub fn assign(
    cx: &Context<'_>,
    field: &Field<'_>,
    fields: &TokenStream,
    value: &TokenStream,
) -> TokenStream {
    let store = store(cx, field, fields, value);
    if field.dependents.is_empty() {
        return store;
    }
    let recompute = recompute(cx, field, fields);
    quote!(#store #recompute)
}

/// Stores `value`, and empties the lazy fields.
fn store(
    cx: &Context<'_>,
    field: &Field<'_>,
    fields: &TokenStream,
    value: &TokenStream,
) -> TokenStream {
    let member = &field.member;
    let clear = clear_memos(cx, fields);
    quote! {
        #fields.#member = #value;
        #clear
    }
}

/// Computes and checks the fields that depend on this one.
///
/// ```text
/// self.area = Self::__compute_2(&self.width, &self.height);
/// if let Err(__error) = Self::__check_2(&self.area) { return Err(__error); }
/// ```
pub fn recompute(cx: &Context<'_>, field: &Field<'_>, fields: &TokenStream) -> TokenStream {
    let all_fields = &cx.record.fields;
    let place_of = |index: usize| storage::moved(fields, &all_fields[index]);
    let mut statements = Vec::new();
    for &index in &field.dependents {
        let dependent = &all_fields[index];
        let member = &dependent.member;
        let value = calls::computed(dependent, &quote!(Self), &place_of);
        let check = check(dependent, &quote!(#fields.#member));
        statements.push(quote! {
            #fields.#member = #value;
            #check
        });
    }
    concat(statements)
}

/// Empties every lazy field, because its function may read any other field.
///
/// ```text
/// self.digest = Default::default();
/// ```
pub fn clear_memos(cx: &Context<'_>, fields: &TokenStream) -> Option<TokenStream> {
    if cx.record.memos.is_empty() {
        return None;
    }
    let mut statements = Vec::new();
    for &index in &cx.record.memos {
        let memo = &cx.record.fields[index];
        let member = &memo.member;
        let empty = construct::filler(memo);
        statements.push(quote!(#fields.#member = #empty;));
    }
    Some(concat(statements))
}

/// Runs the record's own checks on the updated `self`, and returns it.
pub fn finish(cx: &Context<'_>, fallible: bool) -> TokenStream {
    let record = success(quote!(self), fallible);
    let Some(outcome) = calls::record_checked(cx.record, &quote!(Self), &quote!(self)) else {
        return record;
    };
    let check = calls::or_return(outcome);
    quote!(#check #record)
}
