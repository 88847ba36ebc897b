//! An update under `recover`, whose error gives the record back as it was.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::{clear_memos, store};
use crate::{
    codegen::{
        checks::calls,
        context::Context,
        locals::{VALUE, numbered},
        storage,
        tokens::concat,
    },
    model::Field,
};

/// A method body that stores `value`, or else fails with the record unchanged.
///
/// Every new value is checked before any is stored. The record's own checks must see the new
/// values in place, so the old ones are kept until they have passed.
///
/// ```text
/// let __value = value;
/// if let Err(__error) = Self::__check_0(&__value) {
///     return Err(Rejected { value: self, error: __error });
/// }
/// let __new_2 = Self::__compute_2(&__value, &self.height);
/// let __old = mem::replace(&mut self.width, __value);
/// let __new_2 = mem::replace(&mut self.area, __new_2);
/// if let Err(__error) = Self::__check(&self) {
///     self.width = __old;
///     self.area = __new_2;
///     return Err(Rejected { value: self, error: __error });
/// }
/// Ok(self)
/// ```
pub fn store_or_recover(cx: &Context<'_>, field: &Field<'_>, value: &TokenStream) -> TokenStream {
    let check = check_before_storing(cx, field, &quote!(#VALUE));
    let compute = compute_dependents(cx, field);
    let store = match calls::record_checked(cx.record, &quote!(Self), &quote!(self)) {
        None => store_all(cx, field, &quote!(#VALUE)),
        Some(outcome) => {
            let swap = swap_all(cx, field);
            let undo = store_all(cx, field, &quote!(__old));
            let check = or_reject(cx, &outcome, &undo);
            quote!(#swap #check)
        }
    };
    quote! {
        let #VALUE = #value;
        #check
        #compute
        #store
        ::core::result::Result::Ok(self)
    }
}

/// The variable that holds the value of a computed field while it is not in the record.
fn spare(dependent: &Field<'_>) -> Ident {
    numbered("new", dependent)
}

/// If `outcome` is an error, runs `undo` and returns the error together with `self`.
fn or_reject(cx: &Context<'_>, outcome: &TokenStream, undo: &TokenStream) -> TokenStream {
    let krate = &cx.krate;
    quote! {
        if let ::core::result::Result::Err(__error) = #outcome {
            #undo
            return ::core::result::Result::Err(#krate::Rejected { value: self, error: __error });
        }
    }
}

/// Runs the field's rules on a value that is not in the record yet.
fn check_before_storing(
    cx: &Context<'_>,
    field: &Field<'_>,
    value: &TokenStream,
) -> Option<TokenStream> {
    let outcome = calls::checked(field, &quote!(Self), value)?;
    // Even a failed update empties the lazy fields. They are still right, though, so that is not
    // worth copying a shared record for.
    let mut undo = TokenStream::new();
    if !cx.record.memos.is_empty() {
        undo =
            storage::write_unless_shared(cx, &|fields| clear_memos(cx, fields).unwrap_or_default());
    }
    Some(or_reject(cx, &outcome, &undo))
}

/// Computes each dependent field into its spare variable, and checks it.
fn compute_dependents(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let all_fields = &cx.record.fields;
    let fields = storage::fields_of(cx, quote!(self));
    let newest_value_of = |index: usize| {
        if index == field.index {
            quote!(#VALUE)
        } else if field.dependents.contains(&index) {
            spare(&all_fields[index]).into_token_stream()
        } else {
            storage::moved(&fields, &all_fields[index])
        }
    };
    let mut statements = Vec::new();
    for &index in &field.dependents {
        let dependent = &all_fields[index];
        let spare = spare(dependent);
        let value = calls::computed(dependent, &quote!(Self), &newest_value_of);
        let check = check_before_storing(cx, dependent, &quote!(#spare));
        statements.push(quote! {
            let #spare = #value;
            #check
        });
    }
    concat(statements)
}

/// Stores `value` in the field, and each spare variable in its dependent field.
fn store_all(cx: &Context<'_>, field: &Field<'_>, value: &TokenStream) -> TokenStream {
    storage::write(cx, &|fields| {
        let mut statements = vec![store(cx, field, fields, value)];
        for &index in &field.dependents {
            let dependent = &cx.record.fields[index];
            let member = &dependent.member;
            let spare = spare(dependent);
            statements.push(quote!(#fields.#member = #spare;));
        }
        concat(statements)
    })
}

/// Stores the new values. The old ones are then in `__old` and in the spare variables.
fn swap_all(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let member = &field.member;
    storage::write(cx, &|fields| {
        // A packed struct's field cannot be borrowed. It has no computed or lazy fields.
        if cx.record.packed {
            return quote! {
                let __old = #fields.#member;
                #fields.#member = #VALUE;
            };
        }
        let replace = quote!(::core::mem::replace);
        let mut statements = vec![quote!(let __old = #replace(&mut #fields.#member, #VALUE);)];
        for &index in &field.dependents {
            let dependent = &cx.record.fields[index];
            let member = &dependent.member;
            let spare = spare(dependent);
            statements.push(quote!(let #spare = #replace(&mut #fields.#member, #spare);));
        }
        statements.push(clear_memos(cx, fields).unwrap_or_default());
        concat(statements)
    })
}
