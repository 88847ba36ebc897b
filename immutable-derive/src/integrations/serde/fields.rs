//! A shadow struct with the record's serde attributes, for `Deserialize` and for the schemas.
//!
//! It differs from the record in one thing: a missing key gets the field's own `default`.
//!
//! ```text
//! struct Listener {
//!     #[serde(default = "__Record::__absent_0")]
//!     port: u16,
//! }
//! ```

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{ExprPath, LitStr, WherePredicate, punctuated::Punctuated, visit_mut::VisitMut};

use super::{entries, entries::attribute};
use crate::{
    codegen::{
        bounds,
        context::Context,
        locals::FieldFn,
        shadow,
        shadow::Scope,
        shape::{declared_name, struct_body},
    },
    lang::{Node, names::generated, params::Lifetimes},
    model::{ContainerDefault, Direction, Field, MissingKey, Record},
};

/// One field of the shadow. A generator may change it before [`serde_shadow`] declares it.
pub struct SerdeField {
    /// Attributes other than serde's.
    pub attrs: TokenStream,
    /// serde's entries other than `default`, each with its name.
    pub entries: Vec<(String, TokenStream)>,
    pub default: Option<Fill>,
    pub ty: TokenStream,
    /// If `ty` is not the field's own type, the function that converts a value to it.
    pub wrap: Option<TokenStream>,
    pub order: Order,
}

/// Where the shadow declares a field.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    First,
    AsWritten,
    Last,
}

/// The shadow field's `default` entry.
pub enum Fill {
    /// The user's own: a bare one, or one that serde will reject.
    AsWritten(TokenStream),
    /// The type's `Default`.
    Trait,
    /// A function, and the span for the string that names it.
    Function(TokenStream, Span),
}

pub fn serde_field(cx: &Context<'_>, field: &Field<'_>, scope: &Scope) -> SerdeField {
    let mut rename = scope.rename.clone();
    let mut entries = Vec::new();
    for entry in &field.serde.entries {
        if entry.name != "default" {
            entries.push((entry.name.clone(), entries::moved(entry, &mut rename)));
        }
    }
    SerdeField {
        attrs: TokenStream::new(),
        entries,
        default: fill(cx, field, scope),
        ty: scope.ty(field.ty.syntax).to_token_stream(),
        wrap: None,
        order: Order::AsWritten,
    }
}

fn fill(cx: &Context<'_>, field: &Field<'_>, scope: &Scope) -> Option<Fill> {
    let written = field.serde.get("default");
    if let MissingKey::Function(function) = cx.record.missing_key(field) {
        let span = written?.string()?.span();
        return Some(Fill::Function(function_in_scope(function, scope), span));
    }
    let is_filled = field.is_filled_alone(&cx.record.container_default);
    if is_filled && field.has_free_default() {
        let record = &scope.record;
        let function = FieldFn::DEFAULT.of(field);
        return Some(Fill::Function(
            quote!(#record::#function),
            Span::call_site(),
        ));
    }
    match written {
        Some(entry) => Some(Fill::AsWritten(entry.meta.to_token_stream())),
        None if is_filled => Some(Fill::Trait),
        None => None,
    }
}

/// A function that a serde attribute names, as it is written in the shadow's scope.
pub(super) fn function_in_scope(mut function: ExprPath, scope: &Scope) -> TokenStream {
    scope.rename.clone().visit_expr_path_mut(&mut function);
    function.into_token_stream()
}

impl SerdeField {
    /// An expression for what a missing key gets, if the field has a `default` entry.
    #[cfg(any(test, feature = "report", feature = "schema"))]
    pub fn filled(&self, field: &Field<'_>) -> Option<TokenStream> {
        let ty = &self.ty;
        match self.default.as_ref()? {
            Fill::AsWritten(_) if !field.serde.has_bare_default() => None,
            Fill::AsWritten(_) | Fill::Trait => {
                Some(quote!(<#ty as ::core::default::Default>::default()))
            }
            Fill::Function(function, _) => Some(quote!(#function())),
        }
    }

    pub(super) fn remove_entries(&mut self, is_unwanted: &dyn Fn(&str) -> bool) {
        self.entries.retain(|(name, _)| !is_unwanted(name));
    }

    pub fn add_entry(&mut self, name: &str, entry: TokenStream) {
        self.entries.push((name.to_owned(), entry));
    }

    /// Makes it a `PhantomData` of its type, for a field whose value does not come from serde.
    pub(super) fn hold_no_value(&mut self, cx: &Context<'_>) {
        let support = &cx.support;
        let ty = &self.ty;
        self.wrap = Some(quote!(#support::forget_value::<#ty>));
        self.ty = quote!(::core::marker::PhantomData<#ty>);
        self.default = None;
    }

    fn declare(&self, field: &Field<'_>) -> TokenStream {
        let mut entries = Vec::new();
        for (_, entry) in &self.entries {
            entries.push(entry.clone());
        }
        if let Some(fill) = &self.default {
            entries.push(self.default_entry(fill, field));
        }
        let attrs = &self.attrs;
        let serde = attribute(&entries, &field.serde);
        let name = declared_name(field);
        let ty = &self.ty;
        quote!(#attrs #serde #name #ty)
    }

    fn default_entry(&self, fill: &Fill, field: &Field<'_>) -> TokenStream {
        match fill {
            Fill::AsWritten(entry) => entry.clone(),
            Fill::Function(function, span) => {
                let path = LitStr::new(&function.to_string(), *span);
                quote!(default = #path)
            }
            Fill::Trait => {
                // A bare `default` makes serde ask for `Default` of the type's parameters, so we
                // name the function. But `$crate` cannot stand in a string.
                let ty = &self.ty;
                let path = quote!(<#ty as ::core::default::Default>::default).to_string();
                if field.ty.is_generic() && !path.contains("$") {
                    quote!(default = #path)
                } else {
                    quote_spanned!(generated(field.span)=> default)
                }
            }
        }
    }
}

/// What the shadow needs in addition to the record's own `where` clause.
pub fn shadow_bounds(cx: &Context<'_>, scope: &Scope) -> Vec<TokenStream> {
    let record = cx.record;
    let mut bounds = Vec::new();
    if matches!(record.container_default, ContainerDefault::EachField) {
        for field in record.values() {
            let has_other_default = field.has_free_default()
                || field.serde.has("default")
                || record.is_filled_after_reading(field);
            if !has_other_default
                && let Some(bound) = bounds::bound(field.ty, &quote!(::core::default::Default))
            {
                bounds.push(bound);
            }
        }
    }
    if names_shadow_default(record) {
        // serde adds no bound for a function, and this one takes a record apart.
        bounds.append(&mut bounds::for_owning(cx));
    }
    bounds.append(&mut bounds::for_making(cx));
    scope.all(bounds)
}

/// The user's `#[serde(bound = "..")]`s for reading, as they are written in the shadow's scope.
pub(super) fn users_bounds(cx: &Context<'_>, scope: &Scope) -> Vec<TokenStream> {
    let mut bounds = Vec::new();
    for predicate in &cx.record.serde_bounds(Direction::Deserialize) {
        bounds.push(scope.bound(predicate.clone()).into_token_stream());
    }
    bounds
}

/// The bounds that serde's derive of `Deserialize` would add by itself.
pub(super) fn inferred_bounds(cx: &Context<'_>, scope: &Scope) -> Vec<TokenStream> {
    let serde = super::serde_path(cx);
    let mut bounds = Vec::new();
    for ty in scope.all(cx.record.serde_bounded_types(Direction::Deserialize)) {
        bounds.push(quote!(#ty: #serde::Deserialize<'de>));
    }
    for field in &cx.record.fields {
        for lifetime in &field.borrowed_lifetimes() {
            let lifetime = scope.code(quote!(#lifetime));
            bounds.push(quote!('de: #lifetime));
        }
    }
    bounds
}

/// Declares the shadow. `attrs` includes its derive. `left_out` names the entries on the record
/// that this derive must not see.
pub fn serde_shadow(
    cx: &Context<'_>,
    scope: &Scope,
    attrs: &TokenStream,
    left_out: &[&str],
    fields: &[SerdeField],
) -> TokenStream {
    let record = cx.record;
    let mut rename = scope.rename.clone();
    let mut kept = Vec::new();
    for entry in &record.serde.entries {
        if left_out.contains(&entry.name.as_str()) {
            continue;
        }
        match (entry.name.as_str(), &record.container_default) {
            ("default", ContainerDefault::EachField) => {}
            ("default", ContainerDefault::None) if entry.is_bare() => {}
            ("default", _) if names_shadow_default(record) => {
                let shadow = &scope.shadow;
                let function = quote!(<#shadow as ::core::default::Default>::default).to_string();
                kept.push(quote!(default = #function));
            }
            ("default", ContainerDefault::Record(_, span)) => {
                kept.push(quote_spanned!(generated(*span)=> default));
            }
            _ => kept.push(entries::moved(entry, &mut rename)),
        }
    }
    let serde = attribute(&kept, &record.serde);

    let mut declared = Vec::new();
    for order in &[Order::First, Order::AsWritten, Order::Last] {
        for field in &record.fields {
            if fields[field.index].order == *order {
                declared.push(fields[field.index].declare(field));
            }
        }
    }
    let name = &scope.shadow_name;
    let body = struct_body(
        record,
        &scope.generics,
        &shadow_bounds(cx, scope),
        &declared,
    );
    let mut default = None;
    if !left_out.contains(&"default") {
        default = default_impl(cx, scope, fields);
    }
    quote! {
        #attrs
        #serde
        struct #name #body
        #default
    }
}

/// Whether the shadow must name its `Default` as a function. serde's derive panics at a bare
/// `default` on a struct with a const parameter, so we add none where the user wrote a function.
fn names_shadow_default(record: &Record<'_>) -> bool {
    let has_function = matches!(
        record.container_default,
        ContainerDefault::Record(Some(_), _)
    );
    has_function && record.item.generics.const_params().next().is_some()
}

/// Under [`ContainerDefault::Record`], the shadow's `Default` is that record, taken apart.
fn default_impl(cx: &Context<'_>, scope: &Scope, fields: &[SerdeField]) -> Option<TokenStream> {
    let ContainerDefault::Record(function, span) = &cx.record.container_default else {
        return None;
    };
    let mut bounds = shadow_bounds(cx, scope);
    let function = if let Some(function) = function {
        for predicate in &cx.record.serde_bounds(Direction::Deserialize) {
            if let Some(bound) = without_de(scope.bound(predicate.clone())) {
                bounds.push(bound);
            }
        }
        function_in_scope(function.clone(), scope)
    } else {
        let record = &scope.record;
        if cx.record.is_generic() {
            bounds.push(quote!(#record: ::core::default::Default));
        }
        quote_spanned!(generated(*span)=> <#record as ::core::default::Default>::default)
    };
    let convert = |field: &Field<'_>, value: TokenStream| match &fields[field.index].wrap {
        Some(wrap) => quote!(#wrap(#value)),
        None => value,
    };
    Some(shadow::default_impl(cx, scope, &function, bounds, &convert))
}

/// The parts of a predicate that can be written where there is no `'de`.
fn without_de(predicate: WherePredicate) -> Option<TokenStream> {
    let WherePredicate::Type(mut predicate) = predicate else {
        return None;
    };
    if Lifetimes::of(&predicate.bounded_ty).has("de") {
        return None;
    }
    let mut kept = Punctuated::new();
    for bound in &predicate.bounds {
        let mut lifetimes = Lifetimes::default();
        lifetimes.add(Node::TypeParamBound(bound));
        if !lifetimes.has("de") {
            kept.push(bound.clone());
        }
    }
    predicate.bounds = kept;
    Some(predicate.into_token_stream())
}
