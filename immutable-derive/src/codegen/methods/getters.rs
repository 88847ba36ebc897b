//! `x()`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Type, TypeParamBound};

use crate::{
    codegen::{
        attrs,
        bounds::bound,
        checks::rules,
        context::Context,
        docs,
        docs::Docs,
        generics, signature,
        signature::{Head, Use},
        storage,
    },
    lang::{Ty, names::generated},
    model::{Borrowed, Field, Method, Pointer, Role, View},
};

pub(super) fn getter(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let Field { view, member, .. } = field;
    let is_const = cx.record.is_const && view.is_const();
    let head = getter_head(cx, field.methods.get.as_ref()?, field).const_if(is_const);
    let support = &cx.support;
    let fields = storage::fields_of(cx, quote!(self));
    let body = match field.role {
        Role::Lazy(Some(compute)) if cfg!(any(test, feature = "std")) => {
            let value = rules::call(cx, compute, &quote!(self));
            view_of(
                cx,
                view,
                quote!((*#support::force(&#fields.#member, || #value))),
                false,
            )
        }
        Role::Lazy(_) => quote!(loop {}),
        _ => view_of(cx, view, quote!(#fields.#member), is_const),
    };
    let output = view_type(view);
    let clause = generics::clause(view_bound(view).as_slice());
    let allow = if let View::Cloned(ty) = view {
        attrs::allow_returning(*ty)
    } else {
        None
    };
    Some(quote!(#allow #head(&self) -> #output #clause { #body }))
}

fn getter_head<'h>(cx: &Context<'_>, method: &'h Method, field: &Field<'_>) -> Head<'h> {
    let own = Docs::of(&field.syntax.attrs);
    let marks = attrs::marks(&field.syntax.attrs);
    if own.is_empty() && marks.is_empty() {
        return Head::with_attrs(method, cx.above_getter.clone());
    }
    // The field keeps its docs too, in the struct or in the draft, and its examples run there.
    let docs = if own.is_empty() {
        docs::line("Reads the field.")
    } else {
        own.untested()
    };
    signature::documented_head(cx, method, &quote!(#docs #(#marks)*), Use::Optional)
}

/// The expression that gives `view` of `place`.
pub fn view_of(
    cx: &Context<'_>,
    view: &View<'_>,
    place: TokenStream,
    is_const: bool,
) -> TokenStream {
    let support = &cx.support;
    match view {
        View::Value(_) => place,
        // Says `Copy` in the user's terms, where the move alone would get a borrow error.
        View::Copied(ty) if cx.record.packed => {
            quote!(let _ = #support::packed::<#ty>; #place)
        }
        View::Copied(ty) => quote!(let _ = #support::copied::<#ty>; #place),
        View::Cloned(ty) => quote!(<#ty as ::core::clone::Clone>::clone(&#place)),
        View::Ref(_) => quote!(&#place),
        View::Str if is_const => quote!(#place.as_str()),
        View::Slice(_) if is_const => quote!(#place.as_slice()),
        View::Target(ty) => {
            quote_spanned!(generated(ty.span())=> <#ty as ::core::ops::Deref>::deref(&#place))
        }
        View::Str | View::Slice(_) | View::Borrowed(_) | View::Pointee { .. } => {
            quote!(&*#place)
        }
        View::Option(inner) => match **inner {
            View::Ref(_) => quote!(#place.as_ref()),
            View::Str | View::Slice(_) | View::Borrowed(_) if !is_const => {
                quote!(#place.as_deref())
            }
            _ => {
                let value = view_of(cx, inner, quote!((*__some)), is_const);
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

/// The type that a view by reference refers to.
pub fn referent(view: &View<'_>) -> TokenStream {
    match view {
        View::Pointee { target, pointer } => behind_reference(*target, *pointer == Pointer::Box),
        View::Target(ty) => {
            quote_spanned!(generated(ty.span())=> <#ty as ::core::ops::Deref>::Target)
        }
        View::Str => quote!(::core::primitive::str),
        View::Slice(item) => quote!([#item]),
        View::Borrowed(Borrowed::Path) => quote!(::std::path::Path),
        View::Borrowed(Borrowed::OsStr) => quote!(::std::ffi::OsStr),
        View::Borrowed(Borrowed::CStr) => quote!(::core::ffi::CStr),
        View::Ref(ty) | View::Value(ty) | View::Copied(ty) | View::Cloned(ty) => {
            behind_reference(*ty, false)
        }
        View::Option(_) => view_type(view),
    }
}

fn view_type(view: &View<'_>) -> TokenStream {
    match view {
        View::Value(ty) | View::Copied(ty) | View::Cloned(ty) => quote!(#ty),
        View::Option(inner) => {
            let inner = view_type(inner);
            quote!(::core::option::Option<#inner>)
        }
        View::Target(ty) => {
            quote_spanned!(generated(ty.span())=> &<#ty as ::core::ops::Deref>::Target)
        }
        _ => {
            let referent = referent(view);
            quote!(&#referent)
        }
    }
}

fn view_bound(view: &View<'_>) -> Option<TokenStream> {
    match view {
        View::Copied(ty) => bound(*ty, &quote!(::core::marker::Copy)),
        View::Cloned(ty) => bound(*ty, &quote!(::core::clone::Clone)),
        // On `Arc<T>` the bound would hide what `Target` is.
        View::Target(ty) if ty.parts().is_empty() => bound(*ty, &quote!(::core::ops::Deref)),
        View::Option(inner) => view_bound(inner),
        _ => None,
    }
}

/// `ty`, to follow a `&`. A trait object keeps the `'static` that it had by default in a `Box`.
fn behind_reference(ty: Ty<'_>, is_boxed: bool) -> TokenStream {
    let Type::TraitObject(object) = ty.syntax else {
        return quote!(#ty);
    };
    let has_bound = object
        .bounds
        .iter()
        .any(|bound| matches!(bound, TypeParamBound::Lifetime(_)));
    // A trait with a lifetime argument may bound its objects by that.
    let has_lifetime = has_bound || ty.has_free_lifetime();
    let syn::TypeTraitObject {
        dyn_token, bounds, ..
    } = object;
    if is_boxed && !has_lifetime {
        quote!((#dyn_token 'static + #bounds))
    } else {
        quote!((#ty))
    }
}
