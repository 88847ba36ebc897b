//! The updates of one field: `with_x`, `without_x`, `with_item` and `map_x`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use crate::{
    codegen::{
        bounds::{bound, collection_bound},
        checks::calls::{checked, computed, helper, normalized, or_return, record_checked},
        construct::filler,
        context::Emitter,
        signature::{Head, Use, converted, success},
        storage::moved,
    },
    lang::names::generated,
    model::{Field, Method, View},
};

impl Emitter<'_, '_> {
    pub(super) fn updates(&self, field: &Field<'_>, methods: &mut Vec<TokenStream>) {
        let local = &field.local;
        if let Some(method) = &field.methods.with {
            let head = if method.fallible || !field.syntax.attrs.is_empty() {
                self.field_head(method, "Replaces the field.", Use::Updated, field)
            } else {
                Head::with_attrs(method, self.above_wither.clone())
            };
            let argument = field.wither_argument();
            let value = converted(local, argument.into);
            let value = if field.stripped.is_some() {
                quote!(::core::option::Option::Some(#value))
            } else {
                value
            };
            methods.push(self.replace(field, head, &quote!(mut self, #local: #argument), value));
        }
        if let Some(method) = &field.methods.without {
            let head = self.field_head(method, "Sets the field to `None`.", Use::Updated, field);
            methods.push(self.replace(
                field,
                head,
                &quote!(mut self),
                quote!(::core::option::Option::None),
            ));
        }
        if let Some(method) = &field.methods.with_item {
            methods.push(self.add_item(field, method));
        }
        if let Some(method) = &field.methods.map {
            methods.push(self.map(field, method));
        }
        if let Some(method) = &field.methods.try_map {
            methods.push(self.try_map(field, method));
        }
    }

    /// A method that puts `value` in the field.
    fn replace(
        &self,
        field: &Field<'_>,
        head: Head<'_>,
        params: &TokenStream,
        value: TokenStream,
    ) -> TokenStream {
        let record = self.record;
        // A `const fn` can overwrite only what it knows to need no drop.
        let is_const = record.is_const
            && !field.update_can_fail
            && field.dependents.is_empty()
            && (matches!(field.view, View::Value(_) | View::Copied(_)) || field.ty.is_by_value());
        let head = head.const_if(is_const);
        let needs_copy = is_const && matches!(field.view, View::Copied(_));
        let clause = self.owning_clause(if needs_copy {
            bound(field.ty, &quote!(::core::marker::Copy))
        } else {
            None
        });
        let this = quote!(Self);
        let value = normalized(field, &this, value);
        if !field.update_can_fail {
            let store = self.write(|fields| self.update(field, fields, &value));
            return quote!(#head(#params) -> Self #clause { #store self });
        }
        let Self { krate, error, .. } = self;
        if record.recovers {
            let body = self.store_or_recover(field);
            return quote! {
                #head(#params) -> ::core::result::Result<Self, #krate::Rejected<Self, #error>> #clause {
                    let __value = #value;
                    #body
                }
            };
        }
        let body = self.checked_store(field, &value);
        quote!(#head(#params) -> ::core::result::Result<Self, #error> #clause { #body })
    }

    /// Stores `value` if it passes, and gives the record.
    fn checked_store(&self, field: &Field<'_>, value: &TokenStream) -> TokenStream {
        let Self {
            record, support, ..
        } = self;
        // Most withers have only this to do, and two calls cost rustc less than a branch with its drops.
        if record.checks.is_empty()
            && record.memos.is_empty()
            && !field.rules.is_empty()
            && field.dependents.is_empty()
            && !record.packed
            && !record.is_shared()
        {
            let fields = self.fields_of(quote!(self));
            let member = &field.member;
            let check = helper("check", field);
            return quote!(#support::unless(#support::store(&mut #fields.#member, #value, Self::#check), self));
        }
        let check = checked(field, &quote!(Self), quote!(__value)).map(or_return);
        let store = self.write(|fields| self.update(field, fields, &quote!(__value)));
        let finish = self.finish(true);
        quote! {
            let __value = #value;
            #check
            #store
            #finish
        }
    }

    /// Stores `__value`, or fails with the record as it was.
    fn store_or_recover(&self, field: &Field<'_>) -> TokenStream {
        let Self { record, krate, .. } = self;
        let member = &field.member;
        let this = quote!(Self);
        let reject = |outcome: TokenStream, undo: Option<TokenStream>| {
            quote! {
                if let ::core::result::Result::Err(__error) = #outcome {
                    #undo
                    return ::core::result::Result::Err(#krate::Rejected { value: self, error: __error });
                }
            }
        };
        let forget =
            (!record.memos.is_empty()).then(|| self.write(|fields| self.forget_memos(fields)));
        let check =
            checked(field, &this, quote!(__value)).map(|outcome| reject(outcome, forget.clone()));
        // Each new value is checked before any is stored.
        let dependents = || field.dependents.iter().map(|index| &record.fields[*index]);
        let fields = self.fields_of(quote!(self));
        let place = |index: usize| match &record.fields[index] {
            _ if index == field.index => quote!(__value),
            other if field.dependents.contains(&index) => helper("new", other).into_token_stream(),
            other => moved(&fields, other),
        };
        let compute = dependents().map(|dependent| {
            let (new, value) = (helper("new", dependent), computed(dependent, &this, place));
            let check =
                checked(dependent, &this, &new).map(|outcome| reject(outcome, forget.clone()));
            quote!(let #new = #value; #check)
        });
        let members: Vec<_> = dependents().map(|dependent| &dependent.member).collect();
        let news: Vec<_> = dependents()
            .map(|dependent| helper("new", dependent))
            .collect();
        let store_all = |value: TokenStream| {
            self.write(|fields| {
                let store = self.store(field, fields, &value);
                quote!(#store #(#fields.#members = #news;)*)
            })
        };
        let store = match record_checked(record, &this, quote!(self)) {
            None => store_all(quote!(__value)),
            Some(outcome) => {
                let swap = self.write(|fields| {
                    let forget = self.forget_memos(fields);
                    if record.packed {
                        return quote!(let __old = #fields.#member; #fields.#member = __value;);
                    }
                    // The locals of the computed fields then hold the old values.
                    quote! {
                        let __old = ::core::mem::replace(&mut #fields.#member, __value);
                        #(let #news = ::core::mem::replace(&mut #fields.#members, #news);)*
                        #forget
                    }
                });
                let check = reject(outcome, Some(store_all(quote!(__old))));
                quote!(#swap #check)
            }
        };
        quote!(#check #(#compute)* #store ::core::result::Result::Ok(self))
    }

    fn add_item(&self, field: &Field<'_>, method: &Method) -> TokenStream {
        let head = self.field_head(
            method,
            &format!("Adds one item to `{}`.", field.label),
            Use::Updated,
            field,
        );
        let member = &field.member;
        let (param, item) = self.item_parameter(field, method);
        let body = if field.is_normalized() || self.record.packed {
            let push = self.push(field, &quote!(&mut __items), &item);
            self.transform(
                field,
                |old| quote!({ let mut __items = #old; #push __items }),
            )
        } else {
            self.write(|fields| {
                let push = self.push(field, &quote!(&mut #fields.#member), &item);
                let forget = self.forget_memos(fields);
                let check = checked(field, &quote!(Self), quote!(#fields.#member)).map(or_return);
                let refresh = self.refresh(field, fields);
                quote!(#push #forget #check #refresh)
            })
        };
        let outcome = self.outcome(quote!(Self), method.fallible);
        let clause = self.owning_clause(collection_bound(field));
        let finish = self.finish(method.fallible);
        quote!(#head(mut self, #param) -> #outcome #clause { #body #finish })
    }

    /// The parameter of a method that adds an item, and the item's value.
    pub fn item_parameter(&self, field: &Field<'_>, method: &Method) -> (TokenStream, TokenStream) {
        let ty = self.gated_field(field, "collection");
        let item =
            quote_spanned!(generated(method.span)=> <#ty as ::core::iter::IntoIterator>::Item);
        let argument = if field.converts_item() {
            quote!(impl ::core::convert::Into<#item>)
        } else {
            item
        };
        (
            quote!(new_item: #argument),
            converted(quote!(new_item), field.converts_item()),
        )
    }

    pub fn push(
        &self,
        field: &Field<'_>,
        collection: &TokenStream,
        item: &TokenStream,
    ) -> TokenStream {
        let support = self.support_at(field.span);
        let ty = self.gated_field(field, "collection");
        quote_spanned!(generated(field.span)=> #support::push::<#ty>(#collection, #item);)
    }

    fn map(&self, field: &Field<'_>, method: &Method) -> TokenStream {
        let summary = format!("Replaces `{}` with what `map_fn` makes of it.", field.label);
        let head = self.field_head(method, &summary, Use::Updated, field);
        let ty = field.ty;
        let clause = self.owning_clause(None);
        let body = self.transform(field, |old| quote!(map_fn(#old)));
        quote!(#head(mut self, map_fn: impl ::core::ops::FnOnce(#ty) -> #ty) -> Self #clause { #body self })
    }

    fn try_map(&self, field: &Field<'_>, method: &Method) -> TokenStream {
        let summary = format!(
            "Replaces `{}` with what `map_fn` makes of it, or fails with the error of `map_fn`.",
            field.label
        );
        let head = self.field_head(method, &summary, Use::Optional, field);
        let ty = field.ty;
        let generic = (!method.fallible).then(|| quote!(<__E>));
        let error = if method.fallible {
            self.error.clone()
        } else {
            quote!(__E)
        };
        let clause = self.owning_clause(None);
        let body = self.transform(field, |old| quote!(map_fn(#old)?));
        let finish = self.finish(true);
        quote! {
            #head #generic(mut self, map_fn: impl ::core::ops::FnOnce(#ty) -> ::core::result::Result<#ty, #error>)
                -> ::core::result::Result<Self, #error> #clause
            {
                #body
                #finish
            }
        }
    }

    /// Moves the field through `change`, its normalizers and its rules, and back.
    fn transform(
        &self,
        field: &Field<'_>,
        change: impl FnOnce(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let this = quote!(Self);
        self.rewrite(|fields| {
            let value = normalized(field, &this, change(moved(fields, field)));
            let check = checked(field, &this, quote!(__value)).map(or_return);
            let store = self.update(field, fields, &quote!(__value));
            quote!(let __value = #value; #check #store)
        })
    }

    /// Stores `value`, and computes again what depends on it.
    fn update(&self, field: &Field<'_>, fields: &TokenStream, value: &TokenStream) -> TokenStream {
        let mut statements = self.store(field, fields, value);
        if !field.dependents.is_empty() {
            statements.extend(self.refresh(field, fields));
        }
        statements
    }

    fn refresh(&self, field: &Field<'_>, fields: &TokenStream) -> TokenStream {
        let this = quote!(Self);
        let statements = |index: &usize| {
            let dependent = &self.record.fields[*index];
            let member = &dependent.member;
            let value = computed(dependent, &this, |read| {
                moved(fields, &self.record.fields[read])
            });
            let check = checked(dependent, &this, quote!(#fields.#member)).map(or_return);
            quote!(#fields.#member = #value; #check)
        };
        field.dependents.iter().map(statements).collect()
    }

    fn store(&self, field: &Field<'_>, fields: &TokenStream, value: &TokenStream) -> TokenStream {
        let member = &field.member;
        let forget = (!self.record.memos.is_empty()).then(|| self.forget_memos(fields));
        quote!(#fields.#member = #value; #forget)
    }

    fn forget_memos(&self, fields: &TokenStream) -> TokenStream {
        let memos = || {
            self.record
                .memos
                .iter()
                .map(|index| &self.record.fields[*index])
        };
        let members = memos().map(|memo| &memo.member);
        let empties = memos().map(filler);
        quote!(#(#fields.#members = #empties;)*)
    }

    /// Runs the record's checks on the updated `self`, and gives it.
    fn finish(&self, fallible: bool) -> TokenStream {
        let check = record_checked(self.record, &quote!(Self), quote!(self)).map(or_return);
        let record = success(quote!(self), fallible);
        quote!(#check #record)
    }
}
