//! A shadow with serde's attributes, which schemars and utoipa read too.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{WherePredicate, visit_mut::VisitMut};

use super::{bounds, entries, entries::attribute};
use crate::{
    codegen,
    codegen::{
        bounds::bound,
        context::Context,
        locals::FieldFn,
        shadow,
        shadow::{Scope, ShadowField},
    },
    lang::{Node, names::generated, params::Lifetimes},
    model::{Direction, Field, Filling},
};

/// One field of the shadow, which the trait's cx may change before it is written.
pub struct SerdeField {
    /// Attributes other than serde's.
    pub attrs: TokenStream,
    /// serde's entries, by name, less `default`.
    pub entries: Vec<(String, TokenStream)>,
    pub default: Option<Fill>,
    pub ty: TokenStream,
    /// The function that makes a value of `ty` from one of the field's own type.
    pub wrap: Option<TokenStream>,
}

/// What a missing key gets.
pub enum Fill {
    /// The user's bare `default`, or one that serde is to refuse.
    AsWritten(TokenStream),
    /// The type's `Default`.
    Trait,
    Function {
        path: TokenStream,
        is_users: bool,
    },
}

pub fn serde_field(cx: &Context<'_>, field: &Field<'_>, scope: &Scope) -> SerdeField {
    let mut rename = scope.rename.clone();
    let own = field
        .serde
        .entries
        .iter()
        .filter(|entry| entry.name != "default");
    let entries = own
        .map(|entry| (entry.name.clone(), entries::moved(entry, &mut rename)))
        .collect();
    let function = FieldFn::DEFAULT.of(field);
    let this = &scope.record;
    let default = match field.serde.get("default") {
        _ if field.has_free_default() && field.is_filled_alone(&cx.record.filling) => {
            Some(Fill::Function {
                path: quote!(#this::#function),
                is_users: false,
            })
        }
        Some(entry) => Some(match entry.code::<syn::ExprPath>() {
            Some(mut path) => {
                rename.visit_expr_path_mut(&mut path);
                Fill::Function {
                    path: quote!(#path),
                    is_users: true,
                }
            }
            None => Fill::AsWritten(quote::ToTokens::to_token_stream(&entry.meta)),
        }),
        None => field
            .is_filled_alone(&cx.record.filling)
            .then_some(Fill::Trait),
    };
    let ty = scope.ty(field.ty.syntax);
    SerdeField {
        attrs: TokenStream::new(),
        entries,
        default,
        ty: quote!(#ty),
        wrap: None,
    }
}

/// What the shadow needs beyond the record's own `where` clause.
pub fn shadow_bounds(cx: &Context<'_>, scope: &Scope) -> Vec<TokenStream> {
    let record = cx.record;
    let by_trait = |field: &&Field<'_>| {
        field.is_filled_alone(&record.filling)
            && !field.has_free_default()
            && !field.serde.has("default")
            && !field.is_left_to_the_constructor()
    };
    let defaults = record
        .values()
        .filter(by_trait)
        .filter_map(|field| bound(field.ty, &quote!(::core::default::Default)));
    scope.all(defaults.chain(codegen::bounds::sized(cx)).collect())
}

/// `attrs` has the derive. `drops` names the entries on the record that it must not see.
pub fn serde_shadow(
    cx: &Context<'_>,
    scope: &Scope,
    attrs: &TokenStream,
    drops: &[&str],
    fields: &[SerdeField],
) -> TokenStream {
    let record = cx.record;
    let mut rename = scope.rename.clone();
    let kept = record
        .serde
        .entries
        .iter()
        .filter(|entry| !drops.contains(&entry.name.as_str()));
    let kept = kept.filter_map(|entry| match (entry.name.as_str(), &record.filling) {
        ("default", Filling::EachField) => None,
        ("default", Filling::Record(_, span)) => Some(quote_spanned!(generated(*span)=> default)),
        ("default", Filling::Nothing) if entry.is_bare() => None,
        _ => Some(entries::moved(entry, &mut rename)),
    });
    let serde = attribute(&kept.collect::<Vec<_>>(), &record.serde);
    let declared = record
        .fields
        .iter()
        .zip(fields)
        .map(|(field, shadow)| Some(declare(field, shadow)));
    let definition = shadow::definition(
        cx,
        scope,
        &quote!(#attrs #serde),
        &shadow_bounds(cx, scope),
        declared,
    );
    let default = serde_shadow_default(cx, scope, fields);
    quote!(#definition #default)
}

/// For a `#[serde(default)]` on the record: the shadow's default is the record's, taken apart.
fn serde_shadow_default(
    cx: &Context<'_>,
    scope: &Scope,
    fields: &[SerdeField],
) -> Option<TokenStream> {
    let record = cx.record;
    let Filling::Record(function, span) = &record.filling else {
        return None;
    };
    let this = &scope.record;
    let mut bounds = shadow_bounds(cx, scope);
    let function = if let Some(function) = function {
        let given = bounds::given(record, Direction::Deserialize).into_iter();
        bounds.extend(given.filter_map(|predicate| without_input(scope.bound(predicate))));
        let mut function = function.clone();
        scope.rename.clone().visit_expr_path_mut(&mut function);
        quote!(#function)
    } else {
        bounds.extend(
            record
                .is_generic()
                .then(|| quote!(#this: ::core::default::Default)),
        );
        quote_spanned!(generated(*span)=> <#this as ::core::default::Default>::default)
    };
    let wrapped = |field: &Field<'_>, value: TokenStream| match &fields[field.index].wrap {
        Some(wrap) => quote!(#wrap(#value)),
        None => value,
    };
    Some(shadow::default_impl(cx, scope, &function, bounds, wrapped))
}

impl SerdeField {
    /// What a missing key gets, where the field has that by itself.
    #[cfg(any(test, feature = "schema"))]
    pub fn filled(&self, field: &Field<'_>) -> Option<TokenStream> {
        let ty = &self.ty;
        match self.default.as_ref()? {
            Fill::AsWritten(_) if !field.serde.has_bare_default() => None,
            Fill::AsWritten(_) | Fill::Trait => {
                Some(quote!(<#ty as ::core::default::Default>::default()))
            }
            Fill::Function { path, .. } => Some(quote!(#path())),
        }
    }
}

fn declare(field: &Field<'_>, shadow: &SerdeField) -> ShadowField {
    let SerdeField { attrs, ty, .. } = shadow;
    let default = shadow.default.as_ref().map(|fill| match fill {
        Fill::AsWritten(entry) => entry.clone(),
        // A bare `default` would ask for `Default` of the type's parameters. `$crate` cannot stand in a string.
        Fill::Trait => match quote!(<#ty as ::core::default::Default>::default).to_string() {
            path if field.ty.is_generic() && !path.contains('$') => quote!(default = #path),
            _ => quote_spanned!(generated(field.span)=> default),
        },
        Fill::Function { path, is_users } => {
            let written = field
                .serde
                .get("default")
                .and_then(|entry| entry.string())
                .filter(|_| *is_users);
            let path = syn::LitStr::new(
                &path.to_string(),
                written.map_or_else(proc_macro2::Span::call_site, syn::LitStr::span),
            );
            quote!(default = #path)
        }
    });
    let entries: Vec<TokenStream> = shadow
        .entries
        .iter()
        .map(|(_, entry)| entry.clone())
        .chain(default)
        .collect();
    let serde = attribute(&entries, &field.serde);
    ShadowField {
        attrs: quote!(#attrs #serde),
        ty: ty.clone(),
    }
}

/// The parts of a predicate that hold where there is no `'de`.
fn without_input(predicate: WherePredicate) -> Option<TokenStream> {
    let WherePredicate::Type(mut predicate) = predicate else {
        return None;
    };
    let is_free = |bound: &syn::TypeParamBound| {
        let mut lifetimes = Lifetimes::default();
        lifetimes.add(Node::TypeParamBound(bound));
        !lifetimes.has("de")
    };
    predicate.bounds = predicate.bounds.into_iter().filter(is_free).collect();
    (!Lifetimes::of(&predicate.bounded_ty).has("de")).then(|| quote!(#predicate))
}
