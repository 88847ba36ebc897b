//! `derive(JsonSchema)`: schemars describes the twin, and a `transform` on each field adds its rules.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::Attribute;

use super::serde::{
    entries,
    twin::{TwinField, named},
};
use crate::{
    emit::{
        checks::{calls::helper, has_literal_end},
        docs::Docs,
        emitter::Emitter,
        twin::Scope,
    },
    lang::names::generated,
    model::{Field, Rule, SerdeAttrs, Test, Trait},
};

impl Emitter<'_, '_> {
    pub fn schema_impl(&self) -> Option<TokenStream> {
        let Self { record, support, .. } = self;
        let span = record.derives.span(Trait::JsonSchema)?;
        let scope = Scope::new(record);
        let own = SerdeAttrs::parse_named(&record.item.attrs, "schemars");
        let path = own.get("crate").and_then(|entry| entry.string()?.parse_with(syn::Path::parse_mod_style).ok());
        let schemars = path.map_or_else(|| quote_spanned!(generated(span)=> ::schemars), ToTokens::into_token_stream);
        let derive =
            record.derives.path(Trait::JsonSchema).map_or_else(|| quote!(#schemars::JsonSchema), |path| quote!(#path));
        let attrs = described(&record.item.attrs, &scope);
        let fields: Vec<TwinField> = record.fields.iter().map(|field| self.described_field(field, &scope)).collect();
        let definition = self.twin(&scope, &quote!(#[derive(#derive)] #attrs), &[], &fields);

        let Scope { record: this, twin, .. } = &scope;
        let mut bounds = self.twin_bounds(&scope);
        bounds.extend(record.is_generic().then(|| quote!(#twin: #schemars::JsonSchema)));
        let params = &scope.generics.params;
        let clause = scope.generics.clause(&bounds);
        let twin_clause = scope.generics.clause(&self.twin_bounds(&scope));
        let members = record.fields.iter().map(|field| &field.member);
        Some(self.in_scope(&quote! {
            #definition

            // Nothing else reads the twin's fields, which would be dead code.
            impl #params #support::Shallow for #twin #twin_clause {
                fn __check_fields(&self) {
                    let Self { #(#members: | _,)* } = *self;
                }
            }

            #[automatically_derived]
            impl #params #schemars::JsonSchema for #this #clause {
                #support::schema_of!(#twin);
            }
        }))
    }

    fn described_field(&self, field: &Field<'_>, scope: &Scope) -> TwinField {
        let mut twin = self.twin_field(field, scope);
        let own = described(&field.syntax.attrs, scope);
        let this = &scope.record;
        let transform = self.shows_rules(field).then(|| helper("schema", field)).into_iter();
        twin.attrs = quote!(#own #(#[schemars(transform = #this::#transform)])*);
        twin
    }

    fn shows_rules(&self, field: &Field<'_>) -> bool {
        fn is_shown(rule: &Rule<'_>) -> bool {
            match &rule.test {
                Test::Inner(rules) => rules.iter().any(is_shown),
                test => !matches!(test, Test::Check(_) | Test::Finite | Test::Broken),
            }
        }
        self.record.derives.has(Trait::JsonSchema) && field.is_value() && field.rules.iter().any(is_shown)
    }

    /// The `__schema_n` functions. They stand in the record's impl, where the bounds mean what they do in `__check_n`.
    pub fn schema_helpers(&self) -> Vec<TokenStream> {
        let support = &self.support;
        let function = |field: &Field<'_>| {
            let name = helper("schema", field);
            let ty = field.ty;
            let keywords = self.keywords(&field.rules, ty.without_options().1);
            quote! {
                fn #name(__schema: &mut #support::Schema) {
                    let mut __node = #support::Node::<#ty>::of(__schema);
                    #keywords
                }
            }
        };
        self.record.values().filter(|field| self.shows_rules(field)).map(function).collect()
    }

    /// Statements that describe `__node`, whose type is spelt with so many `Option`s round it.
    fn keywords(&self, rules: &[Rule<'_>], options: usize) -> TokenStream {
        let support = &self.support;
        let statement = |rule: &Rule<'_>| match &rule.test {
            Test::Range(range) if has_literal_end(range) => Some(quote!(__node.range_of_scalars(#range);)),
            Test::Range(range) => {
                let opened = (0..options).map(|_| quote!(.some()));
                Some(quote!({
                    use #support::ShowRange as _;
                    (&__node #(#opened)* .ends(#range)).show(&mut __node);
                }))
            }
            Test::Len(lengths) => Some(quote!(__node.len(#lengths);)),
            Test::LenBytes(lengths) => Some(quote!(__node.len_bytes(#lengths);)),
            Test::Pattern(pattern) => Some(quote!(__node.pattern(#pattern);)),
            Test::Email => Some(quote!(__node.email();)),
            Test::Inner(rules) => {
                let keywords = self.keywords(rules, 0);
                Some(quote!(__node.inner(|mut __node| { #keywords });))
            }
            Test::Check(_) | Test::Finite | Test::Broken => None,
        };
        rules.iter().filter_map(statement).collect()
    }
}

/// What schemars reads of an item, serde's attributes aside.
fn described(attrs: &[Attribute], scope: &Scope) -> TokenStream {
    let docs = Docs::of(attrs).untested();
    let own = SerdeAttrs::parse_named(attrs, "schemars");
    let entries = own.entries.iter().map(|entry| entries::moved(entry, &mut scope.rename.clone()));
    let others = own.malformed.iter().chain(named(attrs, &["deprecated", "validate", "garde"]));
    quote!(#docs #(#[schemars(#entries)])* #(#others)*)
}
