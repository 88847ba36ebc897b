//! The builder.
//!
//! Its state is one type parameter: a balanced tree of pairs with a leaf for each required field,
//! which a setter reaches through the `Slot` trait of `immutable-core`. So a setter names one path
//! of log n steps. With a type parameter for each field, every setter spells all n twice and
//! rebuilds the struct; `bench/encodings.py` measures both.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{
    Emitter, attrs,
    construct::Site,
    outside::Outside,
    signature::{Head, converted},
};
use crate::model::{Builder, DefaultValue, Field, Method, spelling};

/// Where a builder keeps each field.
struct Layout<'r, 'a> {
    required: Vec<&'r Field<'a>>,
    optional: Vec<&'r Field<'a>>,
    /// The `each` fields that can be given items before their collection exists.
    pending: Vec<&'r Field<'a>>,
}

impl<'r, 'a> Layout<'r, 'a> {
    fn new(emitter: &Emitter<'r, 'a>) -> Self {
        let (required, optional) = emitter.record.values().partition(|field| field.is_required());
        let waits = |field: &&Field<'a>| {
            field.methods.set_item.is_some() && !matches!(field.default, Some(DefaultValue::Trait))
        };
        Self { required, optional, pending: emitter.record.values().filter(waits).collect() }
    }

    /// The turns from the root to a required field's leaf; `true` is right.
    fn path(&self, field: &Field<'_>) -> Vec<bool> {
        let (mut index, mut count) =
            (self.required.partition_point(|other| other.index < field.index), self.required.len());
        let mut turns = Vec::new();
        while count > 1 {
            let half = count / 2;
            turns.push(index >= half);
            (index, count) = if index >= half { (index - half, count - half) } else { (index, half) };
        }
        turns
    }

    fn optional_place(&self, field: &Field<'_>) -> TokenStream {
        let index = Literal::usize_unsuffixed(self.optional.partition_point(|other| other.index < field.index));
        quote!(self.optional.#index)
    }

    fn pending_place(&self, field: &Field<'_>) -> Option<TokenStream> {
        let index = Literal::usize_unsuffixed(self.pending.iter().position(|other| other.index == field.index)?);
        Some(quote!(self.pending.#index))
    }
}

/// The balanced tree of `leaves`, as a type or a value.
fn tree(leaves: &[TokenStream]) -> TokenStream {
    match leaves {
        [] => quote!(()),
        [leaf] => leaf.clone(),
        _ => {
            let (left, right) = leaves.split_at(leaves.len() / 2);
            let (left, right) = (tree(left), tree(right));
            quote!((#left, #right))
        }
    }
}

fn marker(state: &str, field: &Field<'_>) -> Ident {
    format_ident!("__{state}{}", field.index)
}

impl Emitter<'_, '_> {
    /// `builder()`, in the record's impl.
    pub(super) fn builder_start(&self) -> Option<TokenStream> {
        let (Builder { name, start, .. }, layout) = (self.record.builder.as_ref()?, Layout::new(self));
        let (support, args) = (&self.support, &self.generics.args);
        let head = Head::new(start, "Starts a builder, which takes the fields by name.", None);
        let required = self.unset_tree(&layout);
        let optional = layout.optional.iter().map(|_| quote!(::core::option::Option::None));
        let pending = layout.pending.iter().map(|_| quote!(#support::Pending::none()));
        let clause = self.making_clause(layout.pending.iter().filter_map(|field| self.collection_bound(field)));
        Some(quote! {
            #head() -> #name #args #clause {
                #name { required: #required, optional: (#(#optional,)*), pending: (#(#pending,)*), record: ::core::marker::PhantomData }
            }
        })
    }

    fn unset_tree(&self, layout: &Layout<'_, '_>) -> TokenStream {
        let support = &self.support;
        tree(&vec![quote!(#support::Unset); layout.required.len()])
    }

    pub(super) fn builder(&self) -> Option<TokenStream> {
        let Self { record, support, allows, ty, .. } = self;
        let (builder, layout, outside) = (record.builder.as_ref()?, Layout::new(self), self.outside());
        let bounds = layout.pending.iter().filter_map(|field| self.collection_bound(field)).chain(self.sized_bound());
        let clause = outside.tokens(self.generics.clause(&bounds.collect::<Vec<_>>()));
        let (declared, params) =
            (outside.tokens(&self.generics.declared_list), outside.tokens(&self.generics.param_list));
        let (name, vis, args) = (&builder.name, &record.vis, &self.generics.arg_list);

        let doc = attrs::doc(&format!(
            "Builds a [`{}`]. Its last type parameter tracks what is set, and is not public API.",
            record.label()
        ));
        let (hidden, unset) = (attrs::hidden(record), self.unset_tree(&layout));
        let optional = layout.optional.iter().map(|field| outside.tokens(field.ty));
        let pending = layout.pending.iter().map(|field| outside.tokens(field.ty));
        let markers = layout.required.iter().map(|field| self.markers(field));
        let setters = record.values().map(|field| self.setters(field, builder, &layout, &outside));
        let leaves: Vec<TokenStream> =
            layout.required.iter().map(|field| marker("Leaf", field)).map(|leaf| quote!(#leaf)).collect();
        let (state, build) = (tree(&leaves), self.build(builder, &layout, &outside));
        Some(quote! {
            #doc #hidden #allows
            #[must_use = "a builder does nothing until it is built"]
            #vis struct #name<#declared __State = #unset> #clause {
                required: __State,
                optional: (#(::core::option::Option<#optional>,)*),
                pending: (#(#support::Pending<#pending>,)*),
                record: ::core::marker::PhantomData<fn() -> #ty>,
            }

            #allows
            const _: () = {
                #(#markers)*
                impl<#params __State> #name<#args __State> #clause { #(#setters)* }
                impl<#params #(#leaves),*> #name<#args #state> #clause { #build }
            };
        })
    }

    /// Two traits whose only purpose is an error that names the field.
    fn markers(&self, field: &Field<'_>) -> TokenStream {
        let (support, set, unset, label) =
            (&self.support, marker("IsSet", field), marker("IsUnset", field), &field.label);
        let setter = field.methods.set.as_ref().map_or(label, |setter| &setter.name);
        let (missing, fix) =
            (format!("the required field `{label}` is not set"), format!("call `.{setter}(..)` before this"));
        let twice = format!("the field `{label}` is already set");
        quote! {
            #[doc(hidden)]
            #[diagnostic::on_unimplemented(message = #missing, label = #fix)]
            pub trait #set<__T>: #support::Take<__T> {}
            #[diagnostic::do_not_recommend]
            impl<__T> #set<__T> for #support::Set<__T> {}

            #[doc(hidden)]
            #[diagnostic::on_unimplemented(message = #twice, label = "remove this call, or the earlier one")]
            pub trait #unset {}
            #[diagnostic::do_not_recommend]
            impl #unset for #support::Unset {}
        }
    }

    /// `Slot<Path, T>`, for a required field.
    fn slot(&self, field: &Field<'_>, layout: &Layout<'_, '_>, outside: &Outside) -> TokenStream {
        let (support, ty) = (&self.support, outside.tokens(field.ty));
        let path = layout.path(field).into_iter().rev().fold(quote!(#support::Here), |path, is_right| match is_right {
            true => quote!(#support::Right<#path>),
            false => quote!(#support::Left<#path>),
        });
        quote!(#support::Slot<#path, #ty>)
    }

    fn setters(&self, field: &Field<'_>, builder: &Builder, layout: &Layout<'_, '_>, outside: &Outside) -> TokenStream {
        let (support, local, label) = (&self.support, &field.local, &field.label);
        let head = |method: &Method, summary: String| match field.def.attrs.is_empty() {
            true => quote::ToTokens::into_token_stream(Head::new(method, &summary, None)),
            false => outside.docs(quote::ToTokens::into_token_stream(Head::new(method, &summary, None).of(field))),
        };
        let argument = field.setter_argument();
        let (param, value) = (outside.tokens(argument), converted(local, argument.into));
        let mut setters = TokenStream::new();
        if field.is_required() {
            if let Some(method) = &field.methods.set {
                let (head, slot, unset) = (
                    head(method, format!("Sets `{label}`, which is required.")),
                    self.slot(field, layout, outside),
                    marker("IsUnset", field),
                );
                let (name, args) = (&builder.name, &self.generics.arg_list);
                setters.extend(quote! {
                    #head(self, #local: #param) -> #name<#args __State::Filled> where __State: #slot, __State::Leaf: #unset {
                        #name { required: self.required.fill(#value), optional: self.optional, pending: self.pending, record: self.record }
                    }
                });
            }
        } else {
            let (place, ty) = (layout.optional_place(field), outside.tokens(argument.ty));
            let reset = layout.pending_place(field).map(|pending| quote!(#pending = #support::Pending::none();));
            let is_option = spelling::option_of(field.ty).is_some();
            if let Some(method) = &field.methods.set {
                let head = head(method, format!("Sets `{label}`, which is optional."));
                let value = if is_option { quote!(::core::option::Option::Some(#value)) } else { value };
                setters.extend(quote!(#head(mut self, #local: #param) -> Self { #place = ::core::option::Option::Some(#value); #reset self }));
            }
            if let Some(method) = &field.methods.maybe_set {
                let head = head(method, format!("Sets `{label}` if there is a value, and else leaves it unset."));
                let wrap = is_option.then(|| quote!(.map(::core::option::Option::Some)));
                setters.extend(quote!(#head(mut self, #local: ::core::option::Option<#ty>) -> Self { #place = #local #wrap; #reset self }));
            }
        }
        if let Some(method) = &field.methods.set_item {
            setters.extend(head(method, format!("Adds one item to `{label}`.")));
            setters.extend(self.item_setter(field, method, layout, outside));
        }
        setters
    }

    /// All that follows the name.
    fn item_setter(
        &self,
        field: &Field<'_>,
        method: &Method,
        layout: &Layout<'_, '_>,
        outside: &Outside,
    ) -> TokenStream {
        let (param, item) = self.item_param(field, method);
        let (param, push) = (outside.tokens(param), outside.tokens(self.push(field, &quote!(__items), &item)));
        let Some(pending) = layout.pending_place(field) else {
            let (place, default) = (layout.optional_place(field), self.default_of(field, &outside.this()));
            let bounds: Vec<TokenStream> =
                self.collection_bound(field).into_iter().chain(self.default_bound(field)).collect();
            let clause = outside.tokens(super::generics::clause(&bounds));
            return quote!((mut self, #param) -> Self #clause { let __items = #place.get_or_insert_with(|| #default); #push self });
        };
        let (set, clause) = if field.is_required() {
            let slot = self.slot(field, layout, outside);
            (quote!(self.required.value()), Some(quote!(where __State: #slot)))
        } else {
            let place = layout.optional_place(field);
            (quote!(&mut #place), None)
        };
        quote! {
            (mut self, #param) -> Self #clause {
                match #set {
                    ::core::option::Option::Some(__items) => { #push }
                    ::core::option::Option::None => #pending.push(#item),
                }
                self
            }
        }
    }

    fn build(&self, builder: &Builder, layout: &Layout<'_, '_>, outside: &Outside) -> TokenStream {
        let (record, support, site) = (self.record, &self.support, Site::at(outside.this()));
        let body = self.construct(&site, |field| {
            let value = if field.is_required() {
                let turns = layout.path(field).into_iter().map(|is_right| Literal::usize_unsuffixed(is_right.into()));
                quote!(#support::Take::take(self.required #(.#turns)*))
            } else {
                let place = layout.optional_place(field);
                let default = field.default.as_ref().map_or(quote!(::core::option::Option::None), |_| self.default_of(field, &site.this));
                quote!(match #place { ::core::option::Option::Some(__set) => __set, ::core::option::Option::None => #default })
            };
            Some(layout.pending_place(field).map_or(value.clone(), |pending| quote!(#pending.add_to(#value))))
        });
        let are_set = layout.required.iter().map(|field| {
            let (leaf, set, ty) = (marker("Leaf", field), marker("IsSet", field), field.ty);
            quote!(#leaf: #set<#ty>)
        });
        let bounds: Vec<TokenStream> =
            are_set.chain(record.values().filter_map(|field| self.default_bound(field))).collect();
        let (outcome, clause) = (self.outcome(quote!(Self), record.can_fail), super::generics::clause(&bounds));
        let summary = format!("Makes the `{}`, with the default of each field that is unset.", record.label());
        let (head, signature) =
            (Head::new(&builder.build, &summary, super::signature::MADE), outside.tokens(quote!(#outcome #clause)));
        quote!(#head(self) -> #signature { #body })
    }
}
