//! `derive(ToSchema)`, for a record and for its patch.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Attribute;

use super::property;
use crate::{
    codegen::{
        context::Context,
        docs::Docs,
        patch,
        shadow::{self, Scope, scope},
    },
    integrations::{
        serde::fields::{SerdeField, serde_field, serde_shadow, shadow_bounds},
        shared::{
            derives::{derive_path, mark_fields_read},
            schema::{self, PATCH_SHADOW},
        },
        utoipa::{INTEGRATION, TO_SCHEMA},
    },
    lang::{attrs::named, names::label},
    model::{Field, Filling, Patch, Role},
    parse::foreign_attrs::Entries,
};

/// The shadow struct with utoipa's derive, and the [`Impls`] that forward to it.
pub fn record_impls(cx: &Context<'_>) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    let scope = Scope::new(record);
    let this = &scope.record;
    let shadow = &scope.shadow;

    let mut fields = Vec::new();
    let mut properties = Vec::new();
    for field in &record.fields {
        let shadow_field = shadow_field(cx, field, &scope);
        if field.is_stored() {
            properties.extend(property::of_record(cx, field, &shadow_field, &scope));
        }
        fields.push(shadow_field);
    }

    let derive = derive_path(cx, TO_SCHEMA, None);
    let entries = record.foreign_attrs.of(&INTEGRATION);
    let attrs = attrs_for_shadow(&record.item.attrs, entries, &scope);
    let attrs = quote!(#[derive(#derive, #support::SerdeAttributes)] #attrs);
    let definition = serde_shadow(cx, &scope, &attrs, &[], &fields);

    let mut bounds = shadow_bounds(cx, &scope);
    let read_fields = mark_fields_read(cx, &scope, &bounds);
    let default = shadow_default(cx, &scope);
    bounds.extend(shadow_has_schema(cx, shadow));
    let impls = Impls {
        params: scope.generics.params.as_ref(),
        ty: this,
        clause: scope.generics.clause(&bounds),
        shadow,
        name: quote!(<#shadow as ::utoipa::ToSchema>::name()),
        outlines: schema::instance_outlines(cx, this),
        properties,
    };
    let impls = impls.generate(cx);
    scope::in_scope(cx, &quote!(#definition #read_fields #default #impls))
}

/// The same for a patch, in which no key is required.
pub fn patch_impls(cx: &Context<'_>, patch: &Patch<'_>, derive: &syn::Path) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    let this = record.path_as(&record.name).into_token_stream();

    let mut attrs = quote!(#[derive(#derive, #support::SerdeAttributes)]);
    if let Some(rename_all) = record.foreign_attrs.of(&INTEGRATION).get("rename_all") {
        attrs.extend(quote!(#[schema(#rename_all)]));
    }
    let definition = schema::patch_shadow(cx, &attrs, &|field| {
        let attrs = named(&field.syntax.attrs, &["schema"]);
        quote!(#(#attrs)*)
    });

    let mut properties = Vec::new();
    for field in record.patch_keys() {
        properties.extend(property::of_patch(cx, field, &this));
    }

    let args = &cx.generics.args;
    let shadow = quote!(#PATCH_SHADOW #args);
    let title = label(&patch.name);
    let bounds = Vec::from_iter(shadow_has_schema(cx, &shadow));
    let impls = Impls {
        params: cx.generics.params.as_ref(),
        ty: &patch::patch_type(cx, patch),
        clause: cx.generics.clause(&bounds),
        shadow: &shadow,
        name: quote!(#support::utoipa::Cow::Borrowed(#title)),
        outlines: schema::instance_outlines(cx, &this),
        properties,
    };
    let impls = impls.generate(cx);
    quote! {
        const _: () = {
            #definition
            #impls
        };
    }
}

/// The impls of a record or a patch.
struct Impls<'i> {
    params: Option<&'i TokenStream>,
    ty: &'i TokenStream,
    clause: Option<TokenStream>,
    shadow: &'i TokenStream,
    /// An expression for the schema's name, to which a generic record's `outlines` may add.
    name: TokenStream,
    outlines: Vec<TokenStream>,
    properties: Vec<TokenStream>,
}

impl Impls<'_> {
    /// `ComposeSchema` is a hidden trait of utoipa. `PartialSchema` follows from it, and utoipa's
    /// derive needs it of a record that is a field in a generic type such as `Vec`.
    ///
    /// ```text
    /// impl ComposeSchema for __Record {
    ///     fn compose(__generics: Vec<Schema>) -> Schema {
    ///         finish(<User as ComposeSchema>::compose(__generics), &[/* the properties */])
    ///     }
    /// }
    ///
    /// impl ToSchema for __Record { /* `name` and `schemas`, from the shadow */ }
    /// ```
    fn generate(&self, cx: &Context<'_>) -> TokenStream {
        let Self {
            params,
            ty,
            clause,
            shadow,
            name,
            outlines,
            properties,
        } = self;
        let support = &cx.support;
        let module = quote!(#support::utoipa);
        quote! {
            #[automatically_derived]
            impl #params ::utoipa::__dev::ComposeSchema for #ty #clause {
                fn compose(__generics: #module::Vec<#module::Schema>) -> #module::Schema {
                    #module::finish(
                        <#shadow as ::utoipa::__dev::ComposeSchema>::compose(__generics),
                        &[#(#properties),*]
                    )
                }
            }

            #[automatically_derived]
            impl #params ::utoipa::ToSchema for #ty #clause {
                fn name() -> #module::Cow<'static, ::core::primitive::str> {
                    #module::name(#name, &[#(#outlines),*])
                }

                fn schemas(__schemas: &mut #module::Vec<(#module::String, #module::Schema)>) {
                    <#shadow as ::utoipa::ToSchema>::schemas(__schemas);
                }
            }
        }
    }
}

/// The bound that a generic record's impls need.
fn shadow_has_schema(cx: &Context<'_>, shadow: &TokenStream) -> Option<TokenStream> {
    if !cx.record.is_generic() {
        return None;
    }
    Some(quote!(#shadow: ::utoipa::ToSchema + ::utoipa::__dev::ComposeSchema))
}

fn shadow_field(cx: &Context<'_>, field: &Field<'_>, scope: &Scope) -> SerdeField {
    let mut shadow_field = serde_field(cx, field, scope);
    let entries = field.foreign_attrs.of(&INTEGRATION);
    shadow_field.attrs = attrs_for_shadow(&field.syntax.attrs, entries, scope);
    if matches!(field.role, Role::Lazy(_)) && !field.serde.has("skip") {
        shadow_field.entries.push(("skip".to_owned(), quote!(skip)));
    }
    shadow_field
}

/// Under a bare `#[schema(default)]`, utoipa calls `Default` on the shadow struct. It has that
/// already if a `#[serde(default)]` on the record makes a whole record.
fn shadow_default(cx: &Context<'_>, scope: &Scope) -> Option<TokenStream> {
    let record = cx.record;
    let entry = record.foreign_attrs.of(&INTEGRATION).get("default")?;
    if !entry.argument.is_empty() || matches!(record.filling, Filling::Record(..)) {
        return None;
    }
    let this = &scope.record;
    let mut bounds = shadow_bounds(cx, scope);
    if record.is_generic() {
        bounds.push(quote!(#this: ::core::default::Default));
    }
    let function = quote!(<#this as ::core::default::Default>::default);
    Some(shadow::default_impl(
        cx,
        scope,
        &function,
        bounds,
        |_, value| value,
    ))
}

/// The attributes that utoipa reads, other than serde's. `entries` are those of its own.
fn attrs_for_shadow(attrs: &[Attribute], entries: &Entries, scope: &Scope) -> TokenStream {
    let mut moved = Vec::new();
    for entry in &entries.0 {
        // What follows `as` is the schema's name and not a type, so it must not be renamed.
        if entry.name == "as" {
            moved.push(entry.to_token_stream());
        } else {
            moved.push(scope.code(entry.to_token_stream()));
        }
    }
    let mut tokens = Docs::of(attrs).tested();
    if !moved.is_empty() {
        tokens.extend(quote!(#[schema(#(#moved),*)]));
    }
    for attr in named(attrs, &["deprecated"]) {
        attr.to_tokens(&mut tokens);
    }
    tokens
}
