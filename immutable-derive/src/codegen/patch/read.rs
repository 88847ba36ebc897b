//! The patch's `Deserialize`: the record's own keys and serde functions, and no other key.
//!
//! serde would read `null` as an absent `Option`. So it reads a struct of `Given`s, which tell the
//! two apart, and we move those into the patch.
//!
//! ```text
//! #[derive(Deserialize)]
//! #[serde(rename = "UserPatch", deny_unknown_fields)]
//! struct __Keys {
//!     #[serde(default = "Default::default")]
//!     name: Given<String>,
//! }
//!
//! impl<'de> Deserialize<'de> for UserPatch {
//!     fn deserialize<__D: Deserializer<'de>>(__input: __D) -> Result<Self, __D::Error> {
//!         let __keys = __Keys::deserialize(MapOnly(__input))?;
//!         Ok(Self { name: __keys.name.0 })
//!     }
//! }
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{ExprPath, visit_mut::VisitMut};

use super::{literal, marker_field, patch_type, type_in_patch, write};
use crate::{
    codegen::{
        bounds,
        context::Context,
        gates,
        gates::Gate,
        inner_records::qualified,
        locals::{DESERIALIZER, numbered},
        shape::declared_name,
        tokens::{concat, terminated},
    },
    integrations,
    integrations::serde::{deserialize_fn, entries, readable, serde_path},
    lang::names::label,
    model::{Direction, Field, Patch, SerdeAttrs},
};

/// The patch's `Deserialize`, the functions that its serde attributes name, and its schemas.
pub(super) fn impls(cx: &Context<'_>, patch: &Patch<'_>) -> TokenStream {
    let read_bounds = read_bounds(cx);
    let mut items = Vec::new();
    let mut adapters = vec![write::plain_adapter(cx, patch).unwrap_or_default()];
    for field in cx.record.patch_keys() {
        if !field.is_patched {
            items.push(readable::aliases(cx, field, None));
        }
        adapters.push(adapter(cx, field, &read_bounds).unwrap_or_default());
        adapters.push(write::adapter(cx, patch, field).unwrap_or_default());
    }
    items.push(keys_struct(cx, patch));

    let params = &cx.generics.params;
    let ty = patch_type(cx, patch);
    let clause = cx.generics.clause(&bounds::sized(cx));
    let adapters = concat(adapters);
    items.push(quote! {
        impl #params #ty #clause {
            #adapters
        }
    });
    items.push(deserialize_impl(cx, patch, !read_bounds.is_empty()));
    for &generator in &integrations::generators() {
        items.push(generator.patch_impls(cx, patch).unwrap_or_default());
    }

    let allows = &cx.allows;
    let items = concat(items);
    quote! {
        #allows
        const _: () = {
            #items
        };
    }
}

fn keys_struct(cx: &Context<'_>, patch: &Patch<'_>) -> TokenStream {
    let mut fields = Vec::new();
    for field in cx.record.patch_keys() {
        fields.push(key_field(cx, patch, field));
    }
    if let Some(marker) = marker_field(cx) {
        fields.push(quote!(#[serde(skip)] #marker));
    }
    let title = label(&patch.name);
    let mut entries = vec![quote!(rename = #title)];
    if cx.record.has_field(&|field| is_flattened(cx, field)) {
        let Context { support, ty, .. } = cx;
        fields.push(quote! {
            #[serde(flatten, bound = "")]
            __rest: #support::NoOtherKeys<#ty>
        });
    } else {
        entries.push(quote!(deny_unknown_fields));
    }
    let fields = terminated(&fields);
    let attrs = patch_serde(cx, &entries);
    let serde = serde_path(cx);
    let params = &cx.generics.declared;
    let clause = cx.generics.clause(&bounds::sized(cx));
    quote! {
        #[derive(#serde::Deserialize)]
        #attrs
        struct __Keys #params #clause {
            #fields
        }
    }
}

fn key_field(cx: &Context<'_>, patch: &Patch<'_>, field: &Field<'_>) -> TokenStream {
    let mut entries = entries_named(cx, &field.serde, &["rename", "alias", "flatten", "bound"]);
    // Inside `Given`, serde cannot see that a `&str` borrows.
    if let Some(borrow) = entries::borrow(&field.borrowed_lifetimes()) {
        entries.push(borrow);
    }
    if serde_function(cx, field, Direction::Deserialize).is_some() {
        let this = cx.record.path_as(&patch.name);
        let function = numbered("read", field);
        let path = quote!(#this::#function).to_string();
        entries.push(quote!(deserialize_with = #path));
    }
    let entries = terminated(&entries);
    let support = &cx.support;
    let name = declared_name(field);
    if is_flattened(cx, field) {
        let ty = gates::gated_field(cx, field, Gate::HasPatch);
        return quote! {
            #[serde(#entries)]
            #name #support::Flattened<#ty>
        };
    }
    let ty = if field.is_patched {
        type_in_patch(cx, field)
    } else {
        readable::readable_type(cx, field, None)
    };
    // A bare `default` would make serde ask for `Default` of the type's parameters.
    quote! {
        #[serde(#entries default = "::core::default::Default::default")]
        #name #support::Given<#ty>
    }
}

/// Whether the patch has the keys of this field's own patch. See `flatten.rs` in `immutable-core`.
fn is_flattened(cx: &Context<'_>, field: &Field<'_>) -> bool {
    field.is_patched && field.serde.has("flatten") && cx.record.has_patch_key(field)
}

/// ```text
/// fn __has_key(__key: &str) -> bool {
///     if __key == "name" { return true; }
///     if <Option<Geo> as Patchable>::__has_key(__key) { return true; }
///     false
/// }
/// ```
pub(super) fn has_key_fn(cx: &Context<'_>) -> TokenStream {
    let mut tests = Vec::new();
    if cx.record.has_field(&|field| is_flattened(cx, field)) {
        tests.push(deny_withheld_keys(cx));
    }
    for field in cx.record.patch_keys() {
        if is_flattened(cx, field) {
            let patchable = qualified(cx, field, Gate::HasPatch, &quote!(Patchable));
            tests.push(quote!(if #patchable::__has_key(__key) { return true; }));
            continue;
        }
        let mut keys = field.serde.aliases();
        keys.push(cx.record.key(field, Direction::Deserialize));
        for key in &keys {
            tests.push(quote!(if __key == #key { return true; }));
        }
    }
    let tests = concat(tests);
    quote! {
        fn __has_key(__key: &::core::primitive::str) -> ::core::primitive::bool {
            #tests
            false
        }
    }
}

/// A flattened map takes any key. It must not take that of a field which the patch leaves out, or
/// the record would be written with that key twice.
///
/// ```text
/// if __key == "id" { return false; }
/// ```
fn deny_withheld_keys(cx: &Context<'_>) -> TokenStream {
    let mut tests = Vec::new();
    for field in &cx.record.fields {
        let has_own_key = field.is_stored()
            && !field.serde.has("flatten")
            && !field.serde.skips(Direction::Deserialize);
        if !has_own_key || cx.record.has_patch_key(field) {
            continue;
        }
        let mut keys = field.serde.aliases();
        keys.push(cx.record.key(field, Direction::Deserialize));
        for key in &keys {
            tests.push(quote!(if __key == #key { return false; }));
        }
    }
    concat(tests)
}

fn deserialize_impl(cx: &Context<'_>, patch: &Patch<'_>, has_read_bounds: bool) -> TokenStream {
    let support = &cx.support;
    let serde = serde_path(cx);
    let args = &cx.generics.args;
    let mut bounds = bounds::sized(cx);
    if cx.record.is_generic() || has_read_bounds {
        bounds.push(quote!(__Keys #args: #serde::Deserialize<'de>));
    }
    let value = literal(cx, &|field| {
        let member = &field.member;
        quote!(__keys.#member.0)
    });
    let body = quote! {
        let __keys = <__Keys #args as #serde::Deserialize<'de>>::deserialize(
            #support::MapOnly(#DESERIALIZER)
        )?;
        ::core::result::Result::Ok(#value)
    };
    let function = deserialize_fn(cx, &body);
    let params = &cx.generics.param_list;
    let ty = patch_type(cx, patch);
    let clause = cx.generics.clause(&bounds);
    quote! {
        #[automatically_derived]
        impl<'de, #params> #serde::Deserialize<'de> for #ty #clause {
            #function
        }
    }
}

/// What the user's `deserialize_with` functions may rely on.
fn read_bounds(cx: &Context<'_>) -> Vec<TokenStream> {
    let mut bounds = Vec::new();
    for predicate in &cx.record.serde_bounds(Direction::Deserialize) {
        bounds.push(predicate.to_token_stream());
    }
    for field in cx.record.patch_keys() {
        for lifetime in &field.borrowed_lifetimes() {
            bounds.push(quote!('de: #lifetime));
        }
    }
    bounds
}

/// For a field with `deserialize_with = "f"`: a function that puts what `f` reads in a `Given`.
fn adapter(cx: &Context<'_>, field: &Field<'_>, bounds: &[TokenStream]) -> Option<TokenStream> {
    let function = serde_function(cx, field, Direction::Deserialize)?;
    let support = &cx.support;
    let serde = serde_path(cx);
    let name = numbered("read", field);
    let ty = field.ty;
    let bounds = terminated(bounds);
    Some(quote! {
        fn #name<'de, __D: #serde::Deserializer<'de>>(
            __input: __D
        ) -> ::core::result::Result<#support::Given<#ty>, __D::Error>
        where
            #bounds
        {
            ::core::result::Result::Ok(
                #support::Given(::core::option::Option::Some(#function(__input)?))
            )
        }
    })
}

/// The field's own function for reading or for writing, if it has one.
pub(super) fn serde_function(
    cx: &Context<'_>,
    field: &Field<'_>,
    direction: Direction,
) -> Option<ExprPath> {
    let mut function = field.serde.function(direction)?;
    entries::self_as_record(cx.record).visit_expr_path_mut(&mut function);
    Some(function)
}

/// The user's entries that have one of these names, for a struct with the patch's keys.
pub fn entries_named(cx: &Context<'_>, serde: &SerdeAttrs, names: &[&str]) -> Vec<TokenStream> {
    let mut rename = entries::self_as_record(cx.record);
    let mut kept = Vec::new();
    for entry in &serde.entries {
        if names.contains(&entry.name.as_str()) {
            kept.push(entries::moved(entry, &mut rename));
        }
    }
    kept
}

/// The `#[serde(..)]` of a struct with the patch's keys, with `more` entries added.
pub fn patch_serde(cx: &Context<'_>, more: &[TokenStream]) -> TokenStream {
    let mut entries = entries_named(cx, &cx.record.serde, &["rename_all", "crate", "bound"]);
    entries.extend_from_slice(more);
    let entries = terminated(&entries);
    quote!(#[serde(#entries)])
}
