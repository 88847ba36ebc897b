//! The updates of one field: `with_x`, `without_x`, `with_item` and `map_x`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{
    Emitter, checks,
    construct::filler,
    signature::{Head, UPDATED, converted, success},
};
use crate::{
    model::{Field, Method, Role, View},
    parse::Key,
    syntax::name::generated,
};

impl Emitter<'_, '_> {
    pub(super) fn updates(&self, field: &Field<'_>, methods: &mut Vec<TokenStream>) {
        let (label, local) = (&field.label, &field.local);
        if let Some(method) = &field.methods.with {
            let argument = field.wither_argument();
            let value = converted(local, argument.into);
            let value = if field.stripped.is_some() { quote!(::core::option::Option::Some(#value)) } else { value };
            methods.push(self.replace(
                field,
                method,
                &format!("Replaces `{label}`."),
                &quote!(, #local: #argument),
                value,
            ));
        }
        if let Some(method) = &field.methods.without {
            let summary = format!("Sets `{label}` to `None`.");
            methods.push(self.replace(field, method, &summary, &quote!(), quote!(::core::option::Option::None)));
        }
        methods.extend(field.methods.with_item.as_ref().map(|method| self.add_item(field, method)));
        methods.extend(field.methods.map.as_ref().map(|method| self.map(field, method, false)));
        methods.extend(field.methods.try_map.as_ref().map(|method| self.map(field, method, true)));
    }

    /// A method that puts `value` in the field.
    fn replace(
        &self,
        field: &Field<'_>,
        method: &Method,
        summary: &str,
        params: &TokenStream,
        value: TokenStream,
    ) -> TokenStream {
        let is_const = self.record.is_const && matches!(field.view, View::Value(_) | View::Copied(_))
            || self.record.is_const && crate::model::spelling::is_by_value(field.ty);
        let head = Head { is_const, ..Head::new(method, summary, UPDATED).of(field) };
        // A `const fn` can overwrite only what it knows to need no drop.
        let copy = if is_const { self.bound(field.ty, || quote!(::core::marker::Copy)) } else { None };
        let (this, clause) = (quote!(Self), self.owning_clause(copy.filter(|_| matches!(field.view, View::Copied(_)))));
        let value = checks::normalized(field, &this, value);
        if !method.fallible {
            let store = self.write(|fields| self.store(field, fields, &value));
            return quote!(#head(mut self #params) -> Self #clause { #store self });
        }
        let (outcome, body) = if self.record.options.has(Key::Recover) {
            let (krate, error) = (&self.record.krate, self.error_type());
            (quote!(::core::result::Result<Self, #krate::Rejected<Self, #error>>), self.store_or_recover(field))
        } else {
            let check = checks::checked(field, &this, &quote!(__value)).into_iter();
            let (store, finish) = (self.write(|fields| self.store(field, fields, &quote!(__value))), self.finish(true));
            (self.outcome(this, true), quote!(#(#check?;)* #store #finish))
        };
        quote!(#head(mut self #params) -> #outcome #clause { let __value = #value; #body })
    }

    /// Stores `__value`, or fails with the record as it was.
    fn store_or_recover(&self, field: &Field<'_>) -> TokenStream {
        let (krate, member, this) = (&self.record.krate, &field.member, quote!(Self));
        let reject = |outcome: TokenStream, undo: TokenStream| {
            quote! {
                if let ::core::result::Result::Err(__error) = #outcome {
                    #undo
                    return ::core::result::Result::Err(#krate::Rejected { value: self, error: __error });
                }
            }
        };
        let check = checks::checked(field, &this, &quote!(__value)).map(|outcome| reject(outcome, quote!()));
        let store = match self.record_checked(&this, &quote!(self)) {
            None => self.write(|fields| self.store(field, fields, &quote!(__value))),
            Some(outcome) => {
                let swap = self.write(|fields| {
                    let forget = self.forget_memos(fields);
                    match self.record.packed {
                        true => quote!(let __old = #fields.#member; #fields.#member = __value;),
                        false => quote!(let __old = ::core::mem::replace(&mut #fields.#member, __value); #forget),
                    }
                });
                let check = reject(outcome, self.write(|fields| self.store(field, fields, &quote!(__old))));
                quote!(#swap #check)
            }
        };
        quote!(#check #store ::core::result::Result::Ok(self))
    }

    fn add_item(&self, field: &Field<'_>, method: &Method) -> TokenStream {
        let summary = format!("Adds one item to `{}`.", field.label);
        let head = Head::new(method, &summary, UPDATED).of(field);
        let (member, (param, item)) = (&field.member, self.item_param(field, method));
        let body = if field.normalize.is_some() || self.record.packed {
            let push = self.push(field, &quote!(&mut __items), &item);
            self.transform(field, |old| quote!({ let mut __items = #old; #push __items }))
        } else {
            self.write(|fields| {
                let place = quote!(#fields.#member);
                let (push, forget) = (self.push(field, &quote!(&mut #place), &item), self.forget_memos(fields));
                let check = checks::checked(field, &quote!(Self), &place).into_iter();
                quote!(#push #forget #(#check?;)*)
            })
        };
        let (outcome, finish) = (self.outcome(quote!(Self), method.fallible), self.finish(method.fallible));
        let clause = self.owning_clause(self.collection_bound(field));
        quote!(#head(mut self, #param) -> #outcome #clause { #body #finish })
    }

    /// The parameter of a method that adds an item, and the item's value.
    pub(super) fn item_param(&self, field: &Field<'_>, method: &Method) -> (TokenStream, TokenStream) {
        let (ty, name) = (field.ty, Ident::new("item", generated(method.span)));
        let item = quote!(<#ty as ::core::iter::IntoIterator>::Item);
        let param =
            if field.converts_item() { quote!(#name: impl ::core::convert::Into<#item>) } else { quote!(#name: #item) };
        (param, converted(name, field.converts_item()))
    }

    pub(super) fn push(&self, field: &Field<'_>, collection: &TokenStream, item: &TokenStream) -> TokenStream {
        let (support, ty) = (&self.support, field.ty);
        quote!(#support::push::<#ty>(#collection, #item);)
    }

    pub(super) fn collection_bound(&self, field: &Field<'_>) -> Option<TokenStream> {
        let ty = field.ty;
        self.bound(ty, || {
            // On `Vec<T>` an `IntoIterator` bound would hide what `Item` is.
            let iterable = ty.parts().is_empty().then(|| quote!(::core::iter::IntoIterator+));
            quote!(#iterable ::core::iter::Extend<<#ty as ::core::iter::IntoIterator>::Item>)
        })
    }

    fn map(&self, field: &Field<'_>, method: &Method, tries: bool) -> TokenStream {
        let (ty, label, clause) = (field.ty, &field.label, self.owning_clause(None));
        let f = Ident::new("f", generated(method.span));
        if !tries {
            let summary = format!("Replaces `{label}` with what `f` makes of it.");
            let head = Head::new(method, &summary, UPDATED).of(field);
            let body = self.transform(field, |old| quote!(#f(#old)));
            return quote!(#head(mut self, #f: impl ::core::ops::FnOnce(#ty) -> #ty) -> Self #clause { #body self });
        }
        let summary = format!("Replaces `{label}` with what `f` makes of it, or fails with the error of `f`.");
        let head = Head::new(method, &summary, None).of(field);
        let (generic, error) =
            if method.fallible { (None, self.error_type()) } else { (Some(quote!(<__E>)), quote!(__E)) };
        let (body, finish) = (self.transform(field, |old| quote!(#f(#old)?)), self.finish(true));
        quote! {
            #head #generic(mut self, #f: impl ::core::ops::FnOnce(#ty) -> ::core::result::Result<#ty, #error>)
                -> ::core::result::Result<Self, #error> #clause { #body #finish }
        }
    }

    /// Moves the field through `change`, its normalizer and its checks, and back.
    fn transform(&self, field: &Field<'_>, change: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
        let (member, this) = (&field.member, quote!(Self));
        self.rewrite(|fields| {
            let value = checks::normalized(field, &this, change(super::moves::moved(fields, member)));
            let check = checks::checked(field, &this, &quote!(__value)).into_iter();
            let store = self.store(field, fields, &quote!(__value));
            quote!(let __value = #value; #(#check?;)* #store)
        })
    }

    fn store(&self, field: &Field<'_>, fields: &TokenStream, value: &TokenStream) -> TokenStream {
        let (member, forget) = (&field.member, self.forget_memos(fields));
        quote!(#fields.#member = #value; #forget)
    }

    fn forget_memos(&self, fields: &TokenStream) -> TokenStream {
        let memos = self.record.fields.iter().filter(|field| matches!(field.role, Role::Lazy(_)));
        let (members, empties): (Vec<_>, Vec<_>) = memos.map(|memo| (&memo.member, filler(memo))).unzip();
        quote!(#(#fields.#members = #empties;)*)
    }

    /// Runs the record's checks on the updated `self`, and gives it.
    fn finish(&self, fallible: bool) -> TokenStream {
        let (check, record) =
            (self.record_checked(&quote!(Self), &quote!(self)).into_iter(), success(quote!(self), fallible));
        quote!(#(#check?;)* #record)
    }
}
