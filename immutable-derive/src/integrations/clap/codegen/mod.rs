//! `derive(Parser)` and `derive(Args)`: clap fills the shadow struct, and the record is made of it.

mod argument;
mod flags;
mod from_matches;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Fields;

use self::{argument::Defaulting, from_matches::MATCHES};
use super::{ARGS, INTEGRATION, PARSER};
use crate::{
    codegen::{context::Context, docs::Docs, shadow, shadow::Scope, storage},
    errors::Errors,
    integrations::{
        Generator,
        shared::{derives::derive_path, reading},
    },
    lang::attrs::{lists, named},
    model::{Record, Trait},
};

pub struct Clap;

impl Generator for Clap {
    fn validate(&self, record: &mut Record<'_>, errors: &mut Errors) {
        if matches!(record.shape(), Fields::Unnamed(_)) {
            for trait_id in [PARSER, ARGS] {
                let message = format!(
                    "`{}` names each argument after its field, but these fields have no names: \
                     name them, or to use the record as the value of one argument, write \
                     `#[immutable(derive(FromStr))]`",
                    trait_id.name()
                );
                record.reject_derive(trait_id, &message, errors);
            }
        }
        if record.derives.has(PARSER) {
            record.reject_derive(ARGS, "`Parser` provides `Args` too: remove `Args`", errors);
        }
        if derived_trait(record).is_some() {
            reject_computed_arguments(record, errors);
        }
    }

    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        match derived_trait(cx.record) {
            Some(trait_id) => impls(cx, trait_id),
            None => TokenStream::new(),
        }
    }
}

fn derived_trait(record: &Record<'_>) -> Option<Trait> {
    [PARSER, ARGS]
        .into_iter()
        .find(|trait_id| record.derives.has(*trait_id))
}

fn reject_computed_arguments(record: &Record<'_>, errors: &mut Errors) {
    for field in record.computed() {
        for attr in named(&field.syntax.attrs, INTEGRATION.attrs) {
            let is_skip = lists(std::slice::from_ref(attr), "arg", "skip");
            if !is_skip {
                let message =
                    "a `computed` field cannot be a command-line argument: remove this attribute";
                errors.over(attr, message);
            }
        }
    }
}

/// For `struct Options { #[arg(long)] #[immutable(default = 80)] port: u16 }`, inside the shadow's
/// scope:
///
/// ```text
/// #[derive(clap::Parser)]
/// struct Options { #[arg(long)] port: Option<u16> }
///
/// impl CommandFactory for __Record { /* forwards to the shadow */ }
/// impl Parser for __Record {}
/// impl Args for __Record { /* forwards to the shadow */ }
/// impl FromArgMatches for __Record { /* see from_matches.rs */ }
/// ```
fn impls(cx: &Context<'_>, trait_id: Trait) -> TokenStream {
    let scope = Scope::new(cx.record);
    let support = &cx.support;
    let clap = quote!(#support::clap);
    let this = &scope.record;
    let shadow = &scope.shadow;
    let params = &scope.generics.params;
    let clause = scope.generics.clause(&impl_bounds(cx, &scope));

    let mut parser_impls = None;
    if trait_id == PARSER {
        parser_impls = Some(quote! {
            #[automatically_derived]
            impl #params #clap::CommandFactory for #this #clause {
                fn command() -> #clap::Command {
                    <#shadow as #clap::CommandFactory>::command()
                }

                fn command_for_update() -> #clap::Command {
                    <#shadow as #clap::CommandFactory>::command_for_update()
                }
            }

            #[automatically_derived]
            impl #params #clap::Parser for #this #clause {}
        });
    }

    let definition = shadow_definition(cx, trait_id, &scope);
    let parse = from_matches::parse(cx, &scope);
    let update = from_matches::update(cx, trait_id, &scope);
    let items = quote! {
        #definition
        #parser_impls

        #[automatically_derived]
        impl #params #clap::Args for #this #clause {
            fn group_id() -> ::core::option::Option<#clap::Id> {
                <#shadow as #clap::Args>::group_id()
            }

            fn augment_args(__command: #clap::Command) -> #clap::Command {
                <#shadow as #clap::Args>::augment_args(__command)
            }

            fn augment_args_for_update(__command: #clap::Command) -> #clap::Command {
                <#shadow as #clap::Args>::augment_args_for_update(__command)
            }
        }

        #[automatically_derived]
        impl #params #clap::FromArgMatches for #this #clause {
            fn from_arg_matches(
                #MATCHES: &#clap::ArgMatches
            ) -> ::core::result::Result<Self, #clap::Error> {
                <Self as #clap::FromArgMatches>::from_arg_matches_mut(
                    &mut ::core::clone::Clone::clone(#MATCHES)
                )
            }

            fn from_arg_matches_mut(
                #MATCHES: &mut #clap::ArgMatches
            ) -> ::core::result::Result<Self, #clap::Error> {
                #parse
            }

            fn update_from_arg_matches(
                &mut self,
                #MATCHES: &#clap::ArgMatches
            ) -> ::core::result::Result<(), #clap::Error> {
                <Self as #clap::FromArgMatches>::update_from_arg_matches_mut(
                    self,
                    &mut ::core::clone::Clone::clone(#MATCHES)
                )
            }

            fn update_from_arg_matches_mut(
                &mut self,
                #MATCHES: &mut #clap::ArgMatches
            ) -> ::core::result::Result<(), #clap::Error> {
                #update
            }
        }
    };
    shadow::in_scope(cx, &items)
}

fn shadow_definition(cx: &Context<'_>, trait_id: Trait, scope: &Scope) -> TokenStream {
    let record = cx.record;
    let mut fields = Vec::new();
    for field in &record.fields {
        fields.push(Some(argument::shadow_field(cx, field, scope)));
    }
    let docs = Docs::of(&record.item.attrs).tested();
    let derive = derive_path(cx, trait_id, None);
    let attrs = reading::their_attrs(trait_id, &record.item.attrs, scope);
    let attrs = quote!(#docs #[derive(#derive)] #attrs);
    let bounds = reading::shadow_bounds_for_size(cx, scope);
    shadow::definition(cx, scope, &attrs, &bounds, fields)
}

fn impl_bounds(cx: &Context<'_>, scope: &Scope) -> Vec<TokenStream> {
    let mut bounds = reading::construction_bounds(cx, scope, &|field| {
        Defaulting::of(field) != Defaulting::None
    });
    if cx.record.is_generic() {
        let support = &cx.support;
        let shadow = &scope.shadow;
        bounds.push(quote!(#shadow: #support::clap::Args));
        bounds.push(quote!(Self: ::core::clone::Clone));
    }
    if let Some(bound) = storage::ownership_bound(cx) {
        bounds.push(scope.code(bound));
    }
    bounds
}
