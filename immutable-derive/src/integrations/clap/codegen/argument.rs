//! A field as an argument of the shadow struct.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    codegen::{
        docs::Docs,
        shadow::{Scope, ShadowField},
    },
    integrations::{
        clap::{ARGS, INTEGRATION},
        shared::reading,
    },
    model::Field,
};

/// How a field gets its `default` when its argument is not given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Defaulting {
    /// It has no `default`, or clap has its own.
    None,
    /// The shadow's field is an `Option`, and `None` stands for the default.
    Wrapped,
    /// clap treats the type as optional, so it must stay as it is. We ask whether it was given.
    IfAbsent,
}

impl Defaulting {
    pub fn of(field: &Field<'_>) -> Self {
        if field.default.is_none() || !field.is_value() {
            return Self::None;
        }
        let entries = field.foreign_attrs.of(&INTEGRATION);
        if let Some(skip) = entries.get("skip") {
            let has_own_value = !skip.argument.is_empty();
            return if has_own_value {
                Self::None
            } else {
                Self::Wrapped
            };
        }
        for entry in &entries.0 {
            let name = entry.name.to_string();
            let is_claps_default =
                name.starts_with("default_value") && !name.starts_with("default_value_if");
            let is_no_argument = matches!(name.as_str(), "flatten" | "subcommand" | "from_global");
            if is_claps_default || is_no_argument {
                return Self::None;
            }
        }
        // clap recognizes these types only if they are written with no path.
        let is_bare_name = field.ty.path().is_some_and(|path| path.segments.len() == 1);
        if is_bare_name && field.ty.is_std(&["bool", "Option", "Vec"]) {
            Self::IfAbsent
        } else {
            Self::Wrapped
        }
    }
}

/// An expression for the id by which clap knows the argument.
pub fn id(field: &Field<'_>, scope: &Scope) -> TokenStream {
    let entries = field.foreign_attrs.of(&INTEGRATION);
    let label = &field.label;
    match entries.value("id").or_else(|| entries.value("name")) {
        Some(id) => scope.code(id),
        None => quote!(#label),
    }
}

pub fn shadow_field(field: &Field<'_>, scope: &Scope) -> ShadowField {
    if !field.is_value() {
        return reading::placeholder(field, scope, quote!(#[arg(skip)]));
    }
    let ShadowField { attrs, mut ty } = reading::as_written(ARGS, field, scope);
    if Defaulting::of(field) == Defaulting::Wrapped {
        // With a path, clap would not recognize the `Option`.
        ty = quote!(Option<#ty>);
    }
    let docs = Docs::of(&field.syntax.attrs).tested();
    ShadowField {
        attrs: quote!(#docs #attrs),
        ty,
    }
}
