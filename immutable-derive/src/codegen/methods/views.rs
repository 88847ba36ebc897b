//! The types and expressions for a [`View`], which is the form in which a field is read: a `String`
//! as a `&str`, a number by value, and so on.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Type, TypeParamBound};

use crate::{
    codegen::{bounds, context::Context},
    lang::{Ty, names::generated},
    model::{Borrowed, Pointer, View},
};

/// A function body that reads `place` in the form `view`. For a `String` and an `Option<String>`:
///
/// ```text
/// &*self.name
/// self.email.as_deref()
/// ```
pub fn read(
    cx: &Context<'_>,
    view: &View<'_>,
    place: &dyn ToTokens,
    is_const: bool,
) -> TokenStream {
    let support = &cx.support;
    match view {
        View::Value(_) => quote!(#place),
        // The `let` says in our own words that the type must be `Copy`. The move alone would get a
        // borrow error.
        View::Copied(ty) if cx.record.packed => quote! {
            let _ = #support::packed::<#ty>;
            #place
        },
        View::Copied(ty) => quote! {
            let _ = #support::copied::<#ty>;
            #place
        },
        View::Cloned(ty) => quote!(<#ty as ::core::clone::Clone>::clone(&#place)),
        View::Ref(_) => quote!(&#place),
        // A `const fn` cannot call `Deref`.
        View::Str if is_const => quote!(#place.as_str()),
        View::Slice(_) if is_const => quote!(#place.as_slice()),
        View::Str | View::Slice(_) | View::Borrowed(_) | View::Pointee { .. } => quote!(&*#place),
        View::Target(ty) => {
            quote_spanned!(generated(ty.span())=> <#ty as ::core::ops::Deref>::deref(&#place))
        }
        View::Option(some) => read_option(cx, some, place, is_const),
    }
}

/// Reads an `Option` whose content has the form `some`.
fn read_option(
    cx: &Context<'_>,
    some: &View<'_>,
    place: &dyn ToTokens,
    is_const: bool,
) -> TokenStream {
    if matches!(some, View::Ref(_)) {
        return quote!(#place.as_ref());
    }
    if matches!(some, View::Str | View::Slice(_) | View::Borrowed(_)) && !is_const {
        return quote!(#place.as_deref());
    }
    let value = read(cx, some, &quote!((*__some)), is_const);
    quote! {
        match &#place {
            ::core::option::Option::Some(__some) => ::core::option::Option::Some(#value),
            ::core::option::Option::None => ::core::option::Option::None,
        }
    }
}

/// The type that [`read`] gives.
pub(super) fn return_type(view: &View<'_>) -> TokenStream {
    match view {
        View::Value(ty) | View::Copied(ty) | View::Cloned(ty) => quote!(#ty),
        View::Option(some) => {
            let some = return_type(some);
            quote!(::core::option::Option<#some>)
        }
        View::Target(ty) => {
            quote_spanned!(generated(ty.span())=> &<#ty as ::core::ops::Deref>::Target)
        }
        View::Str => quote!(&::core::primitive::str),
        View::Slice(item) => quote!(&[#item]),
        View::Ref(_) | View::Borrowed(_) | View::Pointee { .. } => {
            let referent = referent(view);
            quote!(&#referent)
        }
    }
}

/// The type that a view by reference refers to: `str` for a `String`.
pub fn referent(view: &View<'_>) -> TokenStream {
    match view {
        View::Pointee { target, pointer } => after_ampersand(*target, *pointer == Pointer::Box),
        View::Target(ty) => {
            quote_spanned!(generated(ty.span())=> <#ty as ::core::ops::Deref>::Target)
        }
        View::Str => quote!(::core::primitive::str),
        View::Slice(item) => quote!([#item]),
        View::Borrowed(Borrowed::Path) => quote!(::std::path::Path),
        View::Borrowed(Borrowed::OsStr) => quote!(::std::ffi::OsStr),
        View::Borrowed(Borrowed::CStr) => quote!(::core::ffi::CStr),
        View::Ref(ty) | View::Value(ty) | View::Copied(ty) | View::Cloned(ty) => {
            after_ampersand(*ty, false)
        }
        View::Option(_) => return_type(view),
    }
}

/// The bound that [`read`] needs if the field's type is generic.
pub(super) fn bound(view: &View<'_>) -> Option<TokenStream> {
    match view {
        View::Copied(ty) => bounds::bound(*ty, &quote!(::core::marker::Copy)),
        View::Cloned(ty) => bounds::bound(*ty, &quote!(::core::clone::Clone)),
        // On a type such as `Arc<T>`, the bound would hide what `Target` is.
        View::Target(ty) if ty.parts().is_empty() => {
            bounds::bound(*ty, &quote!(::core::ops::Deref))
        }
        View::Option(some) => bound(some),
        _ => None,
    }
}

/// `ty`, written so that it can follow a `&`. A trait object gets parentheses, and keeps the
/// `'static` that it had by default in a `Box`.
fn after_ampersand(ty: Ty<'_>, was_boxed: bool) -> TokenStream {
    let Type::TraitObject(object) = ty.syntax else {
        return quote!(#ty);
    };
    // A trait with a lifetime argument may bound its objects by that lifetime.
    let mut has_lifetime = ty.has_free_lifetime();
    for bound in &object.bounds {
        has_lifetime |= matches!(bound, TypeParamBound::Lifetime(_));
    }
    if has_lifetime || !was_boxed {
        return quote!((#ty));
    }
    let dyn_token = &object.dyn_token;
    let bounds = &object.bounds;
    quote!((#dyn_token 'static + #bounds))
}
