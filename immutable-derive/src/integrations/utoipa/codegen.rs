//! `derive(ToSchema)`: utoipa describes the shadow, and each field's rules are then added under its key.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Attribute;

use super::TO_SCHEMA;
use crate::{
    codegen::{
        context::Context,
        docs::Docs,
        patch, shadow,
        shadow::{Scope, scope},
    },
    integrations::{
        Generator,
        serde::fields::{SerdeField, serde_field, serde_shadow, shadow_bounds},
        shared::{
            derives::{derive_path, mark_fields_read},
            schema,
            schema::Missing,
        },
    },
    lang::{attrs::named, names::label},
    model::{Direction, Field, Filling, Patch, Role, SerdeAttrs, renamed},
    parse::foreign_attrs::Entries,
};

pub struct Utoipa;

impl Generator for Utoipa {
    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        utoipa_impl(cx).unwrap_or_default()
    }

    fn patch_impls(&self, cx: &Context<'_>, patch: &Patch<'_>) -> Option<TokenStream> {
        patch_utoipa_impl(cx, patch)
    }
}

fn entries(attrs: &[Attribute]) -> Entries {
    Entries::of(attrs, &["schema"])
}

/// What utoipa reads of an item, serde's attributes aside. The name after `as` is no type.
fn described(attrs: &[Attribute], scope: &Scope) -> TokenStream {
    let docs = Docs::of(attrs).tested();
    let own = entries(attrs).0.into_iter().map(|entry| {
        if entry.name == "as" {
            quote!(#entry)
        } else {
            scope.code(quote!(#entry))
        }
    });
    let own: Vec<TokenStream> = own.collect();
    let own = (!own.is_empty()).then(|| quote!(#[schema(#(#own),*)]));
    let deprecated = named(attrs, &["deprecated"]);
    quote!(#docs #own #(#deprecated)*)
}

fn utoipa_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    record.derives.span(TO_SCHEMA)?;
    let scope = Scope::new(record);
    let Scope {
        record: this,
        shadow,
        ..
    } = &scope;
    let declare = |field: &Field<'_>| {
        let mut shadow = SerdeField {
            attrs: described(&field.syntax.attrs, &scope),
            ..serde_field(cx, field, &scope)
        };
        if matches!(field.role, Role::Lazy(_)) && !field.serde.has("skip") {
            shadow.entries.push(("skip".to_owned(), quote!(skip)));
        }
        shadow
    };
    let fields: Vec<SerdeField> = record.fields.iter().map(declare).collect();
    let (derive, attrs) = (
        derive_path(cx, TO_SCHEMA, None),
        described(&record.item.attrs, &scope),
    );
    let definition = serde_shadow(
        cx,
        &scope,
        &quote!(#[derive(#derive, #support::SerdeAttributes)] #attrs),
        &[],
        &fields,
    );
    let mut bounds = shadow_bounds(cx, &scope);
    let is_read = mark_fields_read(cx, &scope, &bounds);
    let shows_default = entries(&record.item.attrs)
        .get("default")
        .is_some_and(|entry| entry.argument.is_empty());
    let default = (shows_default && !matches!(record.filling, Filling::Record(..))).then(|| {
        let bounds = bounds.iter().cloned().chain(
            record
                .is_generic()
                .then(|| quote!(#this: ::core::default::Default)),
        );
        shadow::default_impl(
            cx,
            &scope,
            &quote!(<#this as ::core::default::Default>::default),
            bounds.collect(),
            |_, value| value,
        )
    });
    let properties = record.stored().filter_map(|field| {
        let missing = schema::missing(cx, field, &fields[field.index], &scope).map(|missing| missing_property(cx, field, missing));
        let computed = field.is_computed().then(|| quote!(__property.is_read_only = true; __property.is_required = ::core::option::Option::Some(false);));
        property(cx, field, this, &quote!(#missing #computed))
    });
    bounds.extend(
        record
            .is_generic()
            .then(|| quote!(#shadow: ::utoipa::ToSchema + ::utoipa::__dev::ComposeSchema)),
    );
    let (params, clause) = (&scope.generics.params, scope.generics.clause(&bounds));
    let head = |path: TokenStream| quote!(impl #params #path for #this #clause);
    let impls = utoipa_impls(
        cx,
        head,
        shadow,
        this,
        &quote!(<#shadow as ::utoipa::ToSchema>::name()),
        properties.collect(),
    );
    Some(scope::in_scope(
        cx,
        &quote!(#definition #is_read #default #impls),
    ))
}

fn patch_utoipa_impl(cx: &Context<'_>, patch: &Patch<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    let derive = patch.path(TO_SCHEMA)?;
    let this = record.path_as(&record.name).into_token_stream();
    let case = entries(&record.item.attrs)
        .0
        .into_iter()
        .filter(|entry| entry.name == "rename_all");
    let definition = schema::patch_shadow(
        cx,
        &quote!(#[derive(#derive, #support::SerdeAttributes)] #(#[schema(#case)])*),
        |field| {
            let own = named(&field.syntax.attrs, &["schema"]);
            quote!(#(#own)*)
        },
    );
    let optional = quote! {
        __property.is_required = ::core::option::Option::Some(false);
        __property.default = ::core::option::Option::Some(::core::option::Option::None);
    };
    let properties = record
        .patch_keys()
        .filter_map(|field| property(cx, field, &this, &optional));
    let (params, args, ty) = (
        &cx.generics.params,
        &cx.generics.args,
        patch::patch_type(cx, patch),
    );
    let shadow = quote!(__Shadow #args);
    let clause =
        cx.generics.clause(&Vec::from_iter(record.is_generic().then(
            || quote!(#shadow: ::utoipa::ToSchema + ::utoipa::__dev::ComposeSchema),
        )));
    let title = label(&patch.name);
    let head = |path: TokenStream| quote!(impl #params #path for #ty #clause);
    let impls = utoipa_impls(
        cx,
        head,
        &shadow,
        &this,
        &quote!(#support::utoipa::Cow::Borrowed(#title)),
        properties.collect(),
    );
    Some(quote!(const _: () = { #definition #impls };))
}

/// utoipa has `PartialSchema` for all that has its hidden `ComposeSchema`, which a `Vec` of the record needs too.
fn utoipa_impls(
    cx: &Context<'_>,
    head: impl Fn(TokenStream) -> TokenStream,
    shadow: &TokenStream,
    this: &TokenStream,
    name: &TokenStream,
    properties: Vec<TokenStream>,
) -> TokenStream {
    let support = &cx.support;
    let module = quote!(#support::utoipa);
    let (composes, is_schema) = (
        head(quote!(::utoipa::__dev::ComposeSchema)),
        head(quote!(::utoipa::ToSchema)),
    );
    let instance = schema::instance_outlines(cx, this);
    quote! {
        #[automatically_derived]
        #composes {
            fn compose(__generics: #module::Vec<#module::Schema>) -> #module::Schema {
                #module::finish(<#shadow as ::utoipa::__dev::ComposeSchema>::compose(__generics), &[#(#properties),*])
            }
        }

        #[automatically_derived]
        #is_schema {
            fn name() -> #module::Cow<'static, ::core::primitive::str> {
                #module::name(#name, &[#(#instance),*])
            }

            fn schemas(__schemas: &mut #module::Vec<(#module::String, #module::Schema)>) {
                <#shadow as ::utoipa::ToSchema>::schemas(__schemas);
            }
        }
    }
}

/// Statements about what a missing key gets. utoipa shows it only under a `#[serde(default)]` on the record.
fn missing_property(
    cx: &Context<'_>,
    field: &Field<'_>,
    Missing { value, fails, json }: Missing,
) -> TokenStream {
    let is_shown = matches!(cx.record.filling, Filling::EachField)
        && !entries(&field.syntax.attrs).has("default");
    let shown = is_shown.then(|| quote!(__property.default = ::core::option::Option::Some(#json);));
    match fails {
        Some(fails) => quote! {
            #value
            if #fails {
                __property.is_required = ::core::option::Option::Some(true);
                __property.default = ::core::option::Option::Some(::core::option::Option::None);
            } else {
                #shown
            }
        },
        None => shown.map(|shown| quote!(#value #shown)).unwrap_or_default(),
    }
}

/// A `Property`, which `statements` may change. `None` for a field that has no schema of its own.
fn property(
    cx: &Context<'_>,
    field: &Field<'_>,
    this: &TokenStream,
    statements: &TokenStream,
) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    let is_absent = [Direction::Serialize, Direction::Deserialize]
        .iter()
        .all(|side| field.serde.skips(*side))
        || field.serde.has("flatten");
    if is_absent || field.syntax.ident.is_none() && record.fields.len() > 1 {
        return None;
    }
    let strings = |serde: &SerdeAttrs, name: &str| {
        [Direction::Serialize, Direction::Deserialize]
            .map(|side| serde.string(name, side).map(|string| string.value()))
    };
    let cases = strings(&record.serde, "rename_all").into_iter().chain([
        entries(&record.item.attrs).string("rename_all"),
        Some(String::new()),
    ]);
    let names = strings(&field.serde, "rename")
        .into_iter()
        .chain([entries(&field.syntax.attrs).string("rename")]);
    let mut keys: Vec<String> = names
        .flatten()
        .chain(cases.flatten().map(|case| renamed(&field.label, &case)))
        .collect();
    keys.dedup();
    keys.retain(|_| field.syntax.ident.is_some());
    let outline = schema::outline_of(field, this).into_iter();
    Some(quote!({
        let mut __property = <#support::utoipa::Property as ::core::default::Default>::default();
        __property.keys = &[#(#keys),*];
        #(__property.outline = ::core::option::Option::Some(#outline);)*
        #statements
        __property
    }))
}
