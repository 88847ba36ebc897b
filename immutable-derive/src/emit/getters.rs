//! `x()`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Emitter, attrs, generics, signature::Head};
use crate::{
    model::{Borrowed, Field, Pointer, Role, View},
    syntax::{Token, Type, TypeKind},
};

impl Emitter<'_, '_> {
    pub(super) fn getter(&self, field: &Field<'_>) -> Option<TokenStream> {
        let method = field.methods.get.as_ref()?;
        let has_docs = field.def.attrs.iter().any(attrs::is_doc_text);
        let summary = if has_docs { String::new() } else { format!("Returns `{}`.", field.label) };
        let is_const = self.record.is_const && field.view.is_const();
        let head = Head { is_const, ..Head::new(method, &summary, None).of(field) };

        let (support, fields, member) = (&self.support, self.fields_of(quote!(self)), &field.member);
        let body = match field.role {
            Role::Lazy(Some(compute)) if cfg!(any(test, feature = "std")) => {
                let value = self.call(compute, &quote!(self));
                self.view_of(&field.view, &quote!((*#support::force(&#fields.#member, || #value))), false)
            }
            Role::Lazy(_) => quote!(loop {}),
            _ => self.view_of(&field.view, &quote!(#fields.#member), is_const),
        };
        let (output, clause) = (self.view_type(&field.view), generics::clause(self.view_bound(&field.view).as_slice()));
        Some(quote!(#head(&self) -> #output #clause { #body }))
    }

    fn view_type(&self, view: &View<'_>) -> TokenStream {
        match view {
            View::Value(ty) | View::Copied(ty) | View::Cloned(ty) => ty.to_token_stream(),
            View::Ref(ty) => reference_to(ty, false),
            View::Pointee { target, pointer } => reference_to(target, *pointer == Pointer::Box),
            View::Target(ty) => quote!(&<#ty as ::core::ops::Deref>::Target),
            View::Str => quote!(&::core::primitive::str),
            View::Slice(item) => quote!(&[#item]),
            View::Borrowed(Borrowed::Path) => quote!(&::std::path::Path),
            View::Borrowed(Borrowed::OsStr) => quote!(&::std::ffi::OsStr),
            View::Borrowed(Borrowed::CStr) => quote!(&::core::ffi::CStr),
            View::Option(inner) => {
                let inner = self.view_type(inner);
                quote!(::core::option::Option<#inner>)
            }
        }
    }

    /// The expression that gives `view` of `place`.
    fn view_of(&self, view: &View<'_>, place: &TokenStream, is_const: bool) -> TokenStream {
        let support = &self.support;
        match view {
            View::Value(_) => place.clone(),
            // Says `Copy` in the user's terms, where the move alone would get a borrow error.
            View::Copied(ty) if self.record.packed => quote!(let _: #support::Packed<#ty>; #place),
            View::Copied(ty) => quote!(let _: #support::Copied<#ty>; #place),
            View::Cloned(ty) => quote!(<#ty as ::core::clone::Clone>::clone(&#place)),
            View::Ref(_) => quote!(&#place),
            View::Str if is_const => quote!(#place.as_str()),
            View::Slice(_) if is_const => quote!(#place.as_slice()),
            View::Target(ty) => quote!(<#ty as ::core::ops::Deref>::deref(&#place)),
            View::Str | View::Slice(_) | View::Borrowed(_) | View::Pointee { .. } => quote!(&*#place),
            View::Option(inner) => match **inner {
                View::Ref(_) => quote!(#place.as_ref()),
                View::Str | View::Slice(_) | View::Borrowed(_) if !is_const => quote!(#place.as_deref()),
                _ => {
                    let value = self.view_of(inner, &quote!((*__some)), is_const);
                    quote! {
                        match &#place {
                            ::core::option::Option::Some(__some) => ::core::option::Option::Some(#value),
                            ::core::option::Option::None => ::core::option::Option::None,
                        }
                    }
                }
            },
        }
    }

    fn view_bound(&self, view: &View<'_>) -> Option<TokenStream> {
        match view {
            View::Copied(ty) => self.bound(ty, || quote!(::core::marker::Copy)),
            View::Cloned(ty) => self.bound(ty, || quote!(::core::clone::Clone)),
            // On `Arc<T>` the bound would hide what `Target` is.
            View::Target(ty) if ty.parts().is_empty() => self.bound(ty, || quote!(::core::ops::Deref)),
            View::Option(inner) => self.view_bound(inner),
            _ => None,
        }
    }
}

/// `&ty`. A trait object keeps the `'static` that it had by default in a `Box` or a field.
fn reference_to(ty: &Type<'_>, is_boxed: bool) -> TokenStream {
    fn has_lifetime(tokens: &[Token]) -> bool {
        tokens.iter().any(|token| token.is('\'') || has_lifetime(&token.inner))
    }
    match ty.kind {
        TypeKind::Dyn if is_boxed && !has_lifetime(ty.tokens) => {
            let (keyword, bounds) = (&ty.tokens[0], &ty.tokens[1..]);
            quote!(&(#keyword 'static + #(#bounds)*))
        }
        TypeKind::Dyn => quote!(&(#ty)),
        _ => quote!(&#ty),
    }
}
