//! Applies a patch to a record.

use proc_macro2::TokenStream;
use quote::quote;

use super::{create, patch_type};
use crate::{
    codegen::{
        bounds,
        checks::calls,
        construct,
        construct::{Site, Source},
        context::Context,
        gates::Gate,
        generics, inner_records,
        locals::{OUTER_ERROR, TRAIL},
        option_docs::Checks,
        signature,
        signature::Use,
        storage,
        storage::Opened,
        tokens::concat,
    },
    model::{Field, Patch},
};

/// ```text
/// pub fn try_apply(mut self, patch: UserPatch) -> Result<Self, Invalid> {
///     let __patch = patch;
///     let name = match __patch.name {
///         Some(__new) => Self::__normalize_0(__new),
///         None => self.name,
///     };
///     // The steps of `construct`, which end in:
///     self.name = name;
///     Ok(self)
/// }
/// ```
pub fn apply_method(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let patch = record.patch.as_ref()?;

    let Opened {
        receiver,
        statements,
        fields,
    } = storage::open_self(cx);
    let mut statements = vec![statements];
    for field in record.values() {
        let local = &field.local;
        let value = merged(cx, field, &fields);
        statements.push(quote!(let #local = #value;));
    }
    let body = construct::body(cx, &Site::updating_self(), &|_| Source::NormalizedLocal);
    statements.push(as_result_of_apply(cx, patch, &body));
    let statements = concat(statements);

    let summary = "Changes the fields that `patch` has, after which the checks run once.";
    let head =
        signature::head_with_checks(cx, &patch.apply, summary, Use::Updated, Checks::OfPatch);
    let ty = patch_type(cx, patch);
    let return_type = signature::return_type(cx, quote!(Self), patch.apply.fallible);
    let clause = generics::clause(&apply_bounds(cx));
    // A field's variable may be called `patch` too.
    Some(quote! {
        #head(#receiver, patch: #ty) -> #return_type #clause {
            let __patch = patch;
            #statements
        }
    })
}

fn apply_bounds(cx: &Context<'_>) -> Vec<TokenStream> {
    inner_records::bounds(cx, Gate::HasPatch, bounds::for_owning(cx))
}

/// The field's value after the patch. Only a new value is normalized.
fn merged(cx: &Context<'_>, field: &Field<'_>, fields: &TokenStream) -> TokenStream {
    let old = storage::moved(fields, field);
    if !cx.record.has_patch_key(field) {
        return old;
    }
    let mut new = quote!(__new);
    if field.is_patched {
        let apply = apply_trait(cx, field);
        let trail = inner_records::trail(cx, field);
        new = quote!(#apply::__apply(#old, __new, #trail)?);
    }
    let new = calls::normalized(field, &quote!(Self), new);
    let member = &field.member;
    quote! {
        match __patch.#member {
            ::core::option::Option::Some(__new) => #new,
            ::core::option::Option::None => #old,
        }
    }
}

/// `<FieldType as Apply<Error>>`.
pub(super) fn apply_trait(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let error = &cx.error;
    inner_records::qualified(cx, field, Gate::HasPatch, &quote!(Apply<#error>))
}

/// A body from `construct`, with the type that `apply` returns. An inner record's patch can fail
/// even where this record has no checks.
pub(super) fn as_result_of_apply(
    cx: &Context<'_>,
    patch: &Patch<'_>,
    body: &TokenStream,
) -> TokenStream {
    let needs_ok = patch.apply.fallible && !cx.record.can_fail;
    signature::success(quote!({ #body }), needs_ok)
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
