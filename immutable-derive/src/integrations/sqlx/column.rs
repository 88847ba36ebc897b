//! `derive(Type)`: a newtype as one column.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{TYPE, codegen::entries};
use crate::{
    codegen::{
        construct::Source,
        context::Context,
        shadow::{Scope, scope},
        storage,
    },
    integrations::shared::{derives::derive_path, reading},
    lang::params,
};

pub fn sqlx_type_impls(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    let field = record.derives.span(TYPE).and(record.only_value())?;
    let scope = Scope::new(record);
    let (this, ty, own) = (
        &scope.record,
        scope.ty(field.ty.syntax),
        entries(&record.item.attrs),
    );
    // Only sqlx's derive knows how to name a type of the database's.
    let (mut described, mut shadow) = (ty.to_token_stream(), None);
    if let Some(name) = own.get("type_name").filter(|_| !own.has("transparent")) {
        let derive = derive_path(cx, TYPE, None);
        shadow = Some(quote!(#[derive(#derive)] #[sqlx(#name)] struct __Named(#ty);));
        described = quote!(__Named);
    }
    let clause = |bound: TokenStream| {
        scope
            .generics
            .clause(&[reading::shadow_bounds_for_size(cx, &scope), vec![bound]].concat())
    };
    let (params, list) = (&scope.generics.params, &scope.generics.param_list);
    let (is_type, encodes, decodes) = (
        quote!(::sqlx::Type<__Db>),
        quote!(::sqlx::Encode<'__q, __Db>),
        quote!(::sqlx::Decode<'__r, __Db>),
    );
    let clauses = [
        quote!(#described: #is_type),
        quote!(#ty: #encodes),
        quote!(#ty: #decodes),
    ]
    .map(clause);
    let [type_clause, encode_clause, decode_clause] = clauses;
    let value = storage::borrowed(cx, quote!(self), field);
    let checked = reading::checked_or(
        cx,
        &scope,
        |_, _| Source::Expr(quote!(__value)),
        &quote!(#support::boxer(&__error).boxed(__error)),
    );
    // See `integrations/sqlx.rs` in `immutable-core`. The alias keeps the user's names out of the glob's reach.
    let array = (!own.has("no_pg_array")).then(|| {
        let generics = &record.item.generics;
        let used = params::used(field.ty.syntax, generics);
        let lifetimes: Vec<_> = generics.lifetimes().map(|param| scope.code(param.lifetime.to_token_stream())).collect();
        let declared = used.iter().map(|name| match generics.const_params().find(|param| param.ident == **name) {
            Some(syn::ConstParam { ty, .. }) => quote!(const #name: #ty),
            None => quote!(#name),
        });
        let item = quote!(__Item<#(#lifetimes,)* #(#used),*>);
        let clause = clause(quote!(for<'__any> #item: postgres::PgHasArrayType));
        quote! {
            type __Item<#(#lifetimes,)* #(#declared),*> = #described;
            const _: () = {
                use #support::sqlx::postgres;
                const _: () = {
                    use ::sqlx::*;

                    #[automatically_derived]
                    impl #params postgres::PgHasArrayType for #this #clause {
                        fn array_type_info() -> postgres::PgTypeInfo { <#item as postgres::PgHasArrayType>::array_type_info() }
                    }
                };
            };
        }
    });
    Some(scope::in_scope(
        cx,
        &quote! {
            #shadow
            #array

            #[automatically_derived]
            impl<#list __Db: ::sqlx::Database> #is_type for #this #type_clause {
                fn type_info() -> __Db::TypeInfo { <#described as #is_type>::type_info() }
                fn compatible(__info: &__Db::TypeInfo) -> ::core::primitive::bool { <#described as #is_type>::compatible(__info) }
            }

            #[automatically_derived]
            impl<'__q, #list __Db: ::sqlx::Database> #encodes for #this #encode_clause {
                fn encode_by_ref(&self, __buffer: &mut __Db::ArgumentBuffer) -> ::core::result::Result<::sqlx::encode::IsNull, ::sqlx::error::BoxDynError> {
                    <#ty as #encodes>::encode_by_ref(#value, __buffer)
                }

                fn produces(&self) -> ::core::option::Option<__Db::TypeInfo> { <#ty as #encodes>::produces(#value) }
                fn size_hint(&self) -> ::core::primitive::usize { <#ty as #encodes>::size_hint(#value) }
            }

            #[automatically_derived]
            impl<'__r, #list __Db: ::sqlx::Database> #decodes for #this #decode_clause {
                fn decode(__column: __Db::ValueRef<'__r>) -> ::core::result::Result<Self, ::sqlx::error::BoxDynError> {
                    let __value = <#ty as #decodes>::decode(__column)?;
                    #checked
                }
            }
        },
    ))
}
