//! `builder(derive(Clone, Debug, Default))`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{STATE, SUPPORT, layout::Layout, names::Names};
use crate::{
    codegen::{
        bounds::bound,
        context::Context,
        tokens::{commas, concat, terminated},
    },
    lang::names::{generated, label, respanned},
    model::{Builder, Field, Trait},
};

/// The impls that the user asked for. `struct_bounds` are those of the builder's struct.
pub(super) fn impls(
    cx: &Context<'_>,
    builder: &Builder,
    layout: &Layout<'_, '_>,
    names: &Names,
    struct_bounds: &[TokenStream],
) -> TokenStream {
    let derives = Derives {
        cx,
        builder,
        layout,
        names,
        struct_bounds,
    };
    let mut impls = Vec::new();
    for (trait_id, _) in &builder.derives {
        impls.push(match trait_id {
            Trait::Clone => derives.clone_impl(),
            Trait::Debug => derives.debug_impl(),
            // The table of options allows no fourth trait.
            _ => derives.default_impl(),
        });
    }
    concat(impls)
}

struct Derives<'d> {
    cx: &'d Context<'d>,
    builder: &'d Builder,
    layout: &'d Layout<'d, 'd>,
    names: &'d Names,
    struct_bounds: &'d [TokenStream],
}

impl Derives<'_> {
    /// ```text
    /// impl<WhatIsSet: Clone> Clone for JobBuilder<WhatIsSet> {
    ///     fn clone(&self) -> Self {
    ///         let _ = <String as Clone>::clone;
    ///         let _ = <u32 as Clone>::clone;
    ///         Self { required: self.required.clone(), rest: (PhantomData, self.rest.1.clone()) }
    ///     }
    /// }
    /// ```
    fn clone_impl(&self) -> TokenStream {
        let layout = self.layout;
        let clone = quote!(::core::clone::Clone);
        // Each call is placed at its field, where rustc then reports a missing `Clone`.
        let cloned = |field: &Field<'_>, place: TokenStream| {
            respanned(&quote!(#clone::clone(&#place)), &|_| generated(field.span))
        };
        let mut rest = Vec::new();
        for field in &layout.optional {
            rest.push(cloned(field, layout.optional_place(field)));
        }
        for field in &layout.pending {
            if let Some(place) = layout.pending_place(field) {
                rest.push(cloned(field, place));
            }
        }
        let rest = terminated(&rest);

        let name = &self.builder.name;
        let params = &self.cx.generics.param_list;
        let args = &self.cx.generics.arg_list;
        let clause = self.clause(&clone, &clone);
        let assertions = self.assert_required_fields_have(&clone, &quote!(clone));
        quote! {
            #[automatically_derived]
            impl<#params #STATE: #clone> #clone for #name<#args #STATE> #clause {
                #[inline]
                fn clone(&self) -> Self {
                    #assertions
                    Self {
                        required: #clone::clone(&self.required),
                        rest: (::core::marker::PhantomData, #rest)
                    }
                }
            }
        }
    }

    /// `Show` prints a field that is set, and leaves out one that is not.
    ///
    /// ```text
    /// impl<StateOfName: Show, StateOfId: Show> Debug for JobBuilder<(StateOfName, StateOfId)> {
    ///     fn fmt(&self, __f: &mut Formatter<'_>) -> Result {
    ///         let mut __out = __f.debug_struct("JobBuilder");
    ///         Show::show(&self.required.0, "name", &mut __out);
    ///         Show::show(&self.required.1, "id", &mut __out);
    ///         Show::show(&self.rest.1, "tries", &mut __out);
    ///         __out.finish()
    ///     }
    /// }
    /// ```
    fn debug_impl(&self) -> TokenStream {
        let layout = self.layout;
        let mut entries = Vec::new();
        for field in self.cx.record.values() {
            if field.is_required {
                entries.push(show(field, &layout.required_place(field)));
            } else {
                entries.push(show(field, &layout.optional_place(field)));
            }
            if let Some(pending) = layout.pending_place(field) {
                entries.push(show(field, &pending));
            }
        }
        let entries = concat(entries);

        let mut leaves = Vec::new();
        for field in &layout.required {
            let leaf = self.names.leaf_param(field);
            leaves.push(quote!(#leaf: #SUPPORT::Show));
        }
        let leaves = commas(&leaves);
        let any_state = layout.tree_of(&|field| self.names.leaf_param(field));

        let debug = quote!(::core::fmt::Debug);
        let name = &self.builder.name;
        let title = label(name);
        let params = &self.cx.generics.param_list;
        let args = &self.cx.generics.arg_list;
        let clause = self.clause(&debug, &quote!(#SUPPORT::Show));
        let assertions = self.assert_required_fields_have(&debug, &quote!(fmt));
        quote! {
            #[automatically_derived]
            impl<#params #leaves> #debug for #name<#args #any_state> #clause {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    #assertions
                    let mut __out = __f.debug_struct(#title);
                    #entries
                    __out.finish()
                }
            }
        }
    }

    /// ```text
    /// impl Default for JobBuilder {
    ///     fn default() -> Self {
    ///         Job::builder()
    ///     }
    /// }
    /// ```
    fn default_impl(&self) -> TokenStream {
        let cx = self.cx;
        let name = &self.builder.name;
        let params = &cx.generics.params;
        let args = &cx.generics.args;
        let clause = cx.generics.clause(self.struct_bounds);
        let record = cx.record.path_as(&cx.record.name);
        let start = self.builder.start.ident();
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

    /// The struct's `where` clause, with bounds for what a generic builder keeps outside its state:
    /// `of_values` for the optional fields, and `of_pending` for the pending items.
    fn clause(&self, of_values: &TokenStream, of_pending: &TokenStream) -> Option<TokenStream> {
        let mut bounds = self.struct_bounds.to_vec();
        for field in &self.layout.optional {
            if let Some(bound) = bound(field.setter_argument().ty, of_values) {
                bounds.push(bound);
            }
        }
        for field in &self.layout.pending {
            let ty = field.ty;
            if ty.is_generic() {
                bounds.push(quote!(#SUPPORT::Pending<#ty>: #of_pending));
            }
        }
        self.cx.generics.clause(&bounds)
    }

    /// Statements that fail to compile if a required field lacks the trait. Without them, the error
    /// would appear only where a builder with that field set is cloned or printed.
    fn assert_required_fields_have(
        &self,
        trait_path: &TokenStream,
        method: &TokenStream,
    ) -> TokenStream {
        let mut statements = Vec::new();
        for field in &self.layout.required {
            let ty = field.ty;
            if !ty.is_generic() {
                let span = generated(field.span);
                statements.push(quote_spanned!(span=> let _ = <#ty as #trait_path>::#method;));
            }
        }
        concat(statements)
    }
}

/// One statement of `Debug`, placed at the field.
fn show(field: &Field<'_>, place: &TokenStream) -> TokenStream {
    let span = generated(field.span);
    let support = SUPPORT.at(span);
    let label = &field.label;
    quote_spanned!(span=> #support::Show::show(&#place, #label, &mut __out);)
}
