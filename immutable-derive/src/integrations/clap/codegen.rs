//! `derive(Parser)` and `derive(Args)`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Fields;

use super::{ARGS, INTEGRATION, PARSER};
use crate::{
    codegen::{
        construct,
        construct::{Site, Source},
        context::Context,
        docs::Docs,
        locals::numbered,
        shadow,
        shadow::{Scope, ShadowField, scope},
        storage,
        storage::moved,
    },
    errors::Errors,
    integrations::{
        Generator,
        shared::{
            derives::derive_path,
            reading,
            reading::{as_written, placeholder, their_attrs},
        },
    },
    lang::{
        attrs::{lists, named},
        names::generated,
    },
    model::{Field, Record, Trait},
    parse::foreign_attrs::Entries,
};

pub struct Clap;

impl Generator for Clap {
    fn validate(&self, record: &mut Record<'_>, errors: &mut Errors) {
        if matches!(record.shape(), Fields::Unnamed(_)) {
            for trait_id in [PARSER, ARGS] {
                let message = format!(
                    "`{}` names each argument after its field, and these have no names: name them; \
                     for one value of a flag, write `#[immutable(derive(FromStr))]`",
                    trait_id.name()
                );
                record.reject_derive(trait_id, &message, errors);
            }
        }
        if record.derives.has(PARSER) {
            record.reject_derive(ARGS, "`Parser` gives `Args` too: remove it", errors);
        } else if !record.derives.has(ARGS) {
            return;
        }
        for field in record.computed() {
            for attr in named(&field.syntax.attrs, INTEGRATION.attrs) {
                if !lists(std::slice::from_ref(attr), "arg", "skip") {
                    let message =
                        "a `computed` field is never given, so it is no argument: remove this";
                    errors.over(attr, message);
                }
            }
        }
    }

    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        clap_impls(cx).unwrap_or_default()
    }
}

/// How a field gets its `default`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fallback {
    /// It has none, or clap has its own.
    None,
    /// clap would demand a value, so the shadow has an `Option`.
    Wrapped,
    /// clap never sets it, and the shadow has an `Option` to carry it through an update.
    Skipped,
    /// clap takes it as optional by its type, which must stay as it is.
    IfAbsent,
}

fn entries(field: &Field<'_>) -> Entries {
    Entries::of(&field.syntax.attrs, &["arg", "clap", "command"])
}

fn fallback(field: &Field<'_>) -> Fallback {
    let entries = entries(field);
    let is_claps = |name: String| {
        matches!(name.as_str(), "flatten" | "subcommand" | "from_global")
            || name.starts_with("default_value") && !name.starts_with("default_value_if")
    };
    match entries.get("skip") {
        _ if field.default.is_none() || !field.is_value() => Fallback::None,
        Some(skip) if skip.argument.is_empty() => Fallback::Skipped,
        Some(_) => Fallback::None,
        None if entries
            .0
            .iter()
            .map(|entry| entry.name.to_string())
            .any(is_claps) =>
        {
            Fallback::None
        }
        // clap goes by the bare name.
        None if field.ty.is_std(&["bool", "Option", "Vec"])
            && field.ty.path().is_some_and(|path| path.segments.len() == 1) =>
        {
            Fallback::IfAbsent
        }
        None => Fallback::Wrapped,
    }
}

fn id(field: &Field<'_>, scope: &Scope) -> TokenStream {
    let (entries, label) = (entries(field), &field.label);
    entries
        .value("id")
        .or_else(|| entries.value("name"))
        .map_or_else(|| quote!(#label), |id| scope.code(id))
}

fn declare(field: &Field<'_>, scope: &Scope) -> ShadowField {
    if !field.is_value() {
        return placeholder(field, scope, quote!(#[arg(skip)]));
    }
    let ShadowField { attrs, ty } = as_written(ARGS, field, scope);
    let docs = Docs::of(&field.syntax.attrs).tested();
    let is_wrapped = matches!(fallback(field), Fallback::Wrapped | Fallback::Skipped);
    ShadowField {
        attrs: quote!(#docs #attrs),
        ty: if is_wrapped { quote!(Option<#ty>) } else { ty },
    }
}

fn clap_impls(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    let trait_id = [PARSER, ARGS]
        .into_iter()
        .find(|trait_id| record.derives.has(*trait_id))?;
    let scope = Scope::new(record);
    let Scope {
        record: this,
        shadow,
        ..
    } = &scope;
    let (derive, docs, attrs) = (
        derive_path(cx, trait_id, None),
        Docs::of(&record.item.attrs).tested(),
        their_attrs(trait_id, &record.item.attrs, &scope),
    );
    let fields = record
        .fields
        .iter()
        .map(|field| Some(declare(field, &scope)));
    let definition = shadow::definition(
        cx,
        &scope,
        &quote!(#docs #[derive(#derive)] #attrs),
        &reading::shadow_bounds_for_size(cx, &scope),
        fields,
    );
    let clap = quote!(#support::clap);
    let mut bounds =
        reading::construction_bounds(cx, &scope, |field| fallback(field) != Fallback::None);
    bounds.extend(
        record
            .is_generic()
            .then(|| quote!(#shadow: #clap::Args, Self: ::core::clone::Clone)),
    );
    bounds.extend(storage::ownership_bound(cx).map(|bound| scope.code(bound)));
    let (params, clause) = (&scope.generics.params, scope.generics.clause(&bounds));
    let (parse, update) = (clap_parse(cx, &scope), clap_update(cx, trait_id, &scope));
    let parser = (trait_id == PARSER).then(|| {
        quote! {
            #[automatically_derived]
            impl #params #clap::CommandFactory for #this #clause {
                fn command() -> #clap::Command { <#shadow as #clap::CommandFactory>::command() }
                fn command_for_update() -> #clap::Command { <#shadow as #clap::CommandFactory>::command_for_update() }
            }

            #[automatically_derived]
            impl #params #clap::Parser for #this #clause {}
        }
    });
    Some(scope::in_scope(
        cx,
        &quote! {
            #definition
            #parser

            #[automatically_derived]
            impl #params #clap::Args for #this #clause {
                fn group_id() -> ::core::option::Option<#clap::Id> { <#shadow as #clap::Args>::group_id() }
                fn augment_args(__command: #clap::Command) -> #clap::Command { <#shadow as #clap::Args>::augment_args(__command) }
                fn augment_args_for_update(__command: #clap::Command) -> #clap::Command {
                    <#shadow as #clap::Args>::augment_args_for_update(__command)
                }
            }

            #[automatically_derived]
            impl #params #clap::FromArgMatches for #this #clause {
                fn from_arg_matches(__matches: &#clap::ArgMatches) -> ::core::result::Result<Self, #clap::Error> {
                    <Self as #clap::FromArgMatches>::from_arg_matches_mut(&mut ::core::clone::Clone::clone(__matches))
                }

                fn from_arg_matches_mut(__matches: &mut #clap::ArgMatches) -> ::core::result::Result<Self, #clap::Error> {
                    #parse
                }

                fn update_from_arg_matches(&mut self, __matches: &#clap::ArgMatches) -> ::core::result::Result<(), #clap::Error> {
                    <Self as #clap::FromArgMatches>::update_from_arg_matches_mut(self, &mut ::core::clone::Clone::clone(__matches))
                }

                fn update_from_arg_matches_mut(&mut self, __matches: &mut #clap::ArgMatches) -> ::core::result::Result<(), #clap::Error> {
                    #update
                }
            }
        },
    ))
}

/// Statements that note which of the fields with a `default` are given, before clap takes their values.
fn clap_given(cx: &Context<'_>, scope: &Scope) -> TokenStream {
    let support = &cx.support;
    let note = |field: &Field<'_>| {
        let (given, id) = (numbered("given", field), id(field, scope));
        quote!(let #given = #support::clap::is_given(__matches, #id);)
    };
    cx.record
        .values()
        .filter(|field| fallback(field) == Fallback::IfAbsent)
        .map(note)
        .collect()
}

/// The record of the shadow in `__fields`. `absent` gives the value of a field that is not given, if not the shadow's.
fn clap_checked(
    cx: &Context<'_>,
    scope: &Scope,
    absent: impl Fn(&Site, &Field<'_>) -> Option<TokenStream>,
) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    let source = |site: &Site, field: &Field<'_>| {
        let (value, given) = (moved(&quote!(__fields), field), numbered("given", field));
        Source::Expr(match (fallback(field), absent(site, field)) {
            (Fallback::Wrapped | Fallback::Skipped, _) => {
                let default = construct::default_value(cx, site, field);
                quote!(match #value { ::core::option::Option::Some(__value) => __value, ::core::option::Option::None => #default })
            }
            (Fallback::IfAbsent, Some(absent)) => quote!(if #given { #value } else { #absent }),
            _ => value,
        })
    };
    let (labels, ids) = (
        record.values().map(|field| &field.label),
        record.values().map(|field| id(field, scope)),
    );
    let why = if record.own_error.is_some() {
        quote!(__error)
    } else {
        quote!(__error.detail())
    };
    let shadow = &scope.shadow;
    let refuse = quote! {
        let __id = match __blamed {
            #(::core::option::Option::Some(#labels) => ::core::option::Option::Some(::core::convert::Into::into(#ids)),)*
            _ => ::core::option::Option::None,
        };
        let __refusal = #support::clap::refuse::<#shadow>(__id, &#why);
        __refusal
    };
    reading::checked_or(cx, scope, source, &refuse)
}

fn clap_parse(cx: &Context<'_>, scope: &Scope) -> TokenStream {
    let (support, shadow, given) = (&cx.support, &scope.shadow, clap_given(cx, scope));
    let checked = clap_checked(cx, scope, |site, field| {
        field
            .default
            .as_ref()
            .map(|_| construct::default_value(cx, site, field))
    });
    quote! {
        #given
        let __fields = <#shadow as #support::clap::FromArgMatches>::from_arg_matches_mut(__matches)?;
        #checked
    }
}

fn clap_update(cx: &Context<'_>, trait_id: Trait, scope: &Scope) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    let span = generated(
        record
            .derives
            .span(trait_id)
            .unwrap_or_else(|| record.name.span()),
    );
    let (at_trait, shadow, given) = (cx.support_at(span), &scope.shadow, clap_given(cx, scope));
    let copy = quote_spanned!(span=> #at_trait::clap::copy_of::<Self>(self));
    let opened = shadow::from_record(cx, |field, value| match fallback(field) {
        _ if !field.is_value() => quote!(::core::marker::PhantomData),
        Fallback::Wrapped | Fallback::Skipped => quote!(::core::option::Option::Some(#value)),
        _ => value,
    });
    // clap resets a flag that is not given, and leaves the other types.
    let checked = clap_checked(cx, scope, |_, field| {
        field
            .ty
            .is_std(&["bool"])
            .then(|| moved(&storage::fields_of(cx, quote!(self)), field))
    });
    quote! {
        #given
        let __record = #copy;
        let mut __fields: #shadow = #opened;
        #support::clap::FromArgMatches::update_from_arg_matches_mut(&mut __fields, __matches)?;
        let __updated: ::core::result::Result<Self, #support::clap::Error> = #checked;
        *self = __updated?;
        ::core::result::Result::Ok(())
    }
}
