//! The derives that only read a record, under `#[frozen]`.
//!
//! Each is diesel's own derive on a copy of the declaration. `#[erase]` removes the copy after the
//! derive has seen it, so the impl lands on whichever type has that name.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    AS_CHANGESET, ASSOCIATIONS, IDENTIFIABLE, INSERTABLE, INTEGRATION, SELECTABLE,
    codegen::derive_path,
};
use crate::{
    codegen::{
        context::Context,
        shadow::{self, Scope},
        shape, storage,
    },
    integrations::shared::reading,
    lang::attrs::named,
    model::Trait,
};

pub fn impls(cx: &Context<'_>) -> TokenStream {
    let derives = &cx.record.derives;
    let mut impls = TokenStream::new();
    for derive in [SELECTABLE, IDENTIFIABLE, ASSOCIATIONS] {
        if derives.has(derive) {
            impls.extend(derive_on_record(cx, derive));
        }
    }
    if derives.has(INSERTABLE) {
        impls.extend(derive_on_inner_struct(cx, INSERTABLE));
        impls.extend(insertable_impls(cx));
    }
    if derives.has(AS_CHANGESET) {
        impls.extend(derive_on_inner_struct(cx, AS_CHANGESET));
        impls.extend(changeset_impls(cx));
    }
    impls
}

/// For a derive that only borrows fields, which it can do through the record's `Deref`.
///
/// ```text
/// #[derive(Identifiable)]
/// #[__private::erase]
/// struct Stock { id: i32, amount: i32 }
/// ```
fn derive_on_record(cx: &Context<'_>, derive: Trait) -> TokenStream {
    let record = cx.record;
    let mut fields = Vec::new();
    for field in record.stored() {
        let attrs = named(&field.syntax.attrs, INTEGRATION.attrs);
        let name = shape::declared_name(field);
        let ty = &field.ty;
        fields.push(quote!(#(#attrs)* #name #ty));
    }
    let Context {
        support, allows, ..
    } = cx;
    let path = derive_path(cx, derive);
    let attrs = named(&record.item.attrs, INTEGRATION.attrs);
    let name = &record.name;
    let body = shape::struct_body(record, &cx.generics, &[], &fields);
    quote! {
        #allows
        const _: () = {
            #[derive(#path)]
            #[#support::erase]
            #(#attrs)*
            struct #name #body
        };
    }
}

/// For a derive that moves fields, which only the inner struct allows. The alias lets the copy keep
/// the record's name, from which diesel infers the table.
///
/// ```text
/// type Stock = StockDraft;
///
/// const _: () = {
///     #[derive(Insertable)]
///     #[__private::erase]
///     struct Stock { id: i32, amount: i32 }
/// };
/// ```
fn derive_on_inner_struct(cx: &Context<'_>, derive: Trait) -> TokenStream {
    let record = cx.record;
    if record.inner_has(derive) {
        // It is the draft, and has the derive from `draft(derive(..))`.
        return TokenStream::new();
    }
    let scope = Scope::new(record);
    let mut fields = Vec::new();
    for field in &record.fields {
        if field.is_stored() {
            fields.push(Some(reading::as_written(derive, field, &scope)));
        } else {
            fields.push(None);
        }
    }
    let support = &cx.support;
    let path = derive_path(cx, derive);
    let their_attrs = reading::their_attrs(derive, &record.item.attrs, &scope);
    let attrs = quote!(#[derive(#path)] #[#support::erase] #their_attrs);
    let copy = shadow::definition(cx, &scope, &attrs, &[], fields);

    let name = &record.name;
    let params = shadow::alias_params(&record.item.generics);
    let inner = storage::inner_type(cx);
    let items = quote! {
        type #name<#params> = #inner;

        const _: () = {
            #copy
        };
    };
    shadow::in_scope(cx, &items)
}

/// The record or a reference to it, and the same form of the inner struct.
struct Receiver {
    /// The impl's generic parameters, with a comma after each.
    params: TokenStream,
    record_type: TokenStream,
    inner_type: TokenStream,
    /// An expression that makes `inner_type` from `self`.
    inner_value: TokenStream,
    /// The bounds that this expression needs.
    bounds: Vec<TokenStream>,
}

impl Receiver {
    fn owned_and_borrowed(cx: &Context<'_>) -> [Self; 2] {
        let params = &cx.generics.param_list;
        let record_type = &cx.ty;
        let inner_type = storage::inner_type(cx);
        let inner_place = storage::fields_of(cx, quote!(self));
        let owned = Self {
            params: params.clone(),
            record_type: record_type.clone(),
            inner_type: quote!(#inner_type),
            inner_value: storage::fields_out_of(cx, quote!(self)),
            bounds: Vec::from_iter(storage::ownership_bound(cx)),
        };
        let borrowed = Self {
            params: quote!('__record, #params),
            record_type: quote!(&'__record #record_type),
            inner_type: quote!(&'__record #inner_type),
            inner_value: quote!(&#inner_place),
            bounds: Vec::new(),
        };
        [owned, borrowed]
    }

    /// An impl of `path` that exists if the inner struct has one. With `serialize_as`, for example,
    /// a reference has none. The `for` makes rustc accept a bound that does not hold.
    fn forwarding_impl(
        &self,
        cx: &Context<'_>,
        more_params: &TokenStream,
        path: &TokenStream,
        items: &TokenStream,
    ) -> TokenStream {
        let Self {
            params,
            record_type,
            inner_type,
            ..
        } = self;
        let allows = &cx.allows;
        let mut bounds = self.bounds.clone();
        bounds.push(quote!(for<'__any> #inner_type: #path));
        let clause = cx.generics.clause(&bounds);
        quote! {
            #allows
            #[automatically_derived]
            impl<#params #more_params> #path for #record_type #clause {
                #items
            }
        }
    }
}

/// ```text
/// impl<__Table> Insertable<__Table> for Stock where StockDraft: Insertable<__Table> { .. }
/// impl<__Table> Insertable<__Table> for &Stock where &StockDraft: Insertable<__Table> { .. }
/// impl<__Table> UndecoratedInsertRecord<__Table> for Stock where StockDraft: .. {}
/// ```
///
/// The last is a hidden trait of diesel's, which inserting a `Vec` or a slice needs.
fn insertable_impls(cx: &Context<'_>) -> TokenStream {
    let table = quote!(__Table);
    let path = quote!(diesel::Insertable<#table>);
    let receivers = Receiver::owned_and_borrowed(cx);
    let mut impls = TokenStream::new();
    for receiver in &receivers {
        let inner_type = &receiver.inner_type;
        let inner_value = &receiver.inner_value;
        let items = quote! {
            type Values = <#inner_type as #path>::Values;

            fn values(self) -> Self::Values {
                <#inner_type as #path>::values(#inner_value)
            }
        };
        impls.extend(receiver.forwarding_impl(cx, &table, &path, &items));
    }
    let [owned, _] = &receivers;
    let marker = quote!(diesel::internal::derives::insertable::UndecoratedInsertRecord<#table>);
    impls.extend(owned.forwarding_impl(cx, &table, &marker, &TokenStream::new()));
    impls
}

/// ```text
/// impl AsChangeset for Stock where StockDraft: AsChangeset { .. }
/// impl AsChangeset for &Stock where &StockDraft: AsChangeset { .. }
/// ```
fn changeset_impls(cx: &Context<'_>) -> TokenStream {
    let path = quote!(diesel::query_builder::AsChangeset);
    let mut impls = TokenStream::new();
    for receiver in Receiver::owned_and_borrowed(cx) {
        let inner_type = &receiver.inner_type;
        let inner_value = &receiver.inner_value;
        let items = quote! {
            type Target = <#inner_type as #path>::Target;
            type Changeset = <#inner_type as #path>::Changeset;

            fn as_changeset(self) -> Self::Changeset {
                <#inner_type as #path>::as_changeset(#inner_value)
            }
        };
        impls.extend(receiver.forwarding_impl(cx, &TokenStream::new(), &path, &items));
    }
    impls
}
