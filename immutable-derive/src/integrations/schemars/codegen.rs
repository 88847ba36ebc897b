//! `derive(JsonSchema)`: schemars describes the shadow struct, and a `transform` on each of its
//! fields adds that field's rules.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Attribute;

use super::{JSON_SCHEMA, adapter::Adapter};
use crate::{
    codegen::{context::Context, docs::Docs, patch, shadow, shadow::Scope},
    integrations::{
        Generator,
        serde::{
            entries,
            fields::{SerdeField, serde_field, serde_shadow, shadow_bounds},
        },
        shared::{
            derives::{derive_path, mark_fields_read},
            schema,
            schema::{Missing, PATCH_SHADOW},
        },
    },
    lang::{attrs::named, names::label},
    model::{Field, Patch, Record, Rule, SerdeAttrs},
};

pub struct Schemars;

impl Generator for Schemars {
    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        if cx.record.derives.has(JSON_SCHEMA) {
            record_impl(cx)
        } else {
            TokenStream::new()
        }
    }

    fn patch_impls(&self, cx: &Context<'_>, patch: &Patch<'_>) -> Option<TokenStream> {
        let derive = patch.path(JSON_SCHEMA)?;
        Some(patch_impl(cx, patch, derive))
    }
}

/// For `struct User { #[immutable(len = 1..)] name: String }`, inside the shadow's scope:
///
/// ```text
/// #[derive(schemars::JsonSchema)]
/// struct User {
///     #[schemars(transform = (|__schema| { add_rules(__schema, &__Record::__outline_0()); }))]
///     name: String,
/// }
///
/// impl JsonSchema for __Record {
///     schema_of!(User, true, []);
/// }
/// ```
fn record_impl(cx: &Context<'_>) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    let scope = Scope::new(record);
    let this = &scope.record;
    let shadow = &scope.shadow;

    let mut fields = Vec::new();
    for field in &record.fields {
        fields.push(shadow_field(cx, field, &scope));
    }
    let derive = derive_path(cx, JSON_SCHEMA, renamed_crate(record));
    let attrs = attrs_for_shadow(&record.item.attrs, &scope);
    let definition = serde_shadow(cx, &scope, &quote!(#[derive(#derive)] #attrs), &[], &fields);

    let mut bounds = shadow_bounds(cx, &scope);
    let read_fields = mark_fields_read(cx, &scope, &bounds);
    if record.is_generic() {
        bounds.push(quote!(#shadow: #support::schemars::JsonSchema));
    }
    let params = &scope.generics.params;
    let clause = scope.generics.clause(&bounds);
    let may_be_a_map_key = record.only_value().is_some_and(Field::is_outlined);
    let outlines = schema::instance_outlines(cx, this);
    let items = quote! {
        #definition
        #read_fields

        #[automatically_derived]
        impl #params #support::schemars::JsonSchema for #this #clause {
            #support::schemars::schema_of!(#shadow, #may_be_a_map_key, [#(#outlines),*]);
        }
    };
    shadow::in_scope(cx, &items)
}

/// The path in `#[schemars(crate = "..")]`.
fn renamed_crate(record: &Record<'_>) -> Option<syn::Path> {
    let path = record
        .foreign_attrs
        .of(&super::INTEGRATION)
        .value("crate")?;
    let path: syn::LitStr = syn::parse2(path).ok()?;
    path.parse_with(syn::Path::parse_mod_style).ok()
}

/// The field with the user's attributes, and a `transform` for what schemars does not know.
fn shadow_field(cx: &Context<'_>, field: &Field<'_>, scope: &Scope) -> SerdeField {
    let support = &cx.support;
    let mut shadow_field = serde_field(cx, field, scope);

    let mut steps = Vec::new();
    steps.extend(add_rules(
        cx,
        field,
        schema::outline_of(field, &scope.record),
    ));
    if let Some(missing) = Missing::of(cx, field, &shadow_field, scope) {
        steps.extend(correct_default(cx, field, missing));
    }
    if field.is_computed() {
        steps.push(quote!(#support::schemars::set_read_only(__schema);));
    }

    let attrs = attrs_for_shadow(&field.syntax.attrs, scope);
    let transform = transform_attr(cx, &steps);
    shadow_field.attrs = quote!(#attrs #transform);
    shadow_field
}

/// schemars shows a default as it is written. These statements make the key required if the default
/// fails the field's rules, and show the default as the normalizers leave it.
fn correct_default(cx: &Context<'_>, field: &Field<'_>, missing: Missing) -> Option<TokenStream> {
    if missing.fails_rules.is_none() && !field.is_normalized() {
        return None;
    }
    let support = &cx.support;
    let mut statements = missing.bind_value;
    if let Some(fails_rules) = &missing.fails_rules {
        statements.extend(quote! {
            if #fails_rules {
                #support::schemars::set_required(__schema, true);
            }
        });
    }
    if field.is_normalized() {
        let json = &missing.json;
        statements.extend(quote!(#support::schemars::replace_default(__schema, #json);));
    }
    Some(statements)
}

/// As for the record, but no key is required.
///
/// ```text
/// const _: () = {
///     #[derive(JsonSchema)]
///     #[schemars(rename = "UserPatch")]
///     struct __Shadow {
///         #[schemars(transform = (|__schema| { add_rules(..); set_required(__schema, false); }))]
///         name: String,
///     }
///
///     impl JsonSchema for UserPatch {
///         schema_of!(__Shadow, false, []);
///     }
/// };
/// ```
fn patch_impl(cx: &Context<'_>, patch: &Patch<'_>, derive: &syn::Path) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    let this = record.path_as(&record.name).into_token_stream();
    let title = label(&patch.name);
    let attrs = quote!(#[derive(#derive)] #[schemars(rename = #title)]);
    let definition = schema::patch_shadow(
        cx,
        &attrs,
        &|field| patch_field_attrs(cx, field, &this),
        |_| false,
    );
    let mut adapter_items = TokenStream::new();
    for field in record.patch_keys() {
        adapter_items.extend(Adapter::of(record, field).items(cx, field));
    }

    let params = &cx.generics.params;
    let args = &cx.generics.args;
    let mut bounds = Vec::new();
    if record.is_generic() {
        bounds.push(quote!(#PATCH_SHADOW #args: #support::schemars::JsonSchema));
    }
    let clause = cx.generics.clause(&bounds);
    let patch_type = patch::patch_type(cx, patch);
    let outlines = schema::instance_outlines(cx, &this);
    quote! {
        const _: () = {
            #definition
            #adapter_items

            #[automatically_derived]
            impl #params #support::schemars::JsonSchema for #patch_type #clause {
                #support::schemars::schema_of!(#PATCH_SHADOW #args, false, [#(#outlines),*]);
            }
        };
    }
}

fn patch_field_attrs(cx: &Context<'_>, field: &Field<'_>, this: &TokenStream) -> TokenStream {
    let support = &cx.support;
    let mut attrs = Adapter::of(cx.record, field).attr(cx, field);
    // Under `patch`, the user's attributes describe the inner record and not its patch.
    if !field.is_patched {
        for attr in named(&field.syntax.attrs, &["schemars"]) {
            attr.to_tokens(&mut attrs);
        }
    }
    let mut steps = Vec::new();
    steps.extend(add_rules(cx, field, schema::outline_in_patch(field, this)));
    steps.push(quote!(#support::schemars::set_required(__schema, false);));
    attrs.extend(transform_attr(cx, &steps));
    attrs
}

/// The statement that adds the field's rules. There is none if no rule has a keyword, because any
/// `transform` makes schemars give a transparent record a definition of its own.
fn add_rules(
    cx: &Context<'_>,
    field: &Field<'_>,
    outline: Option<TokenStream>,
) -> Option<TokenStream> {
    if !Rule::any(&field.rules, |facts| facts.has_schema_keyword) {
        return None;
    }
    let support = &cx.support;
    let outline = outline?;
    Some(quote!(#support::schemars::add_rules(__schema, &#outline);))
}

/// An attribute that runs `steps` on a field's schema, which they know as `__schema`.
fn transform_attr(cx: &Context<'_>, steps: &[TokenStream]) -> Option<TokenStream> {
    if steps.is_empty() {
        return None;
    }
    let support = &cx.support;
    Some(quote! {
        #[schemars(transform = (|__schema: &mut #support::schemars::Schema| {
            #(#steps)*
        }))]
    })
}

/// The attributes that schemars reads, other than serde's. Its own are written like serde's, with
/// code in strings, so they move into the shadow's scope in the same way.
fn attrs_for_shadow(attrs: &[Attribute], scope: &Scope) -> TokenStream {
    let mut tokens = Docs::of(attrs).untested();
    let own = SerdeAttrs::parse_named(attrs, "schemars");
    for entry in &own.entries {
        let entry = entries::moved(entry, &mut scope.rename.clone());
        tokens.extend(quote!(#[schemars(#entry)]));
    }
    for attr in &own.malformed {
        attr.to_tokens(&mut tokens);
    }
    for attr in named(attrs, &["deprecated", "validate", "garde"]) {
        attr.to_tokens(&mut tokens);
    }
    tokens
}
