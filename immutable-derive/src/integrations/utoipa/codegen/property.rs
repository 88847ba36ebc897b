//! A `Property` of `immutable-core`: what the record adds to one field's schema at run time.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    codegen::{context::Context, shadow::Scope},
    integrations::{
        serde::fields::SerdeField,
        shared::schema::{self, Missing},
        utoipa::INTEGRATION,
    },
    model::{Direction, Field, Filling, Record, renamed},
};

/// The property of a record's field. `None` if the field has no schema of its own.
pub fn of_record(
    cx: &Context<'_>,
    field: &Field<'_>,
    shadow_field: &SerdeField,
    scope: &Scope,
) -> Option<TokenStream> {
    let mut statements = TokenStream::new();
    if let Some(missing) = Missing::of(cx, field, shadow_field, scope) {
        statements.extend(describe_default(cx, field, missing));
    }
    if field.is_computed() {
        statements.extend(quote! {
            __property.is_read_only = true;
            __property.is_required = ::core::option::Option::Some(false);
        });
    }
    property(cx, field, &scope.record, &statements)
}

/// The property of a patch's key, which is optional and has no default.
pub fn of_patch(cx: &Context<'_>, field: &Field<'_>, this: &TokenStream) -> Option<TokenStream> {
    let statements = quote! {
        __property.is_required = ::core::option::Option::Some(false);
        __property.default = ::core::option::Option::Some(::core::option::Option::None);
    };
    property(cx, field, this, &statements)
}

/// ```text
/// {
///     let mut __property = Property::default();
///     __property.keys = &["name"];
///     __property.outline = Some(__Record::__outline_0());
///     /* `statements` */
///     __property
/// }
/// ```
fn property(
    cx: &Context<'_>,
    field: &Field<'_>,
    this: &TokenStream,
    statements: &TokenStream,
) -> Option<TokenStream> {
    let is_skipped =
        field.serde.skips(Direction::Serialize) && field.serde.skips(Direction::Deserialize);
    let is_in_tuple = field.syntax.ident.is_none() && cx.record.fields.len() > 1;
    if is_skipped || is_in_tuple || field.serde.has("flatten") {
        return None;
    }
    let support = &cx.support;
    let keys = possible_keys(cx.record, field);
    let set_outline = schema::outline_of(field, this)
        .map(|outline| quote!(__property.outline = ::core::option::Option::Some(#outline);));
    Some(quote!({
        let mut __property = <#support::utoipa::Property as ::core::default::Default>::default();
        __property.keys = &[#(#keys),*];
        #set_outline
        #statements
        __property
    }))
}

/// The keys that utoipa may give the field, the most likely first. A newtype's field has none.
fn possible_keys(record: &Record<'_>, field: &Field<'_>) -> Vec<String> {
    let mut keys = Vec::new();
    if field.syntax.ident.is_none() {
        return keys;
    }
    for direction in [Direction::Serialize, Direction::Deserialize] {
        if let Some(name) = field.serde.string("rename", direction) {
            keys.push(name.value());
        }
    }
    keys.extend(field.foreign_attrs.of(&INTEGRATION).string("rename"));
    for direction in [Direction::Serialize, Direction::Deserialize] {
        if let Some(case) = record.serde.string("rename_all", direction) {
            keys.push(renamed(&field.label, &case.value()));
        }
    }
    if let Some(case) = record.foreign_attrs.of(&INTEGRATION).string("rename_all") {
        keys.push(renamed(&field.label, &case));
    }
    keys.push(field.label.clone());
    keys.dedup();
    keys
}

/// Statements about what a missing key gets. A default that fails the field's rules makes the key
/// required. Any other is shown where utoipa would show it: under the record's `#[serde(default)]`.
fn describe_default(cx: &Context<'_>, field: &Field<'_>, missing: Missing) -> Option<TokenStream> {
    let Missing {
        bind_value,
        fails_rules,
        json,
    } = missing;
    let has_own_default = field.foreign_attrs.of(&INTEGRATION).has("default");
    let mut show = None;
    if matches!(cx.record.filling, Filling::EachField) && !has_own_default {
        show = Some(quote!(__property.default = ::core::option::Option::Some(#json);));
    }
    let Some(fails_rules) = fails_rules else {
        return show.map(|show| quote!(#bind_value #show));
    };
    Some(quote! {
        #bind_value
        if #fails_rules {
            __property.is_required = ::core::option::Option::Some(true);
            __property.default = ::core::option::Option::Some(::core::option::Option::None);
        } else {
            #show
        }
    })
}
