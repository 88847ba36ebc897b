//! The bodies of `FromArgMatches`: from clap's matches, through the shadow struct, to a record.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{argument, argument::Defaulting};
use crate::{
    codegen::{
        construct,
        construct::{Site, Source},
        context::Context,
        locals::{BLAMED, ERROR, FIELDS, Local, RECORD, numbered},
        shadow,
        shadow::Scope,
        storage,
        storage::moved,
    },
    integrations::shared::reading,
    lang::names::generated,
    model::{Field, Trait},
};

/// The `&mut ArgMatches` that the bodies read.
pub const MATCHES: Local = Local("__matches");

/// ```text
/// let __given_1 = is_given(__matches, "verbose");
/// let __fields = <Options as FromArgMatches>::from_arg_matches_mut(__matches)?;
/// /* the record of `__fields`, checked */
/// ```
pub fn parse(cx: &Context<'_>, scope: &Scope) -> TokenStream {
    let support = &cx.support;
    let shadow = &scope.shadow;
    let note_given = note_given(cx, scope);
    let checked = checked_record(cx, scope, &|site, field| {
        Some(construct::default_value(cx, site, field))
    });
    quote! {
        #note_given
        let #FIELDS = <#shadow as #support::clap::FromArgMatches>::from_arg_matches_mut(#MATCHES)?;
        #checked
    }
}

/// clap updates a copy, so that a failed update leaves the record as it was.
///
/// ```text
/// let __record = copy_of(self);
/// let mut __fields: Options = /* the fields of `__record` */;
/// FromArgMatches::update_from_arg_matches_mut(&mut __fields, __matches)?;
/// let __updated = /* the record of `__fields`, checked */;
/// *self = __updated?;
/// Ok(())
/// ```
pub fn update(cx: &Context<'_>, trait_id: Trait, scope: &Scope) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    // rustc reports a missing `Clone` at the name of the derive.
    let span = generated(record.derives.span(trait_id).unwrap_or(record.name.span()));
    let support_at_derive = cx.support_at(span);
    let copy = quote_spanned!(span=> #support_at_derive::clap::copy_of::<Self>(self));

    let shadow = &scope.shadow;
    let shadow_of_copy = shadow::from_record(cx, &|field, value| {
        if !field.is_value() {
            quote!(::core::marker::PhantomData)
        } else if Defaulting::of(field) == Defaulting::Wrapped {
            quote!(::core::option::Option::Some(#value))
        } else {
            value
        }
    });
    // clap resets a flag that is not given. It leaves the other types as they were.
    let checked = checked_record(cx, scope, &|_, field| {
        if field.ty.is_std(&["bool"]) {
            Some(moved(&storage::fields_of(cx, quote!(self)), field))
        } else {
            None
        }
    });
    let note_given = note_given(cx, scope);
    quote! {
        #note_given
        let #RECORD = #copy;
        let mut #FIELDS: #shadow = #shadow_of_copy;
        #support::clap::FromArgMatches::update_from_arg_matches_mut(&mut #FIELDS, #MATCHES)?;
        let __updated: ::core::result::Result<Self, #support::clap::Error> = #checked;
        *self = __updated?;
        ::core::result::Result::Ok(())
    }
}

/// Statements that note which arguments are given. They come first, as clap removes what it reads.
fn note_given(cx: &Context<'_>, scope: &Scope) -> TokenStream {
    let support = &cx.support;
    let mut statements = TokenStream::new();
    for field in cx.record.values() {
        if Defaulting::of(field) == Defaulting::IfAbsent {
            let given = numbered("given", field);
            let id = argument::id(field, scope);
            statements.extend(quote!(let #given = #support::clap::is_given(#MATCHES, #id);));
        }
    }
    statements
}

/// A `Result` of the record that has the shadow's [`FIELDS`]. For a field that is
/// [`Defaulting::IfAbsent`], `if_absent` gives the value that replaces the shadow's, if any.
fn checked_record(
    cx: &Context<'_>,
    scope: &Scope,
    if_absent: &dyn Fn(&Site, &Field<'_>) -> Option<TokenStream>,
) -> TokenStream {
    let source = |site: &Site, field: &Field<'_>| {
        let mut value = moved(&quote!(#FIELDS), field);
        match Defaulting::of(field) {
            Defaulting::None => {}
            Defaulting::Wrapped => {
                let default = construct::default_value(cx, site, field);
                value = quote! {
                    match #value {
                        ::core::option::Option::Some(__value) => __value,
                        ::core::option::Option::None => #default
                    }
                };
            }
            Defaulting::IfAbsent => {
                if let Some(absent) = if_absent(site, field) {
                    let given = numbered("given", field);
                    value = quote!(if #given { #value } else { #absent });
                }
            }
        }
        Source::Expr(value)
    };
    reading::checked_or(cx, scope, &source, &clap_error(cx, scope))
}

/// Statements that turn the record's [`ERROR`] into clap's, which names the argument at fault.
fn clap_error(cx: &Context<'_>, scope: &Scope) -> TokenStream {
    let mut arms = Vec::new();
    for field in cx.record.values() {
        let label = &field.label;
        let id = argument::id(field, scope);
        arms.push(quote! {
            ::core::option::Option::Some(#label) =>
                ::core::option::Option::Some(::core::convert::Into::into(#id)),
        });
    }
    let reason = if cx.record.own_error.is_some() {
        quote!(#ERROR)
    } else {
        quote!(#ERROR.detail())
    };
    let support = &cx.support;
    let shadow = &scope.shadow;
    quote! {
        let __id = match #BLAMED {
            #(#arms)*
            _ => ::core::option::Option::None,
        };
        let __refusal = #support::clap::refuse::<#shadow>(__id, &#reason);
        __refusal
    }
}
