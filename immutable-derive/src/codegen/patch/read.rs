//! A patch under serde: the record's own names and functions, and no other key.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::{
    codegen,
    codegen::{context::Context, locals::numbered, patch, shadow::scope, shape::declared_name},
    integrations,
    integrations::serde::{bounds, entries, readable},
    lang::{Rename, names::label},
    model::{Direction, Field, Patch, SerdeAttrs},
};

/// The entries of these names, for a struct in which `Self` is not the record.
pub fn entries_named(cx: &Context<'_>, serde: &SerdeAttrs, names: &[&str]) -> Vec<TokenStream> {
    let mut rename = Rename::new("Self", cx.record.path_as(&cx.record.name));
    let kept = serde
        .entries
        .iter()
        .filter(|entry| names.contains(&entry.name.as_str()));
    kept.map(|entry| entries::moved(entry, &mut rename))
        .collect()
}

/// The `#[serde(..)]` of a struct with the patch's keys.
pub fn patch_serde(cx: &Context<'_>, more: &[TokenStream]) -> TokenStream {
    let kept = entries_named(cx, &cx.record.serde, &["rename_all", "crate", "bound"]);
    quote!(#[serde(#(#kept,)* #(#more,)*)])
}

fn adapter(cx: &Context<'_>, field: &Field<'_>, direction: Direction) -> Option<syn::ExprPath> {
    let mut function = field.serde.function(direction)?;
    syn::visit_mut::VisitMut::visit_expr_path_mut(
        &mut Rename::new("Self", cx.record.path_as(&cx.record.name)),
        &mut function,
    );
    Some(function)
}

/// For `patch(derive(Serialize))`.
pub(super) fn patch_field_writing(
    cx: &Context<'_>,
    field: &Field<'_>,
    patch: &Patch<'_>,
) -> TokenStream {
    let kept = entries_named(cx, &field.serde, &["rename", "flatten", "bound"]);
    let (this, function) = (cx.record.path_as(&patch.name), numbered("write", field));
    let adapter = adapter(cx, field, Direction::Serialize)
        .map(|_| quote!(#this::#function).to_string())
        .into_iter();
    quote!(#[serde(#(#kept,)* #(serialize_with = #adapter,)* skip_serializing_if = "::core::option::Option::is_none")])
}

/// The patch's own functions, which put a field's round the `Option`.
fn patch_adapters(
    cx: &Context<'_>,
    field: &Field<'_>,
    patch: &Patch<'_>,
    read_bounds: &[TokenStream],
) -> TokenStream {
    let (support, serde, ty) = (&cx.support, scope::serde_path(cx), field.ty);
    let read = adapter(cx, field, Direction::Deserialize).map(|function| {
        let name = numbered("read", field);
        quote! {
            fn #name<'de, __D: #serde::Deserializer<'de>>(__input: __D) -> ::core::result::Result<#support::Given<#ty>, __D::Error>
            where #(#read_bounds,)* {
                ::core::result::Result::Ok(#support::Given(::core::option::Option::Some(#function(__input)?)))
            }
        }
    });
    let write = patch.path(crate::model::Trait::Serialize).and(adapter(cx, field, Direction::Serialize)).map(|function| {
        let name = numbered("write", field);
        let given = bounds::given(cx.record, Direction::Serialize);
        quote! {
            fn #name<__S: #serde::Serializer>(__value: &#support::Same<::core::option::Option<#ty>>, __output: __S) -> ::core::result::Result<__S::Ok, __S::Error>
            where #(#given,)* {
                match __value {
                    ::core::option::Option::Some(__value) => #function(__value, __output),
                    ::core::option::Option::None => __output.serialize_none(),
                }
            }
        }
    });
    quote!(#read #write)
}

/// serde reads a struct of `Given`s, which tell an absent key from `null`.
pub(super) fn patch_serde_impls(cx: &Context<'_>, patch: &Patch<'_>) -> TokenStream {
    let Context {
        record,
        support,
        allows,
        ty,
        ..
    } = cx;
    let serde = scope::serde_path(cx);
    let path = record.path_as(&patch.name);
    let declare = |field: &Field<'_>| {
        let kept = entries_named(cx, &field.serde, &["rename", "alias", "flatten", "bound"]);
        let borrowed = bounds::borrowed(field);
        let borrow = (!borrowed.is_empty())
            .then(|| quote!(#(#borrowed)+*).to_string())
            .into_iter();
        let function = numbered("read", field);
        let adapter = adapter(cx, field, Direction::Deserialize)
            .map(|_| quote!(#path::#function).to_string())
            .into_iter();
        let name = declared_name(field);
        let ty = if field.is_patched {
            patch::type_in_patch(cx, field)
        } else {
            readable::readable_type(cx, field, None)
        };
        quote! {
            #[serde(#(#kept,)* #(borrow = #borrow,)* #(deserialize_with = #adapter,)* default = "::core::default::Default::default")]
            #name #support::Given<#ty>
        }
    };
    let fields = record.patch_keys().map(declare);
    let marker = patch::patch_needs_marker(cx)
        .then(|| quote!(#[serde(skip)] __record: ::core::marker::PhantomData<fn() -> #ty>));
    let title = label(&patch.name);
    let attrs = patch_serde(cx, &[quote!(rename = #title), quote!(deny_unknown_fields)]);
    let wire = format_ident!("__Keys");
    let (declared, params, param_list, args) = (
        &cx.generics.declared,
        &cx.generics.params,
        &cx.generics.param_list,
        &cx.generics.args,
    );
    let clause = cx.generics.clause(&codegen::bounds::sized(cx));
    let read_bounds = bounds::given(record, Direction::Deserialize)
        .into_iter()
        .map(|bound| quote!(#bound));
    let borrowed = record
        .patch_keys()
        .flat_map(bounds::borrowed)
        .map(|lifetime| quote!('de: #lifetime));
    let read_bounds: Vec<_> = read_bounds.chain(borrowed).collect();
    let adapters = record
        .patch_keys()
        .map(|field| patch_adapters(cx, field, patch, &read_bounds));
    let readable = (record.is_generic() || !read_bounds.is_empty())
        .then(|| quote!(#wire #args: #serde::Deserialize<'de>));
    let read_clause = cx
        .generics
        .clause(&[codegen::bounds::sized(cx), Vec::from_iter(readable)].concat());
    let this = patch::patch_type(cx, patch);
    let literal = patch::patch_literal(cx, |field| {
        let member = &field.member;
        quote!(__keys.#member.0)
    });
    let mut schemas = Vec::new();
    for generator in integrations::generators() {
        schemas.extend(generator.patch_impls(cx, patch));
    }
    let aliases = readable::readable_aliases(
        cx,
        record.patch_keys().filter(|field| !field.is_patched),
        None,
    );
    quote! {
        #allows
        const _: () = {
            #aliases

            #[derive(#serde::Deserialize)]
            #attrs
            struct #wire #declared #clause { #(#fields,)* #marker }

            impl #params #this #clause { #(#adapters)* }

            #[automatically_derived]
            impl<'de, #param_list> #serde::Deserialize<'de> for #this #read_clause {
                fn deserialize<__D: #serde::Deserializer<'de>>(__input: __D) -> ::core::result::Result<Self, __D::Error> {
                    let __keys = <#wire #args as #serde::Deserialize<'de>>::deserialize(#support::MapOnly(__input))?;
                    ::core::result::Result::Ok(#literal)
                }
            }

            #(#schemas)*
        };
    }
}
