//! `derive(Type)`: a record as one column.
//!
//! The record gets `Type`, `Encode`, `Decode` and `PgHasArrayType`. Each impl forwards to another
//! type, and exists for whichever databases that type supports. `newtype.rs` and `composite.rs`
//! choose those types.

mod composite;
mod newtype;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Fields;

use super::INTEGRATION;
use crate::{
    codegen::{
        construct::{Site, Source},
        context::Context,
        locals::Local,
        shadow::{self, Scope},
    },
    integrations::shared::reading,
    model::{Field, Record},
};

/// The value that sqlx has decoded in the record's place.
const DECODED: Local = Local("__decoded");

/// The types that the record's impls forward to.
struct Delegates {
    /// The shadow structs and aliases that the types below need.
    definitions: TokenStream,
    /// It has the record's SQL type.
    described: TokenStream,
    /// It gives the SQL type of an array of records. It names none of the user's items directly,
    /// because it is used next to a glob import.
    array_item: TokenStream,
    /// It is encoded in the record's place. It may borrow for the lifetime `'__any`.
    encoded: TokenStream,
    /// An expression that makes a reference to such a value from `self`.
    encoded_value: TokenStream,
    /// It is decoded in the record's place, into [`DECODED`].
    decoded: TokenStream,
    /// Gives one of the record's fields from that value.
    decoded_field: fn(&Field<'_>) -> TokenStream,
}

/// As for sqlx, a struct with named fields is a Postgres composite unless it is `transparent`.
fn is_composite(record: &Record<'_>) -> bool {
    let is_transparent = record.foreign_attrs.of(&INTEGRATION).has("transparent");
    matches!(record.shape(), Fields::Named(_)) && !is_transparent
}

/// The error message, if the record cannot be a column.
pub fn why_impossible(record: &Record<'_>) -> Option<String> {
    let count = record.values().count();
    if count == 0 {
        return Some("`Type` needs a field to read: add one, or remove it".to_owned());
    }
    if is_composite(record) {
        if !record.is_generic() {
            return None;
        }
        let fix = if count == 1 {
            "add `#[sqlx(transparent)]` to store the field as it is"
        } else {
            "remove the generic parameters, or for a row, write `FromRow`"
        };
        return Some(format!(
            "`Type` on named fields is a Postgres composite, and sqlx does not support a generic \
             one: {fix}"
        ));
    }
    if count == 1 {
        return None;
    }
    let fix = match record.shape() {
        Fields::Named(_) => "remove `transparent`",
        _ => "name the fields",
    };
    Some(format!(
        "`Type` on a tuple struct or with `transparent` needs one field, and this has {count}: \
         for a Postgres composite, {fix}; for a row, write `FromRow`"
    ))
}

pub fn type_impls(cx: &Context<'_>) -> TokenStream {
    let record = cx.record;
    let scope = Scope::new(record);
    let delegates = match record.only_value() {
        Some(field) if !is_composite(record) => newtype::delegates(cx, &scope, field),
        _ => composite::delegates(cx, &scope),
    };
    let mut items = delegates.definitions.clone();
    if !record.foreign_attrs.of(&INTEGRATION).has("no_pg_array") {
        items.extend(array_impl(cx, &scope, &delegates.array_item));
    }
    items.extend(type_impl(cx, &scope, &delegates.described));
    items.extend(encode_impl(cx, &scope, &delegates));
    items.extend(decode_impl(cx, &scope, &delegates));
    shadow::in_scope(cx, &items)
}

fn clause_with(cx: &Context<'_>, scope: &Scope, bound: TokenStream) -> Option<TokenStream> {
    let mut bounds = reading::shadow_bounds_for_size(cx, scope);
    bounds.push(bound);
    scope.generics.clause(&bounds)
}

/// The glob import replaces our placeholder for `postgres`, if sqlx has that module. The `for`
/// makes rustc accept a bound that does not hold.
///
/// ```text
/// use __private::sqlx::postgres;
/// const _: () = {
///     use ::sqlx::*;
///     impl postgres::PgHasArrayType for __Record where for<'__any> __Item: .. { .. }
/// };
/// ```
fn array_impl(cx: &Context<'_>, scope: &Scope, item: &TokenStream) -> TokenStream {
    let support = &cx.support;
    let this = &scope.record;
    let params = &scope.generics.params;
    let clause = clause_with(
        cx,
        scope,
        quote!(for<'__any> #item: postgres::PgHasArrayType),
    );
    quote! {
        const _: () = {
            use #support::sqlx::postgres;
            const _: () = {
                use ::sqlx::*;

                #[automatically_derived]
                impl #params postgres::PgHasArrayType for #this #clause {
                    fn array_type_info() -> postgres::PgTypeInfo {
                        <#item as postgres::PgHasArrayType>::array_type_info()
                    }
                }
            };
        };
    }
}

/// ```text
/// impl<__Db: Database> Type<__Db> for __Record where String: Type<__Db> { .. }
/// ```
fn type_impl(cx: &Context<'_>, scope: &Scope, described: &TokenStream) -> TokenStream {
    let this = &scope.record;
    let params = &scope.generics.param_list;
    let path = quote!(::sqlx::Type<__Db>);
    let clause = clause_with(cx, scope, quote!(#described: #path));
    quote! {
        #[automatically_derived]
        impl<#params __Db: ::sqlx::Database> #path for #this #clause {
            fn type_info() -> __Db::TypeInfo {
                <#described as #path>::type_info()
            }

            fn compatible(__info: &__Db::TypeInfo) -> ::core::primitive::bool {
                <#described as #path>::compatible(__info)
            }
        }
    }
}

/// The buffer's type differs between sqlx's versions, so `immutable-core` names it.
///
/// ```text
/// impl<'__q, __Db: Database> Encode<'__q, __Db> for __Record where String: Encode<'__q, __Db> {
///     fn encode_by_ref(&self, __buffer: &mut /* the buffer */) -> Result<IsNull, BoxDynError> {
///         Encode::encode_by_ref(&self.0, __buffer)
///     }
///     // and the same for `produces` and `size_hint`
/// }
/// ```
fn encode_impl(cx: &Context<'_>, scope: &Scope, delegates: &Delegates) -> TokenStream {
    let support = &cx.support;
    let this = &scope.record;
    let params = &scope.generics.param_list;
    let encoded = &delegates.encoded;
    let value = &delegates.encoded_value;
    let path = quote!(::sqlx::Encode<'__q, __Db>);
    let method_of = quote!(::sqlx::Encode::<'__q, __Db>);
    let clause = clause_with(cx, scope, quote!(for<'__any> #encoded: #path));
    quote! {
        #[automatically_derived]
        impl<'__q, #params __Db: ::sqlx::Database> #path for #this #clause {
            fn encode_by_ref(
                &self,
                __buffer: &mut <::sqlx::Error as #support::sqlx::Encoding<'__q, __Db>>::Buffer,
            ) -> ::core::result::Result<::sqlx::encode::IsNull, ::sqlx::error::BoxDynError> {
                #method_of::encode_by_ref(#value, __buffer)
            }

            fn produces(&self) -> ::core::option::Option<__Db::TypeInfo> {
                #method_of::produces(#value)
            }

            fn size_hint(&self) -> ::core::primitive::usize {
                #method_of::size_hint(#value)
            }
        }
    }
}

/// ```text
/// impl<'__r, __Db: Database> Decode<'__r, __Db> for __Record where String: Decode<'__r, __Db> {
///     fn decode(__column: __Db::ValueRef<'__r>) -> Result<Self, BoxDynError> {
///         let __decoded = String::decode(__column)?;
///         Self::try_new(__decoded).map_err(/* a boxed error */)
///     }
/// }
/// ```
fn decode_impl(cx: &Context<'_>, scope: &Scope, delegates: &Delegates) -> TokenStream {
    let this = &scope.record;
    let params = &scope.generics.param_list;
    let decoded = &delegates.decoded;
    let path = quote!(::sqlx::Decode<'__r, __Db>);
    let clause = clause_with(cx, scope, quote!(#decoded: #path));
    let source = |_: &Site, field: &Field<'_>| Source::Expr((delegates.decoded_field)(field));
    let checked = reading::checked_or(cx, scope, &source, &reading::boxed_error(cx));
    quote! {
        #[automatically_derived]
        impl<'__r, #params __Db: ::sqlx::Database> #path for #this #clause {
            fn decode(
                __column: __Db::ValueRef<'__r>,
            ) -> ::core::result::Result<Self, ::sqlx::error::BoxDynError> {
                let #DECODED = <#decoded as #path>::decode(__column)?;
                #checked
            }
        }
    }
}
