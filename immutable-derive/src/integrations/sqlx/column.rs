//! `derive(Type)`: a newtype as one column.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{INTEGRATION, TYPE};
use crate::{
    codegen::{
        construct::{Site, Source},
        context::Context,
        locals::VALUE,
        shadow,
        shadow::Scope,
        storage,
    },
    integrations::shared::{derives, reading},
    lang::params,
    model::Field,
};

/// `Type`, `Encode`, `Decode` and `PgHasArrayType`, each forwarded to the type of the one field.
pub fn type_impls(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let scope = Scope::new(cx.record);
    let options = cx.record.foreign_attrs.of(&INTEGRATION);
    let ty = scope.ty(field.ty.syntax);

    // Only sqlx's derive knows how to refer to a database type by its name.
    let mut sql_type = ty.to_token_stream();
    let mut items = TokenStream::new();
    if let Some(type_name) = options.get("type_name")
        && !options.has("transparent")
    {
        let derive = derives::derive_path(cx, TYPE, None);
        items.extend(quote! {
            #[derive(#derive)]
            #[sqlx(#type_name)]
            struct __Named(#ty);
        });
        sql_type = quote!(__Named);
    }
    if !options.has("no_pg_array") {
        items.extend(array_impl(cx, &scope, field, &sql_type));
    }
    items.extend(type_impl(cx, &scope, &sql_type));
    items.extend(encode_impl(cx, &scope, field));
    items.extend(decode_impl(cx, &scope, field));
    shadow::in_scope(cx, &items)
}

fn clause_with(cx: &Context<'_>, scope: &Scope, bound: TokenStream) -> Option<TokenStream> {
    let mut bounds = reading::shadow_bounds_for_size(cx, scope);
    bounds.push(bound);
    scope.generics.clause(&bounds)
}

/// The glob import replaces our stand-in for `postgres` if sqlx has that module. The alias is
/// declared outside it, so that the import cannot change the meaning of the user's type.
fn array_impl(
    cx: &Context<'_>,
    scope: &Scope,
    field: &Field<'_>,
    sql_type: &TokenStream,
) -> TokenStream {
    let generics = &cx.record.item.generics;
    let mut declared = Vec::new();
    let mut args = Vec::new();
    let mut lifetimes = Vec::new();
    for param in generics.lifetimes() {
        lifetimes.push(scope.code(param.lifetime.to_token_stream()));
    }
    for name in params::used(field.ty.syntax, generics) {
        args.push(name);
        let constant = generics.const_params().find(|param| param.ident == *name);
        declared.push(match constant {
            Some(syn::ConstParam { ty, .. }) => quote!(const #name: #ty),
            None => quote!(#name),
        });
    }
    let support = &cx.support;
    let this = &scope.record;
    let params = &scope.generics.params;
    let item = quote!(__Item<#(#lifetimes,)* #(#args),*>);
    let clause = clause_with(
        cx,
        scope,
        quote!(for<'__any> #item: postgres::PgHasArrayType),
    );
    quote! {
        type __Item<#(#lifetimes,)* #(#declared),*> = #sql_type;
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

fn type_impl(cx: &Context<'_>, scope: &Scope, sql_type: &TokenStream) -> TokenStream {
    let this = &scope.record;
    let params = &scope.generics.param_list;
    let path = quote!(::sqlx::Type<__Db>);
    let clause = clause_with(cx, scope, quote!(#sql_type: #path));
    quote! {
        #[automatically_derived]
        impl<#params __Db: ::sqlx::Database> #path for #this #clause {
            fn type_info() -> __Db::TypeInfo {
                <#sql_type as #path>::type_info()
            }

            fn compatible(__info: &__Db::TypeInfo) -> ::core::primitive::bool {
                <#sql_type as #path>::compatible(__info)
            }
        }
    }
}

fn encode_impl(cx: &Context<'_>, scope: &Scope, field: &Field<'_>) -> TokenStream {
    let this = &scope.record;
    let params = &scope.generics.param_list;
    let ty = scope.ty(field.ty.syntax);
    let path = quote!(::sqlx::Encode<'__q, __Db>);
    let clause = clause_with(cx, scope, quote!(#ty: #path));
    let value = storage::borrowed(cx, quote!(self), field);
    quote! {
        #[automatically_derived]
        impl<'__q, #params __Db: ::sqlx::Database> #path for #this #clause {
            fn encode_by_ref(
                &self,
                __buffer: &mut __Db::ArgumentBuffer
            ) -> ::core::result::Result<::sqlx::encode::IsNull, ::sqlx::error::BoxDynError> {
                <#ty as #path>::encode_by_ref(#value, __buffer)
            }

            fn produces(&self) -> ::core::option::Option<__Db::TypeInfo> {
                <#ty as #path>::produces(#value)
            }

            fn size_hint(&self) -> ::core::primitive::usize {
                <#ty as #path>::size_hint(#value)
            }
        }
    }
}

fn decode_impl(cx: &Context<'_>, scope: &Scope, field: &Field<'_>) -> TokenStream {
    let this = &scope.record;
    let params = &scope.generics.param_list;
    let ty = scope.ty(field.ty.syntax);
    let path = quote!(::sqlx::Decode<'__r, __Db>);
    let clause = clause_with(cx, scope, quote!(#ty: #path));
    let source = |_: &Site, _: &Field<'_>| Source::Expr(quote!(#VALUE));
    let checked = reading::checked_or(cx, scope, &source, &reading::boxed_error(cx));
    quote! {
        #[automatically_derived]
        impl<'__r, #params __Db: ::sqlx::Database> #path for #this #clause {
            fn decode(
                __column: __Db::ValueRef<'__r>
            ) -> ::core::result::Result<Self, ::sqlx::error::BoxDynError> {
                let #VALUE = <#ty as #path>::decode(__column)?;
                #checked
            }
        }
    }
}
