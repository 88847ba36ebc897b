//! A builder's `x`, `maybe_x` and `item`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::layout::{Layout, named};
use crate::{
    codegen::{
        bounds::{collection_bound, default_bound},
        checks::calls::default_of,
        context::Context,
        docs::Docs,
        generics,
        methods::withers,
        signature,
        signature::{Head, Use, converted},
    },
    model::{Builder, Field, Method},
};

pub(super) fn methods(
    cx: &Context<'_>,
    field: &Field<'_>,
    builder: &Builder,
    layout: &Layout<'_, '_>,
) -> Vec<TokenStream> {
    let methods = &field.methods;
    let set = methods.set.as_ref().map(|method| {
        if field.is_required {
            required_setter(cx, field, method, builder, layout)
        } else {
            optional_setter(cx, field, method, layout)
        }
    });
    let maybe_set = methods
        .maybe_set
        .as_ref()
        .map(|method| maybe_setter(cx, field, method, layout));
    let set_item = methods
        .set_item
        .as_ref()
        .map(|method| item_setter(cx, field, method, layout));
    [set, maybe_set, set_item].into_iter().flatten().collect()
}

fn setter_head<'h>(
    cx: &Context<'_>,
    method: &'h Method,
    summary: &str,
    field: &Field<'_>,
) -> Head<'h> {
    let own = Docs::of(&field.syntax.attrs).with_self_as(&cx.record.label);
    signature::head_with_docs(cx, method, summary, Use::Optional, field, own)
}

fn required_setter(
    cx: &Context<'_>,
    field: &Field<'_>,
    method: &Method,
    builder: &Builder,
    layout: &Layout<'_, '_>,
) -> TokenStream {
    let head = setter_head(cx, method, "Sets the field, which is required.", field);
    let local = &field.local;
    let argument = field.setter_argument();
    let mut value = converted(local, argument.into);
    let pending = layout.pending_place(field);
    let mutable = pending.as_ref().map(|_| quote!(mut));
    if let Some(pending) = pending {
        value = quote!(#pending.add_to(#value));
    }
    let name = &builder.name;
    let args = &cx.generics.arg_list;
    let slot = slot(field, layout);
    let unset = named("IsUnset", field);
    quote! {
        #head<__Leaf: #unset, __Next>(#mutable self, #local: #argument) -> #name<#args __Next>
        where
            WhatIsSet: __support::Fill<#slot, __Leaf, __Next>,
        {
            #name { required: WhatIsSet::fill(self.required, #value), rest: self.rest }
        }
    }
}

fn optional_setter(
    cx: &Context<'_>,
    field: &Field<'_>,
    method: &Method,
    layout: &Layout<'_, '_>,
) -> TokenStream {
    let head = setter_head(cx, method, "Sets the field, which is optional.", field);
    let local = &field.local;
    let argument = field.setter_argument();
    let mut value = converted(local, argument.into);
    if has_nested_option(field) {
        value = quote!(::core::option::Option::Some(#value));
    }
    let store = store_optional(field, &quote!(::core::option::Option::Some(#value)), layout);
    quote!(#head(mut self, #local: #argument) -> Self { #store self })
}

fn maybe_setter(
    cx: &Context<'_>,
    field: &Field<'_>,
    method: &Method,
    layout: &Layout<'_, '_>,
) -> TokenStream {
    let head = setter_head(
        cx,
        method,
        "Sets the field if there is a value, and else makes it unset.",
        field,
    );
    let local = &field.local;
    let ty = field.setter_argument().ty;
    let wrap = has_nested_option(field).then(|| quote!(.map(::core::option::Option::Some)));
    let store = store_optional(field, &quote!(#local #wrap), layout);
    quote!(#head(mut self, #local: ::core::option::Option<#ty>) -> Self { #store self })
}

fn item_setter(
    cx: &Context<'_>,
    field: &Field<'_>,
    method: &Method,
    layout: &Layout<'_, '_>,
) -> TokenStream {
    let record = cx.record;
    let head = setter_head(
        cx,
        method,
        &format!("Adds one item to `{}`.", field.label),
        field,
    );
    let (param, item) = withers::item_parameter(cx, field, method);
    let push = withers::push(cx, field, &quote!(__items), &item);
    let place = layout.optional_place(field);
    let Some(pending) = layout.pending_place(field) else {
        let default = default_of(record, field, &record.path_as(&record.name));
        let bounds: Vec<_> = collection_bound(field)
            .into_iter()
            .chain(default_bound(field))
            .collect();
        let clause = generics::clause(&bounds);
        return quote! {
            #head(mut self, #param) -> Self #clause {
                let __items = #place.get_or_insert_with(|| #default);
                #push
                self
            }
        };
    };
    let slot = slot(field, layout);
    let set = if field.is_required {
        quote!(WhatIsSet::peek(&mut self.required))
    } else {
        quote!(&mut #place)
    };
    let clause = field
        .is_required
        .then(|| quote!(where WhatIsSet: __support::Peek<#slot>));
    quote! {
        #head(mut self, #param) -> Self #clause {
            match #set {
                ::core::option::Option::Some(__items) => { #push }
                ::core::option::Option::None => #pending.push(#item),
            }
            self
        }
    }
}

/// The `Path, T` by which `Fill` and `Peek` know a required field.
fn slot(field: &Field<'_>, layout: &Layout<'_, '_>) -> TokenStream {
    let steps = if field.is_required {
        layout.path(field)
    } else {
        Vec::new()
    };
    let path = steps
        .into_iter()
        .rev()
        .map(|position| format_ident!("At{position}"))
        .fold(None, |rest, step| {
            let rest = rest.into_iter();
            Some(quote!(__support::#step #(<#rest>)*))
        });
    let path = path.unwrap_or_else(|| quote!(()));
    let ty = field.ty;
    quote!(#path, #ty)
}

/// It replaces all that the field had, earlier items too.
fn store_optional(field: &Field<'_>, value: &TokenStream, layout: &Layout<'_, '_>) -> TokenStream {
    let place = layout.optional_place(field);
    let pending = layout.pending_place(field).into_iter();
    quote!(#place = #value; #(#pending = __support::Pending::none();)*)
}

/// Whether the builder keeps it as `Option<Option<T>>`, to tell unset from `None`.
fn has_nested_option(field: &Field<'_>) -> bool {
    field.default.is_some() && field.ty.option_of().is_some()
}
