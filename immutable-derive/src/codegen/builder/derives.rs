//! `builder(derive(Clone, Debug, Default))`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::Index;

use super::layout::{Layout, named};
use crate::{
    codegen::{bounds::bound, context::Context},
    lang::names::{generated, label, respanned},
    model::{Builder, Field, Trait},
};

/// `bounds` are those of the builder's struct.
pub(super) fn impls(
    cx: &Context<'_>,
    builder: &Builder,
    layout: &Layout<'_, '_>,
    bounds: &[TokenStream],
) -> Vec<TokenStream> {
    let derive = |(trait_id, _): &(Trait, _)| match trait_id {
        Trait::Clone => builder_clone(cx, builder, layout, bounds),
        Trait::Debug => builder_debug(cx, builder, layout, bounds),
        _ => builder_default(cx, builder, bounds),
    };
    builder.derives.iter().map(derive).collect()
}

/// `bounds`, and those for what the builder keeps outside its state: optional fields, and pending items.
fn clause_for(
    cx: &Context<'_>,
    path: &TokenStream,
    of_items: &TokenStream,
    layout: &Layout<'_, '_>,
    bounds: &[TokenStream],
) -> Option<TokenStream> {
    let optional = layout
        .optional
        .iter()
        .filter_map(|field| bound(field.setter_argument().ty, path));
    let pending = layout
        .pending
        .iter()
        .map(|field| field.ty)
        .filter(|ty| ty.is_generic());
    let pending = pending.map(|ty| quote!(__support::Pending<#ty>: #of_items));
    cx.generics.clause(
        &bounds
            .iter()
            .cloned()
            .chain(optional)
            .chain(pending)
            .collect::<Vec<_>>(),
    )
}

/// A statement that demands the trait of a required field here, and not only where it is set and used.
fn demand(path: &TokenStream, method: &TokenStream, field: &Field<'_>) -> Option<TokenStream> {
    let ty = field.ty;
    let span = generated(field.span);
    (!ty.is_generic()).then(|| quote_spanned!(span=> let _ = <#ty as #path>::#method;))
}

fn builder_clone(
    cx: &Context<'_>,
    builder: &Builder,
    layout: &Layout<'_, '_>,
    bounds: &[TokenStream],
) -> TokenStream {
    let path = quote!(::core::clone::Clone);
    let name = &builder.name;
    let params = &cx.generics.param_list;
    let args = &cx.generics.arg_list;
    let clause = clause_for(cx, &path, &path, layout, bounds);
    let demands = layout
        .required
        .iter()
        .filter_map(|field| demand(&path, &quote!(clone), field));
    let optional = layout
        .optional
        .iter()
        .map(|field| (field.span, layout.optional_place(field)));
    let pending = layout
        .pending
        .iter()
        .filter_map(|field| Some((field.span, layout.pending_place(field)?)));
    let rest = optional
        .chain(pending)
        .map(|(span, place)| respanned(&quote!(#path::clone(&#place)), |_| generated(span)));
    quote! {
        #[automatically_derived]
        impl<#params WhatIsSet: #path> #path for #name<#args WhatIsSet> #clause {
            #[inline]
            fn clone(&self) -> Self {
                #(#demands)*
                Self { required: #path::clone(&self.required), rest: (::core::marker::PhantomData, #(#rest,)*) }
            }
        }
    }
}

fn builder_debug(
    cx: &Context<'_>,
    builder: &Builder,
    layout: &Layout<'_, '_>,
    bounds: &[TokenStream],
) -> TokenStream {
    let path = quote!(::core::fmt::Debug);
    let name = &builder.name;
    let title = label(name);
    let params = &cx.generics.param_list;
    let args = &cx.generics.arg_list;
    let leaves = layout.required.iter().map(|field| named("Leaf", field));
    let state = layout.tree_of(|field| named("Leaf", field).into_token_stream());
    let clause = clause_for(cx, &path, &quote!(__support::Show), layout, bounds);
    let demands = layout
        .required
        .iter()
        .filter_map(|field| demand(&path, &quote!(fmt), field));
    let entries = cx.record.values().map(|field| {
        let label = &field.label;
        let steps = if field.is_required { layout.path(field) } else { Vec::new() }.into_iter().map(Index::from);
        let own = if field.is_required { quote!(self.required #(.#steps)*) } else { layout.optional_place(field) };
        let places = [own].into_iter().chain(layout.pending_place(field));
        quote_spanned!(generated(field.span)=> #(__support::Show::show(&#places, #label, &mut __out);)*)
    });
    quote! {
        #[automatically_derived]
        impl<#params #(#leaves: __support::Show),*> #path for #name<#args #state> #clause {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #(#demands)*
                let mut __out = __f.debug_struct(#title);
                #(#entries)*
                __out.finish()
            }
        }
    }
}

fn builder_default(cx: &Context<'_>, builder: &Builder, bounds: &[TokenStream]) -> TokenStream {
    let name = &builder.name;
    let params = &cx.generics.params;
    let args = &cx.generics.args;
    let clause = cx.generics.clause(bounds);
    let record = cx.record.path_as(&cx.record.name);
    let start = builder.start.ident();
    quote! {
        #[automatically_derived]
        impl #params ::core::default::Default for #name #args #clause {
            #[inline]
            fn default() -> Self {
                #record::#start()
            }
        }
    }
}
