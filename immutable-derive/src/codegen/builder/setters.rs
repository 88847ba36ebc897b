//! A builder's setters: `x` and `maybe_x` for a field `x`, and the method that `each` names.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::{STATE, SUPPORT, layout::Layout, names::Names};
use crate::{
    codegen::{
        bounds::{collection_bound, default_bound},
        checks::calls::default_of,
        context::Context,
        docs::Docs,
        generics,
        methods::each,
        signature::{self, Head, Use, converted},
        tokens::concat,
    },
    model::{Builder, Field, Method},
};

/// The setters of all fields.
pub(super) fn methods(
    cx: &Context<'_>,
    builder: &Builder,
    layout: &Layout<'_, '_>,
    names: &Names,
) -> TokenStream {
    let mut methods = Vec::new();
    for field in cx.record.values() {
        let setters = Setters {
            cx,
            layout,
            names,
            field,
        };
        if let Some(method) = &field.methods.set {
            if field.is_required {
                methods.push(setters.set_required(method, builder));
            } else {
                methods.push(setters.set_optional(method));
            }
        }
        if let Some(method) = &field.methods.maybe_set {
            methods.push(setters.maybe_set(method));
        }
        if let Some(method) = &field.methods.set_item {
            match layout.pending_place(field) {
                Some(pending) => methods.push(setters.add_item_or_wait(method, &pending)),
                None => methods.push(setters.add_item_to_default(method)),
            }
        }
    }
    concat(methods)
}

/// Generates the setters of one field.
struct Setters<'s> {
    cx: &'s Context<'s>,
    layout: &'s Layout<'s, 's>,
    names: &'s Names,
    field: &'s Field<'s>,
}

impl Setters<'_> {
    /// The setter of a required field, which changes the builder's type.
    ///
    /// ```text
    /// pub fn id<StateOfId: IdIsUnset, WhatIsSetNext>(self, id: u32) -> JobBuilder<WhatIsSetNext>
    /// where
    ///     WhatIsSet: Fill<At1, u32, StateOfId, WhatIsSetNext>,
    /// {
    ///     JobBuilder { required: WhatIsSet::fill(self.required, id), rest: self.rest }
    /// }
    /// ```
    fn set_required(&self, method: &Method, builder: &Builder) -> TokenStream {
        let field = self.field;
        let local = &field.local;
        let argument = field.setter_argument();
        let mut value = converted(local, argument.into);
        let mut mutability = None;
        if let Some(pending) = self.layout.pending_place(field) {
            value = quote!(#pending.add_to(#value));
            mutability = Some(quote!(mut));
        }

        let head = self.head(method, "Sets the field, which is required.");
        let leaf = self.names.leaf_param(field);
        let is_unset = self.names.is_unset_trait(field);
        let name = &builder.name;
        let args = &self.cx.generics.arg_list;
        let path_and_type = self.path_and_type();
        quote! {
            #head<#leaf: #is_unset, WhatIsSetNext>(
                #mutability self,
                #local: #argument
            ) -> #name<#args WhatIsSetNext>
            where
                #STATE: #SUPPORT::Fill<#path_and_type, #leaf, WhatIsSetNext>,
            {
                #name {
                    required: #STATE::fill(self.required, #value),
                    rest: self.rest
                }
            }
        }
    }

    /// ```text
    /// pub fn tries(mut self, tries: u8) -> Self {
    ///     self.rest.1 = Some(tries);
    ///     self
    /// }
    /// ```
    fn set_optional(&self, method: &Method) -> TokenStream {
        let local = &self.field.local;
        let argument = self.field.setter_argument();
        let mut value = converted(local, argument.into);
        if self.is_kept_in_two_options() {
            value = quote!(::core::option::Option::Some(#value));
        }
        let store = self.store_optional(&quote!(::core::option::Option::Some(#value)));
        let head = self.head(method, "Sets the field, which is optional.");
        quote! {
            #head(mut self, #local: #argument) -> Self {
                #store
                self
            }
        }
    }

    /// ```text
    /// pub fn maybe_tries(mut self, tries: Option<u8>) -> Self {
    ///     self.rest.1 = tries;
    ///     self
    /// }
    /// ```
    fn maybe_set(&self, method: &Method) -> TokenStream {
        let local = &self.field.local;
        let value = if self.is_kept_in_two_options() {
            quote!(#local.map(::core::option::Option::Some))
        } else {
            quote!(#local)
        };
        let store = self.store_optional(&value);
        let summary = "Sets the field if there is a value, and else makes it unset.";
        let head = self.head(method, summary);
        let ty = self.field.setter_argument().ty;
        quote! {
            #head(mut self, #local: ::core::option::Option<#ty>) -> Self {
                #store
                self
            }
        }
    }

    /// The `each` method of a field with a bare `default`.
    ///
    /// ```text
    /// pub fn tag(mut self, tag: String) -> Self {
    ///     let __items = self.rest.1.get_or_insert_with(|| Default::default());
    ///     /* add `tag` to `__items` */
    ///     self
    /// }
    /// ```
    fn add_item_to_default(&self, method: &Method) -> TokenStream {
        let Self {
            cx, field, layout, ..
        } = self;
        let mut bounds = Vec::new();
        if let Some(bound) = collection_bound(field) {
            bounds.push(bound);
        }
        if let Some(bound) = default_bound(field) {
            bounds.push(bound);
        }
        let clause = generics::clause(&bounds);

        let head = self.item_head(method);
        let (param, item) = each::item_parameter(cx, field, method);
        let push = each::push(cx, field, &quote!(__items), &item);
        let place = layout.optional_place(field);
        let default = default_of(cx.record, field, &cx.record.path_as(&cx.record.name));
        quote! {
            #head(mut self, #param) -> Self #clause {
                let __items = #place.get_or_insert_with(|| #default);
                #push
                self
            }
        }
    }

    /// The `each` method of any other field. Until the collection is set, items wait in `pending`.
    ///
    /// ```text
    /// pub fn tag(mut self, tag: String) -> Self
    /// where
    ///     WhatIsSet: Peek<At0, Vec<String>>,
    /// {
    ///     match WhatIsSet::peek(&mut self.required) {
    ///         Some(__items) => { /* add `tag` to `__items` */ }
    ///         None => self.rest.1.push(tag),
    ///     }
    ///     self
    /// }
    /// ```
    fn add_item_or_wait(&self, method: &Method, pending: &TokenStream) -> TokenStream {
        let Self {
            cx, field, layout, ..
        } = self;
        let mut clause = None;
        let collection;
        if field.is_required {
            let path_and_type = self.path_and_type();
            clause = Some(quote!(where #STATE: #SUPPORT::Peek<#path_and_type>));
            collection = quote!(#STATE::peek(&mut self.required));
        } else {
            let place = layout.optional_place(field);
            collection = quote!(&mut #place);
        }

        let head = self.item_head(method);
        let (param, item) = each::item_parameter(cx, field, method);
        let push = each::push(cx, field, &quote!(__items), &item);
        quote! {
            #head(mut self, #param) -> Self #clause {
                match #collection {
                    ::core::option::Option::Some(__items) => { #push }
                    ::core::option::Option::None => #pending.push(#item),
                }
                self
            }
        }
    }

    fn head<'h>(&self, method: &'h Method, summary: &str) -> Head<'h> {
        let Self { cx, field, .. } = self;
        let field_docs = Docs::of(&field.syntax.attrs).with_self_as(&cx.record.label);
        signature::head_with_docs(cx, method, summary, Use::Optional, field, field_docs)
    }

    fn item_head<'h>(&self, method: &'h Method) -> Head<'h> {
        self.head(method, &format!("Adds one item to `{}`.", self.field.label))
    }

    /// `At1<At0>, u32`: the two arguments by which `Fill` and `Peek` find a required field.
    fn path_and_type(&self) -> TokenStream {
        let path = path_type(&self.layout.path(self.field));
        let ty = self.field.ty;
        quote!(#path, #ty)
    }

    /// Statements that replace all that an optional field had, including earlier items.
    fn store_optional(&self, value: &TokenStream) -> TokenStream {
        let place = self.layout.optional_place(self.field);
        match self.layout.pending_place(self.field) {
            Some(pending) => quote! {
                #place = #value;
                #pending = #SUPPORT::Pending::none();
            },
            None => quote!(#place = #value;),
        }
    }

    /// Whether the builder keeps the field as `Option<Option<T>>`, to tell unset from `None`.
    fn is_kept_in_two_options(&self) -> bool {
        self.field.default.is_some() && self.field.ty.option_of().is_some()
    }
}

/// A path through the tree as a type: `At1<At0>` for `[1, 0]`, and `()` for the root.
fn path_type(positions: &[usize]) -> TokenStream {
    let [first, rest @ ..] = positions else {
        return quote!(());
    };
    let step = Ident::new(&format!("At{first}"), Span::call_site());
    if rest.is_empty() {
        return quote!(#SUPPORT::#step);
    }
    let rest = path_type(rest);
    quote!(#SUPPORT::#step<#rest>)
}
