//! The builder: its struct, `builder()` and `build()`.
//!
//! The builder's type records which required fields are set, so that a missing or repeated field is
//! a compile error. That state is one type parameter: a balanced tree of tuples, with a leaf for
//! each required field. A leaf is `Unset` or `Set<T>`. A setter reaches its leaf through the `Fill`
//! trait of `immutable-core`, so it names one path of log n steps.
//!
//! The usual design has a type parameter for each field. Every setter then names all n of them and
//! rebuilds the struct, so the code grows as n squared. That took 1.7 times as long to check at 10
//! fields, and 5 times as long at 50.
//!
//! The examples in this folder are for this record, and leave out attributes and long paths:
//!
//! ```text
//! #[immutable(builder)]
//! struct Job { name: String, id: u32, #[immutable(default = 3)] tries: u8 }
//! ```

mod derives;
mod layout;
mod names;
mod setters;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use self::{layout::Layout, names::Names};
use super::{
    attrs, bounds, construct,
    construct::{Site, Source},
    context::Context,
    docs, gates, generics,
    locals::Local,
    signature,
    signature::Use,
    tokens::{commas, concat, terminated},
};
use crate::{
    codegen::gates::Gate,
    model::{Builder, Field},
};

/// The builder's last type parameter, which is the tree of its required fields.
const STATE: Local = Local("WhatIsSet");
/// A short name for the hidden module of `immutable-core`, inside the block of the builder's impls.
const SUPPORT: Local = Local("__support");

/// `builder()`, which goes in the record's own impl.
///
/// ```text
/// pub fn builder() -> JobBuilder {
///     JobBuilder { required: (Unset, Unset), rest: (PhantomData, None) }
/// }
/// ```
pub fn start_method(cx: &Context<'_>) -> Option<TokenStream> {
    let Builder { name, start, .. } = cx.record.builder.as_ref()?;
    let layout = Layout::new(cx.record);
    let support = &cx.support;

    let mut rest = Vec::new();
    for _ in &layout.optional {
        rest.push(quote!(::core::option::Option::None));
    }
    for _ in &layout.pending {
        rest.push(quote!(#support::Pending::none()));
    }
    let rest = terminated(&rest);
    let required = empty_state(cx, &layout);

    let summary = "Starts a builder, which takes the fields by name.";
    let head = signature::head(cx, start, summary, Use::Optional);
    let args = &cx.generics.args;
    let clause = bounds::clause_for_making(cx, &collection_bounds(&layout));
    Some(quote! {
        #head() -> #name #args #clause {
            #name {
                required: #required,
                rest: (::core::marker::PhantomData, #rest)
            }
        }
    })
}

/// The builder's struct and all its impls.
///
/// ```text
/// pub struct JobBuilder<WhatIsSet = (Unset, Unset)> { .. }
///
/// const _: () = {
///     use immutable_core::__private as __support;
///
///     /* the marker traits */
///     impl<WhatIsSet> JobBuilder<WhatIsSet> { /* the setters */ }
///     impl<StateOfName, StateOfId> JobBuilder<(StateOfName, StateOfId)> { /* `build` */ }
///     /* the impls for `builder(derive(..))` */
/// };
/// ```
pub fn items(cx: &Context<'_>) -> Option<TokenStream> {
    let builder = cx.record.builder.as_ref()?;
    let layout = Layout::new(cx.record);
    let mut struct_bounds = collection_bounds(&layout);
    struct_bounds.append(&mut bounds::for_making(cx));
    let clause = cx.generics.clause(&struct_bounds);

    let names = Names::new(cx.record);
    let mut markers = Vec::new();
    let mut leaves = Vec::new();
    for field in &layout.required {
        markers.push(marker_traits(field, &names));
        leaves.push(names.leaf_param(field));
    }
    let markers = concat(markers);
    let leaves = commas(&leaves);
    let any_state = layout.tree_of(&|field| names.leaf_param(field));

    let definition = definition(cx, builder, &layout, clause.as_ref());
    let setters = setters::methods(cx, builder, &layout, &names);
    let build = build_method(cx, builder, &layout, &names, &any_state);
    let derives = derives::impls(cx, builder, &layout, &names, &struct_bounds);

    let name = &builder.name;
    let params = &cx.generics.param_list;
    let args = &cx.generics.arg_list;
    let support = &cx.support;
    let allows = &cx.allows;
    Some(quote! {
        #definition

        #allows
        const _: () = {
            use #support as #SUPPORT;

            #markers

            impl<#params #STATE> #name<#args #STATE> #clause {
                #setters
            }

            impl<#params #leaves> #name<#args #any_state> #clause {
                #build
            }

            #derives
        };
    })
}

/// The builder's struct.
///
/// ```text
/// pub struct JobBuilder<WhatIsSet = (Unset, Unset)> {
///     required: WhatIsSet,
///     rest: (PhantomData<fn() -> Job>, Option<u8>),
/// }
/// ```
fn definition(
    cx: &Context<'_>,
    builder: &Builder,
    layout: &Layout<'_, '_>,
    clause: Option<&TokenStream>,
) -> TokenStream {
    let record = cx.record;
    let support = &cx.support;

    let mut rest = Vec::new();
    for field in &layout.optional {
        let ty = field.ty;
        if field.default.is_some() {
            rest.push(quote!(::core::option::Option<#ty>));
        } else {
            // The field is an `Option` with no default, so unset and `None` are the same.
            rest.push(ty.to_token_stream());
        }
    }
    for field in &layout.pending {
        let collection = gates::gated_field(cx, field, Gate::Collection);
        rest.push(quote!(#support::Pending<#collection>));
    }
    let rest = terminated(&rest);

    let doc = docs::line(&format!(
        "Builds a [`{}`].\n\n Its last type parameter tracks what is set, and is not public API. \
         Without that, the type names a builder with no required field set.",
        record.label
    ));
    let hidden = attrs::hidden(record);
    let allows = &cx.allows;
    let vis = &record.vis;
    let name = &builder.name;
    let declared = &cx.generics.declared_list;
    let empty_state = empty_state(cx, layout);
    let record_type = &cx.ty;
    quote! {
        #doc
        #hidden
        #allows
        #[must_use = "a builder does nothing until it is built"]
        #vis struct #name<#declared #STATE = #empty_state> #clause {
            required: #STATE,
            rest: (::core::marker::PhantomData<fn() -> #record_type>, #rest),
        }
    }
}

/// The state in which no required field is set, as a type or as a value.
fn empty_state(cx: &Context<'_>, layout: &Layout<'_, '_>) -> TokenStream {
    let support = &cx.support;
    let unset = quote!(#support::Unset);
    layout.tree_of(&|_| unset.clone())
}

/// What a generic builder needs in order to hold pending items.
fn collection_bounds(layout: &Layout<'_, '_>) -> Vec<TokenStream> {
    let mut found = Vec::new();
    for field in &layout.pending {
        if let Some(bound) = bounds::collection_bound(field) {
            found.push(bound);
        }
    }
    found
}

/// `build`. It exists in every state, and its `where` clause demands the required fields, so that
/// rustc reports the field that is missing and not a missing method.
///
/// ```text
/// pub fn build(self) -> Job
/// where
///     StateOfName: NameIsSet,
///     StateOfId: IdIsSet,
///     (StateOfName, StateOfId): Unpack<(String, u32)>,
/// {
///     let (name, id) = Unpack::unpack(self.required);
///     let tries = match self.rest.1 { Some(__set) => __set, None => /* the default */ };
///     Job { name, id, tries }
/// }
/// ```
fn build_method(
    cx: &Context<'_>,
    builder: &Builder,
    layout: &Layout<'_, '_>,
    names: &Names,
    any_state: &TokenStream,
) -> TokenStream {
    let record = cx.record;
    let mut predicates = Vec::new();
    let mut unpack = None;
    if !layout.required.is_empty() {
        for field in &layout.required {
            let leaf = names.leaf_param(field);
            let is_set = names.is_set_trait(field);
            predicates.push(quote!(#leaf: #is_set));
        }
        let types = layout.tree_of(&|field| field.ty.to_token_stream());
        predicates.push(quote!(#any_state: #SUPPORT::Unpack<#types>));

        let locals = layout.tree_of(&|field| field.local.to_token_stream());
        unpack = Some(quote!(let #locals = #SUPPORT::Unpack::unpack(self.required);));
    }
    for field in record.values() {
        if let Some(bound) = bounds::default_bound(field) {
            predicates.push(bound);
        }
    }

    let site = Site::at(&record.path_as(&record.name));
    let body = construct::body(cx, &site, &|field| source(cx, &site, layout, field));
    let summary = format!(
        "Makes the `{}`, with the default of each field that is unset.",
        record.label
    );
    let head = signature::head(cx, &builder.build, &summary, Use::Made);
    let return_type = signature::return_type(cx, cx.ty.clone(), record.can_fail);
    let clause = generics::clause(&predicates);
    quote! {
        #head(self) -> #return_type #clause {
            #unpack
            #body
        }
    }
}

/// Where `build` takes a field's value from.
fn source(cx: &Context<'_>, site: &Site, layout: &Layout<'_, '_>, field: &Field<'_>) -> Source {
    if field.is_required {
        return Source::Local;
    }
    let mut value = layout.optional_place(field);
    if field.default.is_some() {
        let default = construct::default_value(cx, site, field);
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
}

/// Two traits for a required field. Their only purpose is a compile error that names the field.
///
/// ```text
/// #[diagnostic::on_unimplemented(message = "the required field `name` is not set", ..)]
/// pub trait NameIsSet {}
/// impl<T> NameIsSet for Set<T> {}
///
/// #[diagnostic::on_unimplemented(message = "the field `name` is already set", ..)]
/// pub trait NameIsUnset {}
/// impl NameIsUnset for Unset {}
/// ```
fn marker_traits(field: &Field<'_>, names: &Names) -> TokenStream {
    let label = &field.label;
    let setter = match &field.methods.set {
        Some(setter) => &setter.name,
        None => label,
    };
    let not_set = format!("the required field `{label}` is not set");
    let call_setter = format!("call `.{setter}(..)` before this");
    let already_set = format!("the field `{label}` is already set");
    let remove_call = "remove this call, or the earlier one";

    let is_set = names.is_set_trait(field);
    let is_unset = names.is_unset_trait(field);
    let do_not_recommend = quote!(#[diagnostic::do_not_recommend]);
    quote! {
        #[diagnostic::on_unimplemented(message = #not_set, label = #call_setter)]
        pub trait #is_set {}
        #do_not_recommend
        impl<T> #is_set for #SUPPORT::Set<T> {}

        #[diagnostic::on_unimplemented(message = #already_set, label = #remove_call)]
        pub trait #is_unset {}
        #do_not_recommend
        impl #is_unset for #SUPPORT::Unset {}
    }
}
