//! `x()`.

use super::{
    Emitter, attrs, clippy, generics,
    signature::{Head, Use},
};
use crate::{
    code::{Code, code},
    model::{Borrowed, Field, Pointer, Role, View},
    syntax::{Token, Type, TypeKind},
};

impl Emitter<'_, '_> {
    pub(super) fn getter(&self, field: &Field<'_>) -> Option<Code> {
        let method = field.methods.get.as_ref()?;
        let has_docs = !field.def.attrs.is_empty() && field.def.attrs.iter().any(attrs::is_doc_text);
        let summary = if has_docs { None } else { Some(Code::Text("/// Reads the field.\n")) };
        let is_const = self.record.is_const && field.view.is_const();
        let head = Head::with_doc(method, summary, Use::Optional).of(field).const_if(is_const);

        let (support, fields, member) = (&self.support, self.fields_of(code!(self)), &field.member);
        let body = match field.role {
            Role::Lazy(Some(compute)) if cfg!(any(test, feature = "std")) => {
                let value = self.call(compute, &code!(self));
                self.view_of(&field.view, &code!((*#support::force(&#fields.#member, || #value))), false)
            }
            Role::Lazy(_) => code!(loop {}),
            _ => self.view_of(&field.view, &code!(#fields.#member), is_const),
        };
        let (output, clause) = (self.view_type(&field.view), generics::clause(self.view_bound(&field.view).as_slice()));
        let allow = if let View::Cloned(ty) = field.view { clippy::for_returning(ty) } else { None };
        Some(code!(#allow #head(&self) -> #output #clause { #body }))
    }

    fn view_type(&self, view: &View<'_>) -> Code {
        match view {
            View::Value(ty) | View::Copied(ty) | View::Cloned(ty) => Code::of(ty),
            View::Ref(ty) => reference_to(ty, false),
            View::Pointee { target, pointer } => reference_to(target, *pointer == Pointer::Box),
            View::Target(ty) => code!(&<#ty as ::core::ops::Deref>::Target).at(ty.tokens[0].span()),
            View::Str => code!(&::core::primitive::str),
            View::Slice(item) => code!(&[#item]),
            View::Borrowed(Borrowed::Path) => code!(&::std::path::Path),
            View::Borrowed(Borrowed::OsStr) => code!(&::std::ffi::OsStr),
            View::Borrowed(Borrowed::CStr) => code!(&::core::ffi::CStr),
            View::Option(inner) => {
                let inner = self.view_type(inner);
                code!(::core::option::Option<#inner>)
            }
        }
    }

    /// The expression that gives `view` of `place`.
    fn view_of(&self, view: &View<'_>, place: &Code, is_const: bool) -> Code {
        let support = &self.support;
        match view {
            View::Value(_) => place.clone(),
            // Says `Copy` in the user's terms, where the move alone would get a borrow error.
            View::Copied(ty) if self.record.packed => code!(let _ = #support::packed::<#ty>; #place),
            View::Copied(ty) => code!(let _ = #support::copied::<#ty>; #place),
            View::Cloned(ty) => code!(<#ty as ::core::clone::Clone>::clone(&#place)),
            View::Ref(_) => code!(&#place),
            View::Str if is_const => code!(#place.as_str()),
            View::Slice(_) if is_const => code!(#place.as_slice()),
            View::Target(ty) => code!(<#ty as ::core::ops::Deref>::deref(&#place)).at(ty.tokens[0].span()),
            View::Str | View::Slice(_) | View::Borrowed(_) | View::Pointee { .. } => code!(&*#place),
            View::Option(inner) => match **inner {
                View::Ref(_) => code!(#place.as_ref()),
                View::Str | View::Slice(_) | View::Borrowed(_) if !is_const => code!(#place.as_deref()),
                _ => {
                    let value = self.view_of(inner, &code!((*__some)), is_const);
                    code! {
                        match &#place {
                            ::core::option::Option::Some(__some) => ::core::option::Option::Some(#value),
                            ::core::option::Option::None => ::core::option::Option::None,
                        }
                    }
                }
            },
        }
    }

    fn view_bound(&self, view: &View<'_>) -> Option<Code> {
        match view {
            View::Copied(ty) => self.bound(ty, code!(::core::marker::Copy)),
            View::Cloned(ty) => self.bound(ty, code!(::core::clone::Clone)),
            // On `Arc<T>` the bound would hide what `Target` is.
            View::Target(ty) if ty.parts().is_empty() => self.bound(ty, code!(::core::ops::Deref)),
            View::Option(inner) => self.view_bound(inner),
            _ => None,
        }
    }
}

/// `&ty`. A trait object keeps the `'static` that it had by default in a `Box` or a field.
fn reference_to(ty: &Type<'_>, is_boxed: bool) -> Code {
    fn has_lifetime(tokens: &[Token]) -> bool {
        tokens.iter().any(|token| token.is('\'') || has_lifetime(&token.inner))
    }
    match ty.kind {
        TypeKind::Dyn if is_boxed && !has_lifetime(ty.tokens) => {
            let (keyword, bounds) = (&ty.tokens[0], &ty.tokens[1..]);
            code!(&(#keyword 'static + #bounds))
        }
        TypeKind::Dyn => code!(&(#ty)),
        _ => code!(&#ty),
    }
}
