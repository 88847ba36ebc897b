//! `derive(JsonSchema)`: schemars describes the shadow, and a `transform` on each field adds its rules.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Attribute;

use crate::{
    codegen::{context::Emitter, docs::Docs, shadow::Scope},
    integrations::{
        serde::{entries, fields::SerdeField},
        shared::schema::Missing,
    },
    lang::{attrs::named, names::label},
    model::{Field, Patch, Rule, SerdeAttrs, Test, Trait},
};

impl Emitter<'_, '_> {
    pub fn schemars_impl(&self) -> Option<TokenStream> {
        let Self {
            record, support, ..
        } = self;
        record.derives.span(Trait::JsonSchema)?;
        let scope = Scope::new(record);
        let own = SerdeAttrs::parse_named(&record.item.attrs, "schemars");
        let path = own
            .get("crate")
            .and_then(|entry| entry.string()?.parse_with(syn::Path::parse_mod_style).ok());
        let (schemars, derive) = (
            quote!(#support::schemars),
            self.their_derive(Trait::JsonSchema, path),
        );
        let attrs = described(&record.item.attrs, &scope);
        let fields: Vec<SerdeField> = record
            .fields
            .iter()
            .map(|field| self.described_field(field, &scope))
            .collect();
        let definition =
            self.serde_shadow(&scope, &quote!(#[derive(#derive)] #attrs), &[], &fields);

        let Scope {
            record: this,
            shadow,
            ..
        } = &scope;
        let mut bounds = self.shadow_bounds(&scope);
        bounds.extend(
            record
                .is_generic()
                .then(|| quote!(#shadow: #schemars::JsonSchema)),
        );
        let params = &scope.generics.params;
        let clause = scope.generics.clause(&bounds);
        let is_read = self.shadow_is_read(&scope, &self.shadow_bounds(&scope));
        let may_be_a_key = record.only_value().is_some_and(Field::is_outlined);
        let instance = self.instance_outlines(this);
        Some(self.in_scope(&quote! {
            #definition
            #is_read

            #[automatically_derived]
            impl #params #schemars::JsonSchema for #this #clause {
                #support::schemars::schema_of!(#shadow, #may_be_a_key, [#(#instance),*]);
            }
        }))
    }

    fn described_field(&self, field: &Field<'_>, scope: &Scope) -> SerdeField {
        let support = &self.support;
        let mut shadow = self.serde_field(field, scope);
        let mut steps = Vec::from_iter(self.schemars_rules(field, &scope.record));
        if let Some(Missing { value, fails, json }) = self.missing(field, &shadow, scope)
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
        let transform = self.transform_of(&steps);
        shadow.attrs = quote!(#own #transform);
        shadow
    }

    pub fn patch_schemars_impl(&self, patch: &Patch<'_>) -> Option<TokenStream> {
        let Self {
            record, support, ..
        } = self;
        let derive = patch.path(Trait::JsonSchema)?;
        let this = record.path_as(&record.name).into_token_stream();
        let title = label(&patch.name);
        let definition = self.patch_shadow(
            &quote!(#[derive(#derive)] #[schemars(rename = #title)]),
            |field| {
                let optional = quote!(#support::schemars::set_required(__schema, false););
                let transform = self.transform_of(&Vec::from_iter(
                    self.schemars_rules(field, &this)
                        .into_iter()
                        .chain([optional]),
                ));
                let own = named(&field.syntax.attrs, &["schemars"]).filter(|_| !field.is_patched);
                quote!(#(#own)* #transform)
            },
        );
        let (params, args, ty) = (
            &self.generics.params,
            &self.generics.args,
            self.patch_type(patch),
        );
        let clause = self.generics.clause(&Vec::from_iter(
            record
                .is_generic()
                .then(|| quote!(__Shadow #args: #support::schemars::JsonSchema)),
        ));
        let instance = self.instance_outlines(&this);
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
    fn schemars_rules(&self, field: &Field<'_>, this: &TokenStream) -> Option<TokenStream> {
        fn has_keyword(rule: &Rule<'_>) -> bool {
            let is_leaf = rule.parts().is_empty() && !matches!(rule.test, Test::Finite);
            is_leaf && rule.is_outlined() || rule.parts().iter().any(has_keyword)
        }

        let support = &self.support;
        let outline =
            Self::outline_of(field, this).filter(|_| field.rules.iter().any(has_keyword))?;
        Some(quote!(#support::schemars::add_rules(__schema, &#outline);))
    }

    fn transform_of(&self, steps: &[TokenStream]) -> Option<TokenStream> {
        let support = &self.support;
        (!steps.is_empty())
            .then(|| quote!(#[schemars(transform = (|__schema: &mut #support::schemars::Schema| { #(#steps)* }))]))
    }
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
