//! The patch: a struct with an `Option` of each field that may change.
//!
//! ```text
//! pub struct UserPatch {
//!     pub name: Option<String>,
//!     pub address: Option<<Address as Patchable>::Patch>,   // a field marked `patch`
//! }
//! impl Default for UserPatch { .. }
//! impl Deserialize for UserPatch { .. }                     // read.rs
//! impl User { pub fn try_apply(self, patch: UserPatch) .. } // apply.rs
//!
//! // Hidden, so that `User` can be a `patch` field of another record.
//! impl Patchable for User { type Patch = UserPatch; }
//! impl<__Outer> Apply<__Outer> for User { .. }              // apply.rs, create.rs
//! ```

mod apply;
mod create;
pub mod read;
#[cfg(any(test, feature = "report"))]
mod screen;
mod write;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::{
    attrs, bounds,
    context::Context,
    docs,
    docs::Docs,
    gates::Gate,
    inner_records,
    inner_records::qualified,
    shape::declared_name,
    tokens::{commas, concat, terminated},
};
use crate::{
    lang::names::generated,
    model::{Field, Patch, Trait},
};

pub use self::apply::apply_method;

pub fn items(cx: &Context<'_>) -> Option<TokenStream> {
    let patch = cx.record.patch.as_ref()?;
    Some(concat(vec![
        declaration(cx, patch),
        default_impl(cx, patch),
        read::impls(cx, patch),
        patchable_impl(cx, patch),
        apply::apply_impl(cx, patch),
    ]))
}

/// `UserPatch<'a, T>`.
pub fn patch_type(cx: &Context<'_>, patch: &Patch<'_>) -> TokenStream {
    let name = &patch.name;
    let args = &cx.generics.args;
    quote!(#name #args)
}

/// The type inside the `Option` of the patch's field.
pub fn type_in_patch(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    if !field.is_patched {
        return field.ty.to_token_stream();
    }
    let patchable = qualified(cx, field, Gate::HasPatch, &quote!(Patchable));
    quote_spanned!(generated(field.ty.span())=> #patchable::Patch)
}

/// The declaration of the field that keeps the record's parameters in use, after its attributes.
pub fn marker_field(cx: &Context<'_>) -> Option<TokenStream> {
    if !cx.record.patch_needs_marker() {
        return None;
    }
    let ty = &cx.ty;
    Some(quote!(__record: ::core::marker::PhantomData<fn() -> #ty>))
}

fn declaration(cx: &Context<'_>, patch: &Patch<'_>) -> TokenStream {
    let Context { record, allows, .. } = cx;
    let is_serialized = patch.path(Trait::Serialize).is_some();

    let mut derives = Vec::new();
    for (path, trait_id) in &patch.derives {
        // A schema must describe the keys and not the `Option`s, so its integration writes it.
        if !matches!(trait_id, Some(trait_id) if trait_id.is_ours_on_a_patch()) {
            derives.push(path.to_token_stream());
        }
    }
    let derives = commas(&derives);

    let mut other_attrs = Vec::new();
    if is_serialized {
        other_attrs.push(read::patch_serde(cx, &[]));
    }
    for meta in &patch.attrs {
        other_attrs.push(quote!(#[#meta]));
    }
    let other_attrs = concat(other_attrs);

    let mut fields = Vec::new();
    for field in record.patch_keys() {
        fields.push(patch_field(cx, patch, field));
    }
    if let Some(marker) = marker_field(cx) {
        let skip = is_serialized.then_some(quote!(#[serde(skip)]));
        fields.push(quote!(#[doc(hidden)] #skip pub #marker));
    }
    let fields = terminated(&fields);

    let docs = docs::line(&format!(
        "Changes to a [`{}`], read as a JSON Merge Patch. `None` keeps a field.",
        record.label
    ));
    let hidden = attrs::hidden(record);
    let vis = &record.vis;
    let name = &patch.name;
    let params = &cx.generics.declared;
    let clause = cx.generics.clause(&bounds::sized(cx));
    quote! {
        #docs
        #hidden
        #allows
        #[derive(#derives)]
        #other_attrs
        #vis struct #name #params #clause {
            #fields
        }
    }
}

fn patch_field(cx: &Context<'_>, patch: &Patch<'_>, field: &Field<'_>) -> TokenStream {
    let own = Docs::of(&field.syntax.attrs).with_self_as(&cx.record.label);
    let docs = if own.is_empty() {
        docs::line("The field's new value.")
    } else {
        own.untested()
    };
    let marks = concat(attrs::marks(&field.syntax.attrs));
    let allow = attrs::allow_public_field(&field.label);
    let serde = write::field_attribute(cx, patch, field);
    let vis = &cx.record.vis;
    let name = declared_name(field);
    let ty = type_in_patch(cx, field);
    quote! {
        #docs
        #marks
        #allow
        #serde
        #vis #name ::core::option::Option<#ty>
    }
}

/// The patch that changes nothing. std's derive would ask for `Default` of every parameter.
fn default_impl(cx: &Context<'_>, patch: &Patch<'_>) -> TokenStream {
    let Context { allows, inline, .. } = cx;
    let params = &cx.generics.params;
    let ty = patch_type(cx, patch);
    let clause = cx.generics.clause(&bounds::sized(cx));
    let empty = literal(cx, &|_| quote!(::core::option::Option::None));
    quote! {
        #allows
        #[automatically_derived]
        impl #params ::core::default::Default for #ty #clause {
            #inline
            fn default() -> Self {
                #empty
            }
        }
    }
}

fn patchable_impl(cx: &Context<'_>, patch: &Patch<'_>) -> TokenStream {
    let support = &cx.support;
    let ty = patch_type(cx, patch);
    let items = vec![
        quote!(type Patch = #ty;),
        inner_records::if_shared(cx),
        read::has_key_fn(cx),
        #[cfg(any(test, feature = "report"))]
        screen::screen_fn(cx),
    ];
    let path = quote!(#support::Patchable);
    let implementation = cx.trait_impl(&path, &bounds::sized(cx), &concat(items));
    quote!(#[doc(hidden)] #implementation)
}

/// `Self { .. }` of the patch, with `value` for each of its fields.
fn literal(cx: &Context<'_>, value: &dyn Fn(&Field<'_>) -> TokenStream) -> TokenStream {
    let mut fields = Vec::new();
    for field in cx.record.patch_keys() {
        let member = &field.member;
        let value = value(field);
        fields.push(quote!(#member: #value,));
    }
    if cx.record.patch_needs_marker() {
        fields.push(quote!(__record: ::core::marker::PhantomData));
    }
    let fields = concat(fields);
    quote!(Self { #fields })
}
