//! `derive(Deserialize)`: serde reads the shadow, and then the checks run.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::{
    bounds, conversion,
    fields::{Fill, SerdeField, serde_field, serde_shadow, shadow_bounds},
    readable,
    reader::Reader,
    variants,
};
use crate::{
    codegen::{
        bounds::default_bound,
        construct,
        construct::{Site, Source},
        context::Context,
        locals::numbered,
        shadow::{Scope, scope},
        storage::moved,
    },
    lang::names::generated,
    model::{Direction, Field, Trait},
};

pub fn deserialize_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let span = generated(record.derives.span(Trait::Deserialize)?);
    let (scope, serde) = (Scope::new(record), scope::serde_path(cx));
    let Reader {
        items,
        bounds,
        read,
        mut finish,
    } = conversion::conversion_reader(cx, &scope)
        .or_else(|| variants::enum_reader(cx, &scope))
        .unwrap_or_else(|| shadow_reader(cx, &scope));
    let is_one_call = record.conversion.is_none() && record.checking_constructor().is_some();
    if !record.can_fail {
        finish = quote!(::core::result::Result::Ok({ #finish }));
    } else if !is_one_call {
        finish = construct::contained(cx, &finish, &scope.code(cx.error.clone()));
    }
    let (this, params) = (&scope.record, &scope.generics.param_list);
    let implementation = |bounds: &[TokenStream], body: TokenStream| {
        let clause = scope.generics.clause(bounds);
        quote! {
            #[automatically_derived]
            impl<'de, #params> #serde::Deserialize<'de> for #this #clause {
                fn deserialize<__D: #serde::Deserializer<'de>>(__input: __D) -> ::core::result::Result<Self, __D::Error> { #body }
            }
        }
    };
    let refuse = record
        .can_fail
        .then(|| quote_spanned!(span=> .map_err(<__D::Error as #serde::de::Error>::custom)));
    let plain = implementation(&bounds, quote!(#read #finish #refuse));
    // Our feature may be on for a build script alone, so the `immutable-core` of this crate has the last word.
    #[cfg(any(test, feature = "report"))]
    let plain = match super::survey::reporting(cx, &scope, &bounds, &read, &finish, implementation)
    {
        Some(reporting) => {
            let support = &cx.support;
            quote!(#support::if_report! { { #reporting } else { #plain } })
        }
        None => plain,
    };
    Some(scope::in_scope(cx, &quote!(#items #plain)))
}

/// What our impl needs of the shadow's.
pub(super) fn shadow_is_readable(cx: &Context<'_>, scope: &Scope) -> Option<TokenStream> {
    let (record, serde, shadow) = (cx.record, scope::serde_path(cx), &scope.shadow);
    let borrows = record
        .fields
        .iter()
        .any(|field| !bounds::borrowed(field).is_empty());
    (record.is_generic() || borrows || record.serde.has("bound"))
        .then(|| quote!(#shadow: #serde::Deserialize<'de>))
}

/// The shadow's derive, and the statement that reads it into `__fields`.
pub(super) fn shadow_reading(cx: &Context<'_>, scope: &Scope) -> (TokenStream, TokenStream) {
    let (serde, shadow) = (scope::serde_path(cx), &scope.shadow);
    let derive = cx
        .record
        .derives
        .path(Trait::Deserialize)
        .map_or_else(|| quote!(#serde::Deserialize), |path| quote!(#path));
    (
        quote!(#[derive(#derive)]),
        quote!(let __fields = <#shadow as #serde::Deserialize<'de>>::deserialize(__input)?;),
    )
}

fn shadow_reader(cx: &Context<'_>, scope: &Scope) -> Reader {
    let record = cx.record;
    let mut fields: Vec<SerdeField> = record
        .fields
        .iter()
        .map(|field| read_field(cx, field, scope))
        .collect();
    let droppers: Vec<TokenStream> = record
        .computed()
        .map(|field| drop_computed(cx, field, &mut fields[field.index], scope))
        .collect();
    let (derive, read) = shadow_reading(cx, scope);
    let definition = serde_shadow(cx, scope, &derive, &["into"], &fields);
    let mut bounds = shadow_bounds(cx, scope);
    bounds.extend(shadow_is_readable(cx, scope));
    let left = record
        .values()
        .filter(|field| field.is_left_to_the_constructor());
    bounds.extend(
        left.filter_map(default_bound)
            .map(|bound| scope.code(bound)),
    );
    let site = Site::within();
    let finish = construct::body(cx, &site, |field| {
        Source::Expr(if field.is_left_to_the_constructor() {
            construct::default_value(cx, &site, field)
        } else {
            moved(&quote!(__fields), field)
        })
    });
    let aliases = readable::readable_aliases(cx, record.fields.iter(), Some(scope));
    Reader {
        items: quote!(#aliases #definition #(#droppers)*),
        bounds,
        read,
        finish,
    }
}

/// A document's value for a computed field is read and dropped. Only a format that cannot skip a value needs its type.
fn drop_computed(
    cx: &Context<'_>,
    field: &Field<'_>,
    shadow: &mut SerdeField,
    scope: &Scope,
) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    let (serde, ty) = (scope::serde_path(cx), shadow.ty.clone());
    shadow.ty = quote!(::core::marker::PhantomData<#ty>);
    shadow.wrap = Some(quote!(#support::forget_value::<#ty>));
    shadow
        .entries
        .retain(|(name, _)| !matches!(name.as_str(), "with" | "deserialize_with" | "borrow"));
    // In a tuple, serde takes a default only where all the later fields have one.
    let may_be_absent = field.syntax.ident.is_some()
        || record.fields[field.index..]
            .iter()
            .all(|later| !later.is_value());
    shadow.default = may_be_absent.then(|| Fill::Function {
        path: quote!(::core::default::Default::default),
        is_users: false,
    });
    if field.serde.skips(Direction::Deserialize) {
        return TokenStream::new();
    }
    let (this, name) = (&scope.shadow, numbered("drop", field));
    let path = quote!(#this::#name).to_string();
    shadow.entries.push((
        "deserialize_with".to_owned(),
        quote!(deserialize_with = #path),
    ));
    let mut bounds: Vec<TokenStream> = bounds::given(record, Direction::Deserialize)
        .into_iter()
        .map(|bound| scope.bound(bound).into_token_stream())
        .collect();
    let read = match field.serde.function(Direction::Deserialize) {
        Some(function) => scope.code(quote!(#function)),
        None => {
            if field.ty.is_generic() && !field.serde.has("bound") {
                let bound = quote!(#ty: #serde::Deserialize<'de>);
                let text = bound.to_string();
                shadow
                    .entries
                    .push(("bound".to_owned(), quote!(bound(deserialize = #text))));
                bounds.push(bound);
            }
            quote!(#serde::Deserialize::deserialize)
        }
    };
    let (params, clause) = (
        &scope.generics.params,
        scope.generics.clause(&shadow_bounds(cx, scope)),
    );
    quote! {
        impl #params #this #clause {
            fn #name<'de, __D: #serde::Deserializer<'de>>(__input: __D) -> ::core::result::Result<::core::marker::PhantomData<#ty>, __D::Error>
            where #(#bounds,)* {
                if __input.is_human_readable() {
                    <#serde::de::IgnoredAny as #serde::Deserialize<'de>>::deserialize(__input)?;
                } else {
                    let __dropped: #ty = #read(__input)?;
                }
                ::core::result::Result::Ok(::core::marker::PhantomData)
            }
        }
    }
}

fn read_field(cx: &Context<'_>, field: &Field<'_>, scope: &Scope) -> SerdeField {
    let mut shadow = serde_field(cx, field, scope);
    if field.is_left_to_the_constructor() {
        let ty = shadow.ty.clone();
        shadow.ty = quote!(::core::marker::PhantomData<#ty>);
        shadow.entries.retain(|(name, _)| name == "bound");
        shadow.entries.push(("skip".to_owned(), quote!(skip)));
        shadow.default = None;
        let support = &cx.support;
        shadow.wrap = Some(quote!(#support::forget_value::<#ty>));
    } else {
        shadow.ty = readable::readable_type(cx, field, Some(scope));
    }
    shadow
}
