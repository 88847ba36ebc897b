//! The method that reads a field.

use proc_macro2::TokenStream;
use quote::quote;

use super::views;
use crate::{
    codegen::{
        attrs,
        checks::rules,
        context::Context,
        docs::{self, Docs},
        generics, option_docs,
        signature::{self, Head, Use},
        storage,
        tokens::concat,
    },
    model::{Field, Method, Role, View},
};

/// For a `String`, and for a lazy `u64`:
///
/// ```text
/// pub fn name(&self) -> &str { &*self.name }
/// pub fn digest(&self) -> u64 { (*force(&self.digest, || (Self::compute)(self))) }
/// ```
pub(super) fn getter(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let method = field.methods.get.as_ref()?;
    let view = &field.view;
    let is_const = cx.record.is_const && view.is_const();
    let head = head(cx, method, field).const_if(is_const);

    let clause = generics::clause(views::bound(view).as_slice());
    if let View::Value(ty) = view
        && field.is_stored()
    {
        // The usual case needs no separate streams for the type and the body: see `tokens.rs`.
        let place = storage::FieldOfSelf(cx, field);
        return Some(quote!(#head(&self) -> #ty { #place }));
    }
    let return_type = views::return_type(view);
    let body = body(cx, field, is_const);
    let allow = match view {
        View::Cloned(ty) => attrs::allow_returning(*ty),
        _ => None,
    };
    Some(quote! {
        #allow
        #head(&self) -> #return_type #clause {
            #body
        }
    })
}

fn body(cx: &Context<'_>, field: &Field<'_>, is_const: bool) -> TokenStream {
    let view = &field.view;
    let place = storage::FieldOfSelf(cx, field);
    match field.role {
        Role::Lazy(Some(compute)) if cfg!(any(test, feature = "std")) => {
            let support = &cx.support;
            let value = rules::call(cx, compute, &quote!(self));
            let forced = quote!((*#support::force(&#place, || #value)));
            views::read(cx, view, &forced, false)
        }
        // The mistake has been reported. Callers need only the signature.
        Role::Lazy(_) => quote!(loop {}),
        _ => views::read(cx, view, &place, is_const),
    }
}

/// A getter has all of its field's docs and its `#[deprecated]`, and states the field's options.
fn head<'h>(cx: &'h Context<'_>, method: &'h Method, field: &Field<'_>) -> Head<'h> {
    let field_docs = Docs::of(&field.syntax.attrs);
    let marks = attrs::marks(&field.syntax.attrs);
    let options = option_docs::of_field(cx.record, field);
    if field_docs.is_empty() && marks.is_empty() && options.is_empty() {
        return Head::with_shared_attrs(method, &cx.above_getter);
    }
    // The field keeps its docs too, in the struct or in the draft, and its examples run there.
    let docs = if field_docs.is_empty() {
        docs::line(&format!("Reads the field.{options}"))
    } else if options.is_empty() {
        field_docs.untested()
    } else {
        concat(vec![field_docs.untested(), docs::line(&options)])
    };
    let marks = concat(marks);
    signature::documented_head(cx, method, &quote!(#docs #marks), Use::Optional)
}
