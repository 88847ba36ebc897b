//! `derive(BorshDeserialize)`, and a frozen record's `BorshSerialize`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{DESERIALIZE, INTEGRATION, SERIALIZE};
use crate::{
    codegen::{
        construct,
        construct::{Site, Source},
        context::Context,
        locals::FIELDS,
        shadow,
        shadow::Scope,
        storage,
    },
    errors::Errors,
    integrations::{
        Generator,
        shared::{derives, reading},
    },
    model::{Field, Record, Role},
};

pub struct Borsh;

impl Generator for Borsh {
    fn entries_with_code(&self) -> &'static [&'static str] {
        // The last two are inside `bound(..)`.
        &[
            "serialize_with",
            "deserialize_with",
            "serialize",
            "deserialize",
        ]
    }

    fn validate(&self, record: &mut Record<'_>, errors: &mut Errors) {
        if record.foreign_attrs.of(&INTEGRATION).has("init") {
            let message = "`#[borsh(init = ..)]` would change the record after its checks: \
                remove it, and give the field `computed = ..` or `normalize = ..`";
            record.reject_derive(DESERIALIZE, message, errors);
        }
    }

    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        let mut impls = TokenStream::new();
        if cx.record.derives.has(DESERIALIZE) {
            impls.extend(deserialize_impl(cx));
        }
        if cx.record.derives.has(SERIALIZE) {
            impls.extend(serialize_impl(cx));
        }
        impls
    }

    /// A lazy field is a cache, and is not written.
    fn inner_field_attrs(&self, record: &Record<'_>, field: &Field<'_>) -> Option<TokenStream> {
        let would_be_written = record.is_derived_by_inner(SERIALIZE) && !is_skipped(field);
        if is_lazy(field) && would_be_written {
            Some(quote!(#[borsh(skip)]))
        } else {
            None
        }
    }
}

fn is_lazy(field: &Field<'_>) -> bool {
    matches!(field.role, Role::Lazy(_))
}

fn is_skipped(field: &Field<'_>) -> bool {
    field.foreign_attrs.of(&INTEGRATION).has("skip")
}

/// Whether it gets its own `default`, in place of the `Default::default()` that borsh would give.
fn is_defaulted(field: &Field<'_>) -> bool {
    is_skipped(field) && field.default.is_some()
}

/// A computed field that is not skipped is in the bytes like any other. It is read, and dropped.
fn is_filled_by_us(field: &Field<'_>) -> bool {
    let is_skipped_and_computed = is_skipped(field) && field.is_computed();
    is_defaulted(field) || is_lazy(field) || is_skipped_and_computed
}

/// ```text
/// #[derive(::borsh::BorshDeserialize)]
/// struct Stock { amount: u32 }
///
/// impl BorshDeserialize for __Record {
///     fn deserialize_reader<__R: Read>(__reader: &mut __R) -> io::Result<Self> {
///         let __fields = Stock::deserialize_reader(__reader)?;
///         Self::try_new(__fields.amount).map_err(/* an `InvalidData` error */)
///     }
/// }
/// ```
fn deserialize_impl(cx: &Context<'_>) -> TokenStream {
    let support = &cx.support;
    let borsh = quote!(#support::borsh);
    let scope = Scope::new(cx.record);
    let this = &scope.record;
    let shadow = &scope.shadow;
    let shadow_struct = shadow_struct(cx, &scope);

    let mut bounds = reading::construction_bounds(cx, &scope, &is_defaulted);
    if cx.record.is_generic() {
        bounds.push(quote!(#shadow: #borsh::BorshDeserialize));
    }
    let params = &scope.generics.params;
    let clause = scope.generics.clause(&bounds);

    let source = |site: &Site, field: &Field<'_>| {
        if is_defaulted(field) {
            Source::Expr(construct::default_value(cx, site, field))
        } else {
            Source::Expr(storage::moved(&quote!(#FIELDS), field))
        }
    };
    let error = reading::boxed_error(cx);
    let their_error = quote!(#borsh::failed_check(#error));
    let checked = reading::checked_or(cx, &scope, &source, &their_error);

    let items = quote! {
        #shadow_struct

        #[automatically_derived]
        impl #params #borsh::BorshDeserialize for #this #clause {
            const ENCODES_TO_ZERO_BYTES: ::core::primitive::bool =
                <#shadow as #borsh::BorshDeserialize>::ENCODES_TO_ZERO_BYTES;

            fn deserialize_reader<__R: #borsh::io::Read>(
                __reader: &mut __R
            ) -> #borsh::io::Result<Self> {
                let #FIELDS = <#shadow as #borsh::BorshDeserialize>::deserialize_reader(__reader)?;
                #checked
            }
        }
    };
    shadow::in_scope(cx, &items)
}

fn shadow_struct(cx: &Context<'_>, scope: &Scope) -> TokenStream {
    let record = cx.record;
    let mut fields = Vec::new();
    for field in &record.fields {
        // A placeholder needs no `skip`, since a `PhantomData` takes no bytes.
        fields.push(Some(if is_filled_by_us(field) {
            reading::placeholder(field, scope, TokenStream::new())
        } else {
            reading::as_written(DESERIALIZE, field, scope)
        }));
    }
    let derive = derives::derive_path(cx, DESERIALIZE, crate_path(record));
    let their_attrs = reading::their_attrs(DESERIALIZE, &record.item.attrs, scope);
    let attrs = quote!(#[derive(#derive)] #their_attrs);
    let bounds = reading::shadow_bounds_for_size(cx, scope);
    let definition = shadow::definition(cx, scope, &attrs, &bounds, fields);
    let fields_are_read = derives::mark_fields_read(cx, scope, &bounds);
    quote!(#definition #fields_are_read)
}

/// The path in `#[borsh(crate = "..")]`.
fn crate_path(record: &Record<'_>) -> Option<syn::Path> {
    let path = record.foreign_attrs.of(&INTEGRATION).string("crate")?;
    syn::parse_str(&path).ok()
}

/// A frozen record's inner struct has borsh's own derive, and the record forwards to it.
///
/// ```text
/// impl BorshSerialize for Stock {
///     fn serialize<__W: Write>(&self, __writer: &mut __W) -> io::Result<()> {
///         BorshSerialize::serialize(&/* the inner struct */, __writer)
///     }
/// }
/// ```
fn serialize_impl(cx: &Context<'_>) -> TokenStream {
    let support = &cx.support;
    let serialize = quote!(#support::borsh::BorshSerialize);
    let inner_type = storage::inner_type(cx);
    let inner_value = storage::fields_of(cx, quote!(self));
    let mut bounds = Vec::new();
    if cx.record.is_generic() {
        bounds.push(quote!(#inner_type: #serialize));
    }
    let items = quote! {
        const ENCODES_TO_ZERO_BYTES: ::core::primitive::bool =
            <#inner_type as #serialize>::ENCODES_TO_ZERO_BYTES;

        fn serialize<__W: #support::borsh::io::Write>(
            &self,
            __writer: &mut __W
        ) -> #support::borsh::io::Result<()> {
            #serialize::serialize(&#inner_value, __writer)
        }
    };
    cx.trait_impl(&serialize, &bounds, &items)
}
