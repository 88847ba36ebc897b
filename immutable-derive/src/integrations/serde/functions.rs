//! A `deserialize_with` function of ours, for one field of the shadow struct.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    fields::{SerdeField, shadow_bounds},
    serde_path,
};
use crate::{
    codegen::{context::Context, locals::numbered, shadow::Scope, tokens::terminated},
    model::Field,
};

pub(super) struct ReadFn<'f> {
    /// The function is `__{stem}_{index}`.
    pub stem: &'static str,
    pub bounds: Vec<TokenStream>,
    /// Makes the body, from the expression for the deserializer.
    pub body: &'f dyn Fn(&TokenStream) -> TokenStream,
}

impl ReadFn<'_> {
    /// Makes the shadow's field use this function in place of the user's, and declares it.
    ///
    /// ```text
    /// impl Shadow {
    ///     fn __read_1<'de, __D: Deserializer<'de>>(__input: __D) -> Result<Type, __D::Error> {
    ///         ..
    ///     }
    /// }
    /// ```
    pub fn attach(
        &self,
        cx: &Context<'_>,
        scope: &Scope,
        field: &Field<'_>,
        shadow_field: &mut SerdeField,
    ) -> TokenStream {
        let shadow = &scope.shadow;
        let name = numbered(self.stem, field);
        let path = quote!(#shadow::#name).to_string();
        shadow_field.remove_entries(&|name| matches!(name, "with" | "deserialize_with"));
        shadow_field.add_entry("deserialize_with", quote!(deserialize_with = #path));

        let serde = serde_path(cx);
        let params = &scope.generics.params;
        let clause = scope.generics.clause(&shadow_bounds(cx, scope));
        let ty = &shadow_field.ty;
        let bounds = terminated(&self.bounds);
        let body = (self.body)(&quote!(__input));
        quote! {
            impl #params #shadow #clause {
                fn #name<'de, __D: #serde::Deserializer<'de>>(
                    __input: __D
                ) -> ::core::result::Result<#ty, __D::Error>
                where
                    #bounds
                {
                    #body
                }
            }
        }
    }
}
