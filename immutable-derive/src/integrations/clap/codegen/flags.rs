//! clap gives an absent flag the value `false` or 0, which would hide the field's `default`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    argument::{self, Defaulting},
    from_matches::MATCHES,
};
use crate::{
    codegen::{context::Context, locals::numbered, shadow::Scope},
    integrations::clap::INTEGRATION,
    model::Field,
};

/// Statements that remove those values from the matches. All flags are examined before any is
/// removed, because one flag's `default_value_if` may name another.
///
/// ```text
/// let __flag_1 = Flag::new(__matches, "verify")
///     .action(ArgAction::SetTrue)
///     .default_value_if("tls", "true", "true")
///     .if_absent();
/// remove_flag::<bool>(__matches, __flag_1);
/// ```
pub fn remove_absent(cx: &Context<'_>, scope: &Scope) -> TokenStream {
    let support = &cx.support;
    let mut examine = TokenStream::new();
    let mut remove = TokenStream::new();
    for field in cx.record.values() {
        if !may_be_a_flag_with_a_default(field) {
            continue;
        }
        let flag = numbered("flag", field);
        let id = argument::id(field, scope);
        let calls = describing_calls(cx, field, scope);
        examine.extend(quote! {
            let #flag = #support::clap::Flag::new(#MATCHES, #id) #calls .if_absent();
        });

        let ty = argument::option_of(field.ty).unwrap_or(field.ty);
        let ty = scope.ty(ty.syntax);
        remove.extend(quote!(#support::clap::remove_flag::<#ty>(#MATCHES, #flag);));
    }
    quote!(#examine #remove)
}

fn may_be_a_flag_with_a_default(field: &Field<'_>) -> bool {
    if !matches!(
        Defaulting::of(field),
        Defaulting::Wrapped | Defaulting::AlreadyOptional
    ) {
        return false;
    }
    let entries = field.foreign_attrs.of(&INTEGRATION);
    if entries.has("from_global") {
        let ty = argument::option_of(field.ty).unwrap_or(field.ty);
        return ty.is_std(&["bool", "u8"]);
    }
    argument::is_plain_switch(field) || argument::has_action(field)
}

/// The field's action and conditional defaults, as method calls.
fn describing_calls(cx: &Context<'_>, field: &Field<'_>, scope: &Scope) -> TokenStream {
    let support = &cx.support;
    let mut calls = TokenStream::new();
    if argument::is_plain_switch(field) {
        calls.extend(quote!(.action(#support::clap::ArgAction::SetTrue)));
    }
    for entry in &field.foreign_attrs.of(&INTEGRATION).0 {
        let name = &entry.name;
        let is_needed =
            name == "action" || name == "default_value_if" || name == "default_value_ifs";
        if !is_needed || entry.argument.is_empty() {
            continue;
        }
        // An entry is `name = value` or `name(..)`.
        let arguments = match entry.value() {
            Some(value) => quote!((#value)),
            None => entry.argument.clone(),
        };
        let arguments = scope.code(arguments);
        // clap's derive reports a mistake, but only if our own output parses.
        if syn::parse2::<syn::Expr>(arguments.clone()).is_ok() {
            calls.extend(quote!(.#name #arguments));
        }
    }
    calls
}
