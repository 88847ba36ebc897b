//! Applies a patch to a record.

use proc_macro2::TokenStream;
use quote::quote;

use super::{create, patch_type};
use crate::{
    codegen::{
        bounds,
        checks::calls,
        context::Context,
        gates::Gate,
        generics, inner_records,
        locals::{OUTER_ERROR, TRAIL},
        option_docs::Checks,
        signature,
        signature::Use,
        storage,
        tokens::concat,
        update,
    },
    model::{Field, Patch},
};

/// ```text
/// pub fn try_apply(mut self, patch: UserPatch) -> Result<Self, Invalid> {
///     let __patch = patch;
///     if let Some(__new) = __patch.name {
///         self.name = Self::__normalize_0(__new);
///     }
///     if let Err(__error) = Self::__check_0(&self.name) { return Err(__error); }
///     Ok(self)
/// }
/// ```
pub fn apply_method(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let patch = record.patch.as_ref()?;

    // Only a field with a patch of its own is moved out, which a struct with `Drop` does not allow.
    let changes = |fields: &TokenStream| changes_and_checks(cx, fields);
    let statements = if record.has_field(&|field| field.is_patched) {
        storage::rewrite(cx, &changes)
    } else {
        storage::write(cx, &changes)
    };
    let finish = update::finish(cx, patch.apply.fallible);

    let summary = "Changes the fields that `patch` has, after which the checks run once.";
    let head =
        signature::head_with_checks(cx, &patch.apply, summary, Use::Updated, Checks::OfPatch);
    let ty = patch_type(cx, patch);
    let return_type = signature::return_type(cx, quote!(Self), patch.apply.fallible);
    let clause = generics::clause(&apply_bounds(cx));
    // The borrow keeps `mut` from being unused where the patch has no keys.
    Some(quote! {
        #head(mut self, patch: #ty) -> #return_type #clause {
            let __patch = patch;
            let _ = &mut self;
            #statements
            #finish
        }
    })
}

fn apply_bounds(cx: &Context<'_>) -> Vec<TokenStream> {
    inner_records::bounds(cx, Gate::HasPatch, bounds::for_owning(cx))
}

/// Stores the patch's values in `fields`. It then checks and computes the fields in the order in
/// which a constructor does.
fn changes_and_checks(cx: &Context<'_>, fields: &TokenStream) -> TokenStream {
    let record = cx.record;
    let mut statements = Vec::new();
    for field in record.patch_keys() {
        statements.push(change(cx, field, fields));
    }
    for field in record.values() {
        statements.push(check_in_place(cx, field, fields));
    }
    let place_of = |index: usize| storage::moved(fields, &record.fields[index]);
    for field in record.computed() {
        let member = &field.member;
        let value = calls::computed(field, &quote!(Self), &place_of);
        let check = check_in_place(cx, field, fields);
        statements.push(quote!(#fields.#member = #value; #check));
    }
    if let Some(clear) = update::clear_memos(cx, fields) {
        statements.push(clear);
    }
    concat(statements)
}

/// Stores the field's new value, if the patch has one. Only a new value is normalized.
fn change(cx: &Context<'_>, field: &Field<'_>, fields: &TokenStream) -> TokenStream {
    let mut new = quote!(__new);
    if field.is_patched {
        let old = storage::moved(fields, field);
        let apply = apply_trait(cx, field);
        let trail = inner_records::trail(cx, field);
        new = quote!(#apply::__apply(#old, __new, #trail)?);
    }
    let new = calls::normalized(field, &quote!(Self), new);
    let member = &field.member;
    quote! {
        if let ::core::option::Option::Some(__new) = __patch.#member {
            #fields.#member = #new;
        }
    }
}

/// Returns early if the stored field fails its rules.
fn check_in_place(cx: &Context<'_>, field: &Field<'_>, fields: &TokenStream) -> TokenStream {
    let member = &field.member;
    let place = quote!(#fields.#member);
    if !cx.record.packed || field.rules.is_empty() {
        return update::check(field, &place).unwrap_or_default();
    }
    // A packed field cannot be borrowed where it is.
    let check = update::check(field, &quote!(__value));
    quote! {
        let __value = #place;
        #check
        #place = __value;
    }
}

/// `<FieldType as Apply<Error>>`.
pub(super) fn apply_trait(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let error = &cx.error;
    inner_records::qualified(cx, field, Gate::HasPatch, &quote!(Apply<#error>))
}

/// The hidden impl by which an outer record's patch applies this one.
pub(super) fn apply_impl(cx: &Context<'_>, patch: &Patch<'_>) -> TokenStream {
    let Context { support, krate, .. } = cx;
    let can_fail = patch.apply.fallible;
    let apply = patch.apply.ident();
    let call = quote!(Self::#apply(self, __patch));
    let applied = inner_records::outcome_for_outer(cx, &call, can_fail);
    let created = create::body(cx, patch, &quote!(__patch));
    let outcome = quote!(::core::result::Result<Self, #OUTER_ERROR>);
    let items = quote! {
        fn __apply(self, __patch: Self::Patch, #TRAIL: #support::Trail<'_>) -> #outcome {
            #applied
        }

        fn __create(
            __patch: Self::Patch,
            #TRAIL: #support::Trail<'_>
        ) -> ::core::result::Result<#outcome, #krate::Invalid> {
            #created
        }
    };
    let path = quote!(#support::Apply);
    inner_records::impl_for_outer(cx, &path, can_fail, apply_bounds(cx), &items)
}
