//! `derive(ToSchema)`, for a record and for its patch.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{
    attrs,
    key::is_skipped,
    property::{PROPERTY, Properties},
    shadow_struct,
};
use crate::{
    codegen::{context::Context, patch, shadow, shadow::Scope},
    integrations::{
        serde::fields::{SerdeField, serde_field, shadow_bounds},
        shared::{
            derives::mark_fields_read,
            schema,
            schema::{Missing, PATCH_SHADOW},
        },
        utoipa::{SCHEMAS, TO_SCHEMA},
    },
    lang::{
        attrs::{last_name, named},
        names::label,
    },
    model::{ContainerDefault, Field, Patch, Role},
};

/// The shadow struct with utoipa's derive, and the [`Impls`] that forward to it.
pub fn record_impls(cx: &Context<'_>) -> TokenStream {
    let record = cx.record;
    let scope = Scope::new(record);
    let this = &scope.record;
    let shadow = &scope.shadow;

    let generator = Properties {
        cx,
        derive: &SCHEMAS,
        this,
        outline: schema::outline_of,
        moved: &|code| scope.code(code),
    };
    let mut fields = Vec::new();
    let mut properties = Vec::new();
    for field in &record.fields {
        let shadow_field = shadow_field(cx, field, &scope);
        if field.is_stored() && !is_skipped(field) {
            properties.extend(record_property(&generator, field, &shadow_field, &scope));
        }
        fields.push(shadow_field);
    }

    let definition = shadow_struct(cx, &scope, &SCHEMAS, TO_SCHEMA, &fields);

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
    shadow::in_scope(cx, &quote!(#definition #read_fields #default #impls))
}

fn record_property(
    generator: &Properties<'_>,
    field: &Field<'_>,
    shadow_field: &SerdeField,
    scope: &Scope,
) -> Option<TokenStream> {
    let cx = generator.cx;
    let mut statements = TokenStream::new();
    if let Some(missing) = Missing::of(cx, field, shadow_field, scope) {
        // utoipa shows defaults only under a `#[serde(default)]` on the struct.
        let is_shown = matches!(cx.record.container_default, ContainerDefault::EachField);
        statements = generator.describe_default(field, missing, is_shown);
    }
    if field.is_computed() {
        statements.extend(quote! {
            #PROPERTY.is_read_only = true;
            #PROPERTY.is_required = ::core::option::Option::Some(false);
        });
    }
    generator.of(field, &statements)
}

/// As for a record, but no key of a patch is required.
pub fn patch_impls(cx: &Context<'_>, patch: &Patch<'_>, derive: &syn::Path) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    let this = record.path_as(&record.name).into_token_stream();

    let mut attrs = quote!(#[derive(#derive, #support::SerdeAttributes)]);
    if let Some(rename_all) = record.foreign_attrs.of(&SCHEMAS).get("rename_all") {
        attrs.extend(quote!(#[schema(#rename_all)]));
    }
    let field_attrs = |field: &Field<'_>| {
        let attrs = named(&field.syntax.attrs, &["schema"]);
        quote!(#(#attrs)*)
    };
    // utoipa's derive does not compile for a map of `Option`s of a type that has a schema of its
    // own. So it describes the map itself, and we allow `null` in the result.
    let definition = schema::patch_shadow(cx, &attrs, &field_attrs, is_merged_map);

    let generator = Properties {
        cx,
        derive: &SCHEMAS,
        this: &this,
        outline: schema::outline_in_patch,
        moved: &|code| code,
    };
    let optional_with_no_default = quote! {
        #PROPERTY.is_required = ::core::option::Option::Some(false);
        #PROPERTY.default = ::core::option::Option::Some(::core::option::Option::None);
    };
    let mut properties = Vec::new();
    for field in record.patch_keys() {
        let mut statements = optional_with_no_default.clone();
        if is_merged_map(field) {
            statements.extend(quote!(#PROPERTY.allows_null_values = true;));
        }
        properties.extend(generator.of(field, &statements));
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
        let schema = quote!(::utoipa::openapi::RefOr<::utoipa::openapi::Schema>);
        quote! {
            #[automatically_derived]
            impl #params ::utoipa::__dev::ComposeSchema for #ty #clause {
                fn compose(__generics: #module::Vec<#schema>) -> #schema {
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

                fn schemas(__schemas: &mut #module::Vec<(#module::String, #schema)>) {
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
    shadow_field.attrs = attrs::for_shadow(&field.syntax.attrs, &SCHEMAS, scope);
    if matches!(field.role, Role::Lazy(_)) && !field.serde.has("skip") {
        shadow_field.add_entry("skip", quote!(skip));
    }
    shadow_field
}

/// Under a bare `#[schema(default)]`, utoipa calls `Default` on the shadow struct. It has that
/// already if a `#[serde(default)]` on the record makes a whole record.
fn shadow_default(cx: &Context<'_>, scope: &Scope) -> Option<TokenStream> {
    let record = cx.record;
    let entry = record.foreign_attrs.of(&SCHEMAS).get("default")?;
    if !entry.argument.is_empty()
        || matches!(record.container_default, ContainerDefault::Record(..))
    {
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
        &|_, value| value,
    ))
}

/// Whether the field is marked `patch`, and its type as written is a map.
fn is_merged_map(field: &Field<'_>) -> bool {
    let inner = schema::without_options_and_boxes(field.ty);
    let is_index_map = inner
        .path()
        .is_some_and(|path| last_name(path) == "IndexMap");
    field.is_patched && (is_index_map || inner.is_std(&["BTreeMap", "HashMap"]))
}
