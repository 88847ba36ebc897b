//! A field as an argument of the shadow struct.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

use crate::{
    codegen::{
        context::Context,
        docs::Docs,
        shadow::{Scope, ShadowField},
    },
    integrations::{
        clap::{ARGS, INTEGRATION},
        shared::reading,
    },
    lang::Ty,
    model::{DefaultValue, Field},
    parse::foreign_attrs::Entries,
};

/// How the shadow struct shows that a field is not given, and so gets its `default`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Defaulting {
    /// It has no `default`, or clap has its own.
    None,
    /// The field is an `Option` already, and it is `None`.
    AlreadyOptional,
    /// The shadow has an `Option` around the field's type, and that is `None`.
    Wrapped,
    /// The shadow has a `Flattened` of `immutable-core`, and the `Option` in that is `None`.
    Flattened,
}

impl Defaulting {
    pub fn of(field: &Field<'_>) -> Self {
        // clap fills a `()` itself, as for a custom `--help`.
        let is_unit = matches!(field.ty.syntax, Type::Tuple(tuple) if tuple.elems.is_empty());
        if field.default.is_none() || !field.is_value() || is_unit {
            return Self::None;
        }
        let entries = field.foreign_attrs.of(&INTEGRATION);
        if has_claps_own_default(entries) {
            Self::None
        } else if entries.has("flatten") {
            Self::Flattened
        } else if option_of(field.ty).is_some() && !entries.has("skip") {
            Self::AlreadyOptional
        } else {
            Self::Wrapped
        }
    }
}

/// Whether the field always gets a value from clap. A conditional default does not count.
fn has_claps_own_default(entries: &Entries) -> bool {
    entries.0.iter().any(|entry| {
        let name = entry.name.to_string();
        let is_default = name.starts_with("default_value") && !name.contains("_if");
        let is_skip_with_value = name == "skip" && !entry.argument.is_empty();
        is_default || is_skip_with_value
    })
}

/// clap recognizes `Option` and `bool` only if they are written with no path.
fn has_no_path(ty: Ty<'_>) -> bool {
    ty.path().is_some_and(|path| path.segments.len() == 1)
}

/// The `T` of what clap takes for an `Option<T>`.
pub fn option_of(ty: Ty<'_>) -> Option<Ty<'_>> {
    ty.option_of().filter(|_| has_no_path(ty))
}

/// Whether the user has chosen an action. A bare `action` asks for the usual one.
pub fn has_action(field: &Field<'_>) -> bool {
    let action = field.foreign_attrs.of(&INTEGRATION).get("action");
    action.is_some_and(|action| !action.argument.is_empty())
}

/// Whether clap would give the field the action `SetTrue`, because of its type alone.
pub fn is_plain_switch(field: &Field<'_>) -> bool {
    let entries = field.foreign_attrs.of(&INTEGRATION);
    let is_bool = field.ty.is_std(&["bool"]) && has_no_path(field.ty);
    let is_declared_here = !entries.has("skip") && !entries.has("from_global");
    is_bool && is_declared_here && !has_action(field)
}

/// An expression for the id by which clap knows the argument.
pub fn id(field: &Field<'_>, scope: &Scope) -> TokenStream {
    let entries = field.foreign_attrs.of(&INTEGRATION);
    let label = &field.label;
    let stated = |name| entries.value_that_is::<syn::Expr>(name);
    match stated("id").or_else(|| stated("name")) {
        Some(id) => scope.code(id),
        None => quote!(#label),
    }
}

pub fn shadow_field(cx: &Context<'_>, field: &Field<'_>, scope: &Scope) -> ShadowField {
    if !field.is_value() {
        return reading::placeholder(field, scope, quote!(#[arg(skip)]));
    }
    let support = &cx.support;
    let ShadowField { mut attrs, mut ty } = reading::as_written(ARGS, field, scope);
    match Defaulting::of(field) {
        Defaulting::None | Defaulting::AlreadyOptional => {}
        Defaulting::Wrapped => {
            ty = quote!(Option<#ty>);
            if is_plain_switch(field) {
                attrs.extend(quote!(#[arg(action = #support::clap::ArgAction::SetTrue)]));
            }
        }
        Defaulting::Flattened => {
            // A bare `default` says nothing of the value, so clap's `default_value`s come first.
            let mut prefers_claps_defaults = matches!(field.default, Some(DefaultValue::Trait));
            if let Some(inner) = option_of(field.ty) {
                ty = scope.code(quote!(#inner));
                prefers_claps_defaults = false;
            }
            ty = quote!(#support::clap::Flattened<#ty, #prefers_claps_defaults>);
        }
    }
    let docs = Docs::of(&field.syntax.attrs).tested();
    ShadowField {
        attrs: quote!(#docs #attrs),
        ty,
    }
}
