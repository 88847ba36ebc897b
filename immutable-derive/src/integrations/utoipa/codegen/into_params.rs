//! `derive(IntoParams)`: each field is a query or path parameter.

use proc_macro2::TokenStream;
use quote::quote;

use super::{attrs, key::is_skipped, property::Properties, shadow_struct};
use crate::{
    codegen::{context::Context, shadow, shadow::Scope},
    integrations::{
        serde::fields::{SerdeField, serde_field, shadow_bounds},
        shared::{
            derives::mark_fields_read,
            schema::{self, Missing},
        },
        utoipa::{INTO_PARAMS, PARAMETERS},
    },
    model::{ContainerDefault, Field},
};

/// For `struct Paging { #[immutable(range = 1..=100)] size: u32 }`, inside the shadow's scope:
///
/// ```text
/// #[derive(utoipa::IntoParams)]
/// struct Paging { size: u32 }
///
/// impl IntoParams for __Record {
///     fn into_params(__location: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
///         finish_params(<Paging as IntoParams>::into_params(__location), &[/* the properties */])
///     }
/// }
/// ```
pub fn record_impl(cx: &Context<'_>) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    let scope = Scope::new(record);
    let this = &scope.record;
    let shadow = &scope.shadow;

    let generator = Properties {
        cx,
        derive: &PARAMETERS,
        this,
        outline: schema::outline_of,
        moved: &|code| scope.code(code),
    };
    let mut fields = Vec::new();
    let mut properties = Vec::new();
    for field in &record.fields {
        let mut shadow_field = serde_field(cx, field, &scope);
        shadow_field.attrs = attrs::for_shadow(&field.syntax.attrs, &PARAMETERS, &scope);
        if !field.is_value() {
            // A client cannot give this field, so it is no parameter.
            shadow_field.add_entry("skip", quote!(skip));
        } else if !is_skipped(field) {
            let default = describe_default(&generator, field, &shadow_field, &scope);
            properties.extend(generator.of(field, &default));
        }
        fields.push(shadow_field);
    }

    let definition = shadow_struct(cx, &scope, &PARAMETERS, INTO_PARAMS, &fields);

    let mut bounds = shadow_bounds(cx, &scope);
    let read_fields = mark_fields_read(cx, &scope, &bounds);
    if record.is_generic() {
        bounds.push(quote!(#shadow: ::utoipa::IntoParams));
        if matches!(record.container_default, ContainerDefault::Record(..)) {
            bounds.push(quote!(#shadow: ::core::default::Default));
        }
    }
    let params = &scope.generics.params;
    let clause = scope.generics.clause(&bounds);
    let path = quote!(::utoipa::openapi::path);
    let items = quote! {
        #definition
        #read_fields

        #[automatically_derived]
        impl #params ::utoipa::IntoParams for #this #clause {
            fn into_params(
                __location: impl ::core::ops::Fn() -> ::core::option::Option<#path::ParameterIn>
            ) -> #support::utoipa::Vec<#path::Parameter> {
                #support::utoipa::finish_params(
                    <#shadow as ::utoipa::IntoParams>::into_params(__location),
                    &[#(#properties),*]
                )
            }
        }
    };
    shadow::in_scope(cx, &items)
}

/// utoipa shows no default for a parameter. We show the field's `default = ..` if a missing key
/// gets it, and, as a schema does, every value that a `#[serde(default)]` on the record gives.
fn describe_default(
    generator: &Properties<'_>,
    field: &Field<'_>,
    shadow_field: &SerdeField,
    scope: &Scope,
) -> TokenStream {
    let cx = generator.cx;
    let filling = &cx.record.container_default;
    if let Some(missing) = Missing::of(cx, field, shadow_field, scope) {
        let gets_our_default = field.has_free_default() && field.is_filled_alone(filling);
        let is_shown = gets_our_default || !matches!(filling, ContainerDefault::None);
        return generator.describe_default(field, missing, is_shown);
    }
    if !matches!(filling, ContainerDefault::Record(..)) {
        return TokenStream::new();
    }
    let shadow = &scope.shadow;
    let member = &field.member;
    let value = quote!(<#shadow as ::core::default::Default>::default().#member);
    generator.describe_default(field, Missing::with_value(cx, field, value, scope), true)
}
