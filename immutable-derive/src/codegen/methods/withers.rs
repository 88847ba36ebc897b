//! The methods that replace one field: `with_x` and `without_x`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    codegen::{
        bounds,
        checks::calls,
        context::Context,
        signature::{self, Head, Use, converted},
        storage,
        update::{self, recover},
    },
    model::{Field, View},
};

/// ```text
/// pub fn with_name(mut self, name: impl Into<String>) -> Self {
///     self.name = Into::into(name);
///     self
/// }
/// ```
pub(super) fn with(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let method = field.methods.with.as_ref()?;
    let has_usual_attrs = !method.fallible && field.syntax.attrs.is_empty();
    let head = if has_usual_attrs {
        Head::with_shared_attrs(method, &cx.above_wither)
    } else {
        signature::field_head(cx, method, "Replaces the field.", Use::Updated, field)
    };
    let local = &field.local;
    let argument = field.wither_argument();
    if only_assigns(cx, field) && !argument.into {
        // The usual case, written with as few streams as possible: see `tokens.rs`.
        let clause = bounds::clause_for_owning(cx, None);
        let place = storage::FieldOfSelf(cx, field);
        return Some(quote! {
            #head(mut self, #local: #argument) -> Self #clause {
                #place = #local;
                self
            }
        });
    }
    let parameters = quote!(mut self, #local: #argument);
    let mut value = converted(local, argument.into);
    if field.stripped.is_some() {
        value = quote!(::core::option::Option::Some(#value));
    }
    Some(replacing_method(cx, field, head, &parameters, value))
}

/// ```text
/// pub fn without_email(mut self) -> Self {
///     self.email = None;
///     self
/// }
/// ```
pub(super) fn without(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let method = field.methods.without.as_ref()?;
    let head = signature::field_head(cx, method, "Sets the field to `None`.", Use::Updated, field);
    let value = quote!(::core::option::Option::None);
    Some(replacing_method(cx, field, head, &quote!(mut self), value))
}

/// A method that normalizes `value`, checks it, and puts it in the field.
fn replacing_method(
    cx: &Context<'_>,
    field: &Field<'_>,
    head: Head<'_>,
    parameters: &TokenStream,
    value: TokenStream,
) -> TokenStream {
    let is_const = can_be_const(cx, field);
    let head = head.const_if(is_const);
    let copy_bound = if is_const && matches!(field.view, View::Copied(_)) {
        bounds::bound(field.ty, &quote!(::core::marker::Copy))
    } else {
        None
    };
    let clause = bounds::clause_for_owning(cx, copy_bound);
    let value = calls::normalized(field, &quote!(Self), value);

    if !field.update_can_fail {
        let store = storage::write(cx, &|fields| update::assign(cx, field, fields, &value));
        return quote! {
            #head(#parameters) -> Self #clause {
                #store
                self
            }
        };
    }

    let Context { krate, error, .. } = cx;
    let (error, body) = if cx.record.recovers {
        let rejected = quote!(#krate::Rejected<Self, #error>);
        (rejected, recover::store_or_recover(cx, field, &value))
    } else {
        (error.clone(), update::checked_store(cx, field, &value))
    };
    quote! {
        #head(#parameters) -> ::core::result::Result<Self, #error> #clause {
            #body
        }
    }
}

/// Whether an update of the field is a plain assignment, with nothing before or after it.
fn only_assigns(cx: &Context<'_>, field: &Field<'_>) -> bool {
    let record = cx.record;
    let prepares_value = field.stripped.is_some() || field.is_normalized() || field.update_can_fail;
    let affects_others = !field.dependents.is_empty() || !record.memos.is_empty();
    !prepares_value && !affects_others && !record.is_shared() && !record.is_const
}

/// A `const fn` can overwrite only a value that it knows to need no drop.
fn can_be_const(cx: &Context<'_>, field: &Field<'_>) -> bool {
    if !cx.record.is_const || field.update_can_fail {
        return false;
    }
    for &index in &field.dependents {
        let dependent = &cx.record.fields[index];
        if !needs_no_drop(dependent) || dependent.ty.is_generic() {
            return false;
        }
    }
    needs_no_drop(field)
}

fn needs_no_drop(field: &Field<'_>) -> bool {
    matches!(field.view, View::Value(_) | View::Copied(_)) || field.ty.is_by_value()
}
