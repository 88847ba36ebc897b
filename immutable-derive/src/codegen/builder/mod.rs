//! The builder: its struct, `builder()` and `build()`.
//!
//! Its state is one type parameter: a balanced tree of tuples with a leaf for each required field,
//! which a setter reaches through the `Fill` trait of `immutable-core`. So a setter names one path
//! of log n steps. With a type parameter for each field, every setter spells all n and rebuilds the
//! struct, which grows as n squared: that took 1.7 times as long to check at 10 fields, and 5 times at 50.

mod derives;
mod layout;
mod setters;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use self::layout::{Layout, named};
use super::{
    attrs, bounds,
    bounds::{collection_bound, default_bound},
    construct,
    construct::{Site, Source},
    context::Context,
    docs, gates, generics, signature,
    signature::Use,
};
use crate::model::{Builder, Field};

/// `builder()`, in the record's impl.
pub fn start_method(cx: &Context<'_>) -> Option<TokenStream> {
    let Builder { name, start, .. } = cx.record.builder.as_ref()?;
    let layout = Layout::new(cx.record);
    let support = &cx.support;
    let args = &cx.generics.args;
    let head = signature::head(
        cx,
        start,
        "Starts a builder, which takes the fields by name.",
        Use::Optional,
    );
    let required = unset_tree(cx, &layout);
    let optional = layout
        .optional
        .iter()
        .map(|_| quote!(::core::option::Option::None));
    let pending = layout
        .pending
        .iter()
        .map(|_| quote!(#support::Pending::none()));
    let clause = bounds::clause_for_making(
        cx,
        layout
            .pending
            .iter()
            .filter_map(|field| collection_bound(field)),
    );
    Some(quote! {
        #head() -> #name #args #clause {
            #name { required: #required, rest: (::core::marker::PhantomData, #(#optional,)* #(#pending,)*) }
        }
    })
}

fn unset_tree(cx: &Context<'_>, layout: &Layout<'_, '_>) -> TokenStream {
    let support = &cx.support;
    let unset = quote!(#support::Unset);
    layout.tree_of(|_| unset.clone())
}

pub fn items(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record,
        support,
        allows,
        ty,
        ..
    } = cx;
    let builder = record.builder.as_ref()?;
    let layout = Layout::new(record);
    let bounds: Vec<_> = layout
        .pending
        .iter()
        .filter_map(|field| collection_bound(field))
        .chain(bounds::sized(cx))
        .collect();
    let clause = cx.generics.clause(&bounds);
    let declared = &cx.generics.declared_list;
    let params = &cx.generics.param_list;
    let args = &cx.generics.arg_list;
    let name = &builder.name;
    let vis = &record.vis;

    let doc = docs::line(&format!(
        "Builds a [`{}`].\n\n Its last type parameter tracks what is set, and is not public API. Without that, the type \
         names a builder with no required field set.",
        record.label
    ));
    let hidden = attrs::hidden(record);
    let unset = unset_tree(cx, &layout);
    // With no default, an `Option` that is unset and one that is `None` are the same.
    let optional = layout.optional.iter().map(|field| {
        let ty = field.ty;
        if field.default.is_some() {
            quote!(::core::option::Option<#ty>)
        } else {
            quote!(#ty)
        }
    });
    let pending = layout
        .pending
        .iter()
        .map(|field| gates::gated_field(cx, field, "collection"));
    let markers = markers(&layout);
    let setters: TokenStream = record
        .values()
        .flat_map(|field| setters::methods(cx, field, builder, &layout))
        .collect();
    let leaves = layout.required.iter().map(|field| named("Leaf", field));
    let state = layout.tree_of(|field| named("Leaf", field).into_token_stream());
    let build = build(cx, builder, &layout, &state);
    let derives = derives::impls(cx, builder, &layout, &bounds);
    Some(quote! {
        #doc
        #hidden
        #allows
        #[must_use = "a builder does nothing until it is built"]
        #vis struct #name<#declared WhatIsSet = #unset> #clause {
            required: WhatIsSet,
            rest: (::core::marker::PhantomData<fn() -> #ty>, #(#optional,)* #(#support::Pending<#pending>,)*),
        }

        #allows
        const _: () = {
            use #support as __support;

            #markers
            impl<#params WhatIsSet> #name<#args WhatIsSet> #clause { #setters }
            impl<#params #(#leaves),*> #name<#args #state> #clause { #build }
            #(#derives)*
        };
    })
}

fn build(
    cx: &Context<'_>,
    builder: &Builder,
    layout: &Layout<'_, '_>,
    state: &TokenStream,
) -> TokenStream {
    let record = cx.record;
    let site = Site::at(record.path_as(&record.name));
    let body = construct::body(cx, &site, |field| {
        if field.is_required {
            return Source::Local;
        }
        let mut value = layout.optional_place(field);
        if field.default.is_some() {
            let default = construct::default_value(cx, &site, field);
            value = quote! {
                match #value {
                    ::core::option::Option::Some(__set) => __set,
                    ::core::option::Option::None => #default,
                }
            };
        }
        if let Some(pending) = layout.pending_place(field) {
            value = quote!(({ #pending }).add_to(#value));
        }
        Source::Expr(value)
    });
    let mut bounds = Vec::new();
    let mut unpack = None;
    if !layout.required.is_empty() {
        let leaves = layout.required.iter().map(|field| named("Leaf", field));
        let are_set = layout.required.iter().map(|field| named("IsSet", field));
        let types = layout.tree_of(|field| field.ty.to_token_stream());
        let locals = layout.tree_of(|field| field.local.to_token_stream());
        bounds.push(quote!(#(#leaves: #are_set,)* #state: __support::Unpack<#types>));
        unpack = Some(quote!(let #locals = __support::Unpack::unpack(self.required);));
    }
    bounds.extend(record.values().filter_map(default_bound));
    let summary = format!(
        "Makes the `{}`, with the default of each field that is unset.",
        record.label
    );
    let head = signature::head(cx, &builder.build, &summary, Use::Made);
    let outcome = signature::return_type(cx, cx.ty.clone(), record.can_fail);
    let clause = generics::clause(&bounds);
    quote!(#head(self) -> #outcome #clause { #unpack #body })
}

/// For each required field, two traits whose only purpose is an error that names it.
fn markers(layout: &Layout<'_, '_>) -> TokenStream {
    let quiet = quote!(#[diagnostic::do_not_recommend]);
    let marker = |field: &&Field<'_>| {
        let label = &field.label;
        let is_set = named("IsSet", field);
        let is_unset = named("IsUnset", field);
        let not_set = format!("the required field `{label}` is not set");
        let call = format!(
            "call `.{}(..)` before this",
            field
                .methods
                .set
                .as_ref()
                .map_or(label, |setter| &setter.name)
        );
        let already_set = format!("the field `{label}` is already set");
        let remove = "remove this call, or the earlier one";
        quote! {
            #[diagnostic::on_unimplemented(message = #not_set, label = #call)]
            pub trait #is_set {}
            #quiet
            impl<T> #is_set for __support::Set<T> {}
            #[diagnostic::on_unimplemented(message = #already_set, label = #remove)]
            pub trait #is_unset {}
            #quiet
            impl #is_unset for __support::Unset {}
        }
    };
    layout.required.iter().map(marker).collect()
}
