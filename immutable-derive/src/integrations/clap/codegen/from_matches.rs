//! The bodies of `FromArgMatches`: from clap's matches, through the shadow struct, to a record.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{
    argument::{self, Defaulting},
    flags,
};
use crate::{
    codegen::{
        construct,
        construct::{Site, Source},
        context::Context,
        locals::{BLAMED, ERROR, FIELDS, Local, RECORD},
        shadow::{self, Scope},
        storage::moved,
    },
    integrations::shared::reading,
    lang::names::generated,
    model::{Field, Trait},
};

/// The `&mut ArgMatches` that the bodies read.
pub const MATCHES: Local = Local("__matches");

/// ```text
/// /* see flags.rs */
/// let __fields = <Options as FromArgMatches>::from_arg_matches_mut(__matches)?;
/// /* the record of `__fields`, checked */
/// ```
pub fn parse(cx: &Context<'_>, scope: &Scope) -> TokenStream {
    let support = &cx.support;
    let shadow = &scope.shadow;
    let remove_absent_flags = flags::remove_absent(cx, scope);
    let checked = checked_record(cx, scope, Mode::Parse);
    quote! {
        #remove_absent_flags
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
    let shadow_of_copy = shadow::from_record(cx, &|field, value| to_shadow(cx, field, value));
    let checked = checked_record(cx, scope, Mode::Update);
    let remove_absent_flags = flags::remove_absent(cx, scope);
    quote! {
        #remove_absent_flags
        let #RECORD = #copy;
        let mut #FIELDS: #shadow = #shadow_of_copy;
        #support::clap::FromArgMatches::update_from_arg_matches_mut(&mut #FIELDS, #MATCHES)?;
        let __updated: ::core::result::Result<Self, #support::clap::Error> = #checked;
        *self = __updated?;
        ::core::result::Result::Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Parse,
    Update,
}

/// A `Result` of the record that has the shadow's [`FIELDS`].
fn checked_record(cx: &Context<'_>, scope: &Scope, mode: Mode) -> TokenStream {
    let source = |site: &Site, field: &Field<'_>| Source::Expr(from_shadow(cx, site, field, mode));
    reading::checked_or(cx, scope, &source, &clap_error(cx, scope))
}

/// The shadow's field that holds `value`, which is the record's.
fn to_shadow(cx: &Context<'_>, field: &Field<'_>, value: TokenStream) -> TokenStream {
    if !field.is_value() {
        return quote!(::core::marker::PhantomData);
    }
    let support = &cx.support;
    let is_option = argument::option_of(field.ty).is_some();
    match Defaulting::of(field) {
        Defaulting::None | Defaulting::AlreadyOptional => value,
        Defaulting::Wrapped => quote!(::core::option::Option::Some(#value)),
        Defaulting::Flattened if is_option => quote!(#support::clap::Flattened(#value)),
        Defaulting::Flattened => {
            quote!(#support::clap::Flattened(::core::option::Option::Some(#value)))
        }
    }
}

/// The record's field: the shadow's, or the default if that shows it as not given.
fn from_shadow(cx: &Context<'_>, site: &Site, field: &Field<'_>, mode: Mode) -> TokenStream {
    let mut value = moved(&quote!(#FIELDS), field);
    let is_the_fields_option = match Defaulting::of(field) {
        Defaulting::None => return value,
        Defaulting::AlreadyOptional => true,
        Defaulting::Wrapped => false,
        Defaulting::Flattened => {
            value = quote!(#value.0);
            argument::option_of(field.ty).is_some()
        }
    };
    // In an update, such a `None` is the value that the record had.
    if is_the_fields_option && mode == Mode::Update {
        return value;
    }
    let given = if is_the_fields_option {
        quote!(::core::option::Option::Some(__value))
    } else {
        quote!(__value)
    };
    let default = construct::default_value(cx, site, field);
    quote! {
        match #value {
            ::core::option::Option::Some(__value) => #given,
            ::core::option::Option::None => #default
        }
    }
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
