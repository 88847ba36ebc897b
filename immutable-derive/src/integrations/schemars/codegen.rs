//! `derive(JsonSchema)`: schemars describes the shadow, and a `transform` on each field adds its rules.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Attribute;

use super::JSON_SCHEMA;
use crate::{
    codegen::{
        context::Context,
        docs::Docs,
        patch,
        shadow::{Scope, scope},
    },
    integrations::{
        Generator,
        serde::{
            entries,
            fields::{SerdeField, serde_field, serde_shadow, shadow_bounds},
        },
        shared::{
            derives::{derive_path, mark_fields_read},
            schema,
            schema::Missing,
        },
    },
    lang::{attrs::named, names::label},
    model::{Field, Patch, Rule, SerdeAttrs, Test},
};

pub struct Schemars;

impl Generator for Schemars {
    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        schemars_impl(cx).unwrap_or_default()
    }

    fn patch_impls(&self, cx: &Context<'_>, patch: &Patch<'_>) -> Option<TokenStream> {
        patch_schemars_impl(cx, patch)
    }
}

fn schemars_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    record.derives.span(JSON_SCHEMA)?;
    let scope = Scope::new(record);
    let own = SerdeAttrs::parse_named(&record.item.attrs, "schemars");
    let path = own
        .get("crate")
        .and_then(|entry| entry.string()?.parse_with(syn::Path::parse_mod_style).ok());
    let (schemars, derive) = (
        quote!(#support::schemars),
        derive_path(cx, JSON_SCHEMA, path),
    );
    let attrs = described(&record.item.attrs, &scope);
    let fields: Vec<SerdeField> = record
        .fields
        .iter()
        .map(|field| described_field(cx, field, &scope))
        .collect();
    let definition = serde_shadow(cx, &scope, &quote!(#[derive(#derive)] #attrs), &[], &fields);

    let Scope {
        record: this,
        shadow,
        ..
    } = &scope;
    let mut bounds = shadow_bounds(cx, &scope);
    bounds.extend(
        record
            .is_generic()
            .then(|| quote!(#shadow: #schemars::JsonSchema)),
    );
    let params = &scope.generics.params;
    let clause = scope.generics.clause(&bounds);
    let is_read = mark_fields_read(cx, &scope, &shadow_bounds(cx, &scope));
    let may_be_a_key = record.only_value().is_some_and(Field::is_outlined);
    let instance = schema::instance_outlines(cx, this);
    Some(scope::in_scope(
        cx,
        &quote! {
            #definition
            #is_read

            #[automatically_derived]
            impl #params #schemars::JsonSchema for #this #clause {
                #support::schemars::schema_of!(#shadow, #may_be_a_key, [#(#instance),*]);
            }
        },
    ))
}

fn described_field(cx: &Context<'_>, field: &Field<'_>, scope: &Scope) -> SerdeField {
    let support = &cx.support;
    let mut shadow = serde_field(cx, field, scope);
    let mut steps = Vec::from_iter(schemars_rules(cx, field, &scope.record));
    if let Some(Missing { value, fails, json }) = schema::missing(cx, field, &shadow, scope)
        && (fails.is_some() || field.is_normalized())
    {
        let fails = fails.into_iter();
        let shown = field
            .is_normalized()
            .then(|| quote!(#support::schemars::replace_default(__schema, #json);));
        steps.push(quote!(#value #(if #fails { #support::schemars::set_required(__schema, true); })* #shown));
    }
    steps.extend(
        field
            .is_computed()
            .then(|| quote!(#support::schemars::set_read_only(__schema);)),
    );
    let own = described(&field.syntax.attrs, scope);
    let transform = transform_of(cx, &steps);
    shadow.attrs = quote!(#own #transform);
    shadow
}

fn patch_schemars_impl(cx: &Context<'_>, patch: &Patch<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    let derive = patch.path(JSON_SCHEMA)?;
    let this = record.path_as(&record.name).into_token_stream();
    let title = label(&patch.name);
    let definition = schema::patch_shadow(
        cx,
        &quote!(#[derive(#derive)] #[schemars(rename = #title)]),
        |field| {
            let optional = quote!(#support::schemars::set_required(__schema, false););
            let transform = transform_of(
                cx,
                &Vec::from_iter(
                    schemars_rules(cx, field, &this)
                        .into_iter()
                        .chain([optional]),
                ),
            );
            let own = named(&field.syntax.attrs, &["schemars"]).filter(|_| !field.is_patched);
            quote!(#(#own)* #transform)
        },
    );
    let (params, args, ty) = (
        &cx.generics.params,
        &cx.generics.args,
        patch::patch_type(cx, patch),
    );
    let clause = cx.generics.clause(&Vec::from_iter(
        record
            .is_generic()
            .then(|| quote!(__Shadow #args: #support::schemars::JsonSchema)),
    ));
    let instance = schema::instance_outlines(cx, &this);
    Some(quote! {
        const _: () = {
            #definition

            #[automatically_derived]
            impl #params #support::schemars::JsonSchema for #ty #clause {
                #support::schemars::schema_of!(__Shadow #args, false, [#(#instance),*]);
            }
        };
    })
}

/// Any `transform` gives a transparent record a definition of its own, so `finite` alone, which has no keyword, gets none.
fn schemars_rules(cx: &Context<'_>, field: &Field<'_>, this: &TokenStream) -> Option<TokenStream> {
    fn has_keyword(rule: &Rule<'_>) -> bool {
        let is_leaf = rule.parts().is_empty() && !matches!(rule.test, Test::Finite);
        is_leaf && rule.is_outlined() || rule.parts().iter().any(has_keyword)
    }

    let support = &cx.support;
    let outline =
        schema::outline_of(field, this).filter(|_| field.rules.iter().any(has_keyword))?;
    Some(quote!(#support::schemars::add_rules(__schema, &#outline);))
}

fn transform_of(cx: &Context<'_>, steps: &[TokenStream]) -> Option<TokenStream> {
    let support = &cx.support;
    (!steps.is_empty())
        .then(|| quote!(#[schemars(transform = (|__schema: &mut #support::schemars::Schema| { #(#steps)* }))]))
}

/// What schemars reads of an item, serde's attributes aside.
fn described(attrs: &[Attribute], scope: &Scope) -> TokenStream {
    let docs = Docs::of(attrs).untested();
    let own = SerdeAttrs::parse_named(attrs, "schemars");
    let entries = own
        .entries
        .iter()
        .map(|entry| entries::moved(entry, &mut scope.rename.clone()));
    let others = own
        .malformed
        .iter()
        .chain(named(attrs, &["deprecated", "validate", "garde"]));
    quote!(#docs #(#[schemars(#entries)])* #(#others)*)
}
