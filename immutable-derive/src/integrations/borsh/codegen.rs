//! `derive(BorshDeserialize)`, and a frozen record's `BorshSerialize`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{DESERIALIZE, INTEGRATION, SERIALIZE};
use crate::{
    codegen::{
        construct,
        construct::Source,
        context::Context,
        shadow,
        shadow::{Scope, scope},
        storage,
        storage::moved,
    },
    errors::Errors,
    integrations::{
        Generator,
        shared::{
            derives::{derive_path, mark_fields_read},
            reading,
            reading::{as_written, placeholder, their_attrs},
        },
    },
    lang::attrs::lists,
    model::{Field, Record, Role},
    parse::foreign_attrs::Entries,
};

pub struct Borsh;

impl Generator for Borsh {
    fn validate(&self, record: &mut Record<'_>, errors: &mut Errors) {
        if record.foreign_attrs.of(&INTEGRATION).has("init") {
            let message = "`#[borsh(init = ..)]` would change the record after its checks: \
                remove it, and give the field `computed = ..` or `normalize = ..`";
            record.reject_derive(DESERIALIZE, message, errors);
        }
    }

    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        let deserialize = borsh_impl(cx);
        let serialize = cx
            .record
            .derives
            .has(SERIALIZE)
            .then(|| borsh_serialize_impl(cx));
        quote!(#deserialize #serialize)
    }

    /// A lazy field is a cache, and is not written.
    fn inner_field_attrs(&self, record: &Record<'_>, field: &Field<'_>) -> Option<TokenStream> {
        let is_lazy = matches!(field.role, Role::Lazy(_));
        let is_written = record.is_derived_by_inner(SERIALIZE)
            && !field.foreign_attrs.of(&INTEGRATION).has("skip");
        (is_lazy && is_written).then(|| quote!(#[borsh(skip)]))
    }
}

fn borsh_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    record.derives.span(DESERIALIZE)?;
    let scope = Scope::new(record);
    let Scope {
        record: this,
        shadow,
        ..
    } = &scope;
    let is_defaulted =
        |field: &Field<'_>| field.default.is_some() && lists(&field.syntax.attrs, "borsh", "skip");
    // A computed field is in the bytes like any other. A `PhantomData` takes none.
    let declare = |field: &Field<'_>| {
        let is_ours = is_defaulted(field)
            || matches!(field.role, Role::Lazy(_))
            || field.is_computed() && lists(&field.syntax.attrs, "borsh", "skip");
        Some(if is_ours {
            placeholder(field, &scope, TokenStream::new())
        } else {
            as_written(DESERIALIZE, field, &scope)
        })
    };
    let krate = Entries::of(&record.item.attrs, &["borsh"])
        .string("crate")
        .and_then(|path| syn::parse_str(&path).ok());
    let (derive, attrs) = (
        derive_path(cx, DESERIALIZE, krate),
        their_attrs(DESERIALIZE, &record.item.attrs, &scope),
    );
    let definition = shadow::definition(
        cx,
        &scope,
        &quote!(#[derive(#derive)] #attrs),
        &reading::shadow_bounds_for_size(cx, &scope),
        record.fields.iter().map(declare),
    );
    let is_read = mark_fields_read(cx, &scope, &reading::shadow_bounds_for_size(cx, &scope));
    let borsh = quote!(#support::borsh);
    let mut bounds = reading::construction_bounds(cx, &scope, is_defaulted);
    bounds.extend(
        record
            .is_generic()
            .then(|| quote!(#shadow: #borsh::BorshDeserialize)),
    );
    let checked = reading::checked_or(
        cx,
        &scope,
        |site, field| {
            Source::Expr(if is_defaulted(field) {
                construct::default_value(cx, site, field)
            } else {
                moved(&quote!(__fields), field)
            })
        },
        &quote!(#borsh::refuse(#support::boxer(&__error).boxed(__error))),
    );
    let (params, clause) = (&scope.generics.params, scope.generics.clause(&bounds));
    Some(scope::in_scope(
        cx,
        &quote! {
            #definition
            #is_read

            #[automatically_derived]
            impl #params #borsh::BorshDeserialize for #this #clause {
                const ENCODES_TO_ZERO_BYTES: ::core::primitive::bool = <#shadow as #borsh::BorshDeserialize>::ENCODES_TO_ZERO_BYTES;

                fn deserialize_reader<__R: #borsh::io::Read>(__reader: &mut __R) -> #borsh::io::Result<Self> {
                    let __fields = <#shadow as #borsh::BorshDeserialize>::deserialize_reader(__reader)?;
                    #checked
                }
            }
        },
    ))
}

fn borsh_serialize_impl(cx: &Context<'_>) -> TokenStream {
    let support = &cx.support;
    let (path, inner, fields) = (
        quote!(#support::borsh::BorshSerialize),
        storage::inner_type(cx),
        storage::fields_of(cx, quote!(self)),
    );
    let items = quote! {
        const ENCODES_TO_ZERO_BYTES: ::core::primitive::bool = <#inner as #path>::ENCODES_TO_ZERO_BYTES;

        fn serialize<__W: #support::borsh::io::Write>(&self, __writer: &mut __W) -> #support::borsh::io::Result<()> {
            #path::serialize(&#fields, __writer)
        }
    };
    cx.trait_impl(
        &path,
        &Vec::from_iter(cx.record.is_generic().then(|| quote!(#inner: #path))),
        &items,
    )
}
