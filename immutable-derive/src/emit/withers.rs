//! The updates of one field: `with_x`, `without_x`, `with_item` and `map_x`.

use super::{
    Emitter, checks,
    construct::filler,
    moves::moved,
    signature::{Head, Use, converted, success},
};
use crate::{
    code::{Code, code},
    model::{Field, Method, View, spelling},
    parse::Key,
};

impl Emitter<'_, '_> {
    pub(super) fn updates(&self, field: &Field<'_>, methods: &mut Vec<Code>) {
        let local = &field.local;
        if let Some(method) = &field.methods.with {
            let argument = field.wither_argument();
            let value = converted(local, argument.into);
            let value = if field.stripped.is_some() { code!(::core::option::Option::Some(#value)) } else { value };
            methods.push(self.replace(
                field,
                method,
                Code::Text("/// Replaces the field.\n"),
                &code!(, #local: #argument),
                value,
            ));
        }
        if let Some(method) = &field.methods.without {
            let summary = Code::Text("/// Sets the field to `None`.\n");
            methods.push(self.replace(field, method, summary, &code!(), code!(::core::option::Option::None)));
        }
        if let Some(method) = &field.methods.with_item {
            methods.push(self.add_item(field, method));
        }
        if let Some(method) = &field.methods.map {
            methods.push(self.map(field, method, false));
        }
        if let Some(method) = &field.methods.try_map {
            methods.push(self.map(field, method, true));
        }
    }

    /// A method that puts `value` in the field.
    fn replace(&self, field: &Field<'_>, method: &Method, summary: Code, params: &Code, value: Code) -> Code {
        let is_const = self.record.is_const
            && (matches!(field.view, View::Value(_) | View::Copied(_)) || spelling::is_by_value(field.ty));
        let head = Head::with_doc(method, Some(summary), Use::Updated).of(field).const_if(is_const);
        // A `const fn` can overwrite only what it knows to need no drop.
        let copy = if is_const { self.bound(field.ty, code!(::core::marker::Copy)) } else { None };
        let (this, clause) = (code!(Self), self.owning_clause(copy.filter(|_| matches!(field.view, View::Copied(_)))));
        let value = checks::normalized(field, &this, value);
        if !method.fallible {
            let store = self.write(&|fields| self.store(field, fields, &value));
            return code!(#head(mut self #params) -> Self #clause { #store self });
        }
        let (outcome, body) = if self.record.options.has(Key::Recover) {
            let (krate, error) = (&self.record.krate, self.error_type());
            (code!(::core::result::Result<Self, #krate::Rejected<Self, #error>>), self.store_or_recover(field))
        } else {
            let check = checks::checked(field, &this, &code!(__value)).map(checks::or_return);
            let (store, finish) = (self.write(&|fields| self.store(field, fields, &code!(__value))), self.finish(true));
            (self.outcome(this, true), code!(#check #store #finish))
        };
        code!(#head(mut self #params) -> #outcome #clause { let __value = #value; #body })
    }

    /// Stores `__value`, or fails with the record as it was.
    fn store_or_recover(&self, field: &Field<'_>) -> Code {
        let (krate, member, this) = (&self.record.krate, &field.member, code!(Self));
        let reject = |outcome: Code, undo: Code| {
            code! {
                if let ::core::result::Result::Err(__error) = #outcome {
                    #undo
                    return ::core::result::Result::Err(#krate::Rejected { value: self, error: __error });
                }
            }
        };
        let forget =
            if self.record.memos.is_empty() { code!() } else { self.write(&|fields| self.forget_memos(fields)) };
        let check = checks::checked(field, &this, &code!(__value)).map(|outcome| reject(outcome, forget));
        let store = match self.record_checked(&this, &code!(self)) {
            None => self.write(&|fields| self.store(field, fields, &code!(__value))),
            Some(outcome) => {
                let swap = self.write(&|fields| {
                    let forget = self.forget_memos(fields);
                    match self.record.packed {
                        true => code!(let __old = #fields.#member; #fields.#member = __value;),
                        false => code!(let __old = ::core::mem::replace(&mut #fields.#member, __value); #forget),
                    }
                });
                let check = reject(outcome, self.write(&|fields| self.store(field, fields, &code!(__old))));
                code!(#swap #check)
            }
        };
        code!(#check #store ::core::result::Result::Ok(self))
    }

    fn add_item(&self, field: &Field<'_>, method: &Method) -> Code {
        let summary = format!("Adds one item to `{}`.", field.label);
        let head = Head::new(method, &summary, Use::Updated).of(field);
        let (member, (param, item)) = (&field.member, self.item_param(field, method));
        let body = if field.normalize.is_some() || self.record.packed {
            let push = self.push(field, &code!(&mut __items), &item);
            self.transform(field, &|old| code!({ let mut __items = #old; #push __items }))
        } else {
            self.write(&|fields| {
                let place = code!(#fields.#member);
                let (push, forget) = (self.push(field, &code!(&mut #place), &item), self.forget_memos(fields));
                let check = checks::checked(field, &code!(Self), &place).map(checks::or_return);
                code!(#push #forget #check)
            })
        };
        let (outcome, finish) = (self.outcome(code!(Self), method.fallible), self.finish(method.fallible));
        let clause = self.owning_clause(self.collection_bound(field));
        code!(#head(mut self, #param) -> #outcome #clause { #body #finish })
    }

    /// The parameter of a method that adds an item, and the item's value.
    pub(super) fn item_param(&self, field: &Field<'_>, method: &Method) -> (Code, Code) {
        let (ty, name) = (field.ty, code!(new_item));
        let item = code!(<#ty as ::core::iter::IntoIterator>::Item).at(method.span);
        let param =
            if field.converts_item() { code!(#name: impl ::core::convert::Into<#item>) } else { code!(#name: #item) };
        (param, converted(&name, field.converts_item()))
    }

    pub(super) fn push(&self, field: &Field<'_>, collection: &Code, item: &Code) -> Code {
        let (support, ty) = (&self.support, field.ty);
        code!(#support::push::<#ty>(#collection, #item);).at(field.def.span())
    }

    pub(super) fn collection_bound(&self, field: &Field<'_>) -> Option<Code> {
        let ty = field.ty;
        // On `Vec<T>` an `IntoIterator` bound would hide what `Item` is.
        let iterable = ty.parts().is_empty().then(|| code!(::core::iter::IntoIterator+));
        self.bound(ty, code!(#iterable ::core::iter::Extend<<#ty as ::core::iter::IntoIterator>::Item>))
    }

    fn map(&self, field: &Field<'_>, method: &Method, tries: bool) -> Code {
        let (ty, label, clause) = (field.ty, &field.label, self.owning_clause(None));

        if !tries {
            let summary = format!("Replaces `{label}` with what `map_fn` makes of it.");
            let head = Head::new(method, &summary, Use::Updated).of(field);
            let body = self.transform(field, &|old| code!(map_fn(#old)));
            return code!(#head(mut self, map_fn: impl ::core::ops::FnOnce(#ty) -> #ty) -> Self #clause { #body self });
        }
        let summary =
            format!("Replaces `{label}` with what `map_fn` makes of it, or fails with the error of `map_fn`.");
        let head = Head::new(method, &summary, Use::Optional).of(field);
        let (generic, error) =
            if method.fallible { (None, self.error_type()) } else { (Some(code!(<__E>)), code!(__E)) };
        let (body, finish) = (self.transform(field, &|old| code!(map_fn(#old)?)), self.finish(true));
        code! {
            #head #generic(mut self, map_fn: impl ::core::ops::FnOnce(#ty) -> ::core::result::Result<#ty, #error>)
                -> ::core::result::Result<Self, #error> #clause { #body #finish }
        }
    }

    /// Moves the field through `change`, its normalizer and its checks, and back.
    fn transform(&self, field: &Field<'_>, change: &dyn Fn(Code) -> Code) -> Code {
        let this = code!(Self);
        self.rewrite(&|fields| {
            let value = checks::normalized(field, &this, change(moved(fields, field)));
            let check = checks::checked(field, &this, &code!(__value)).map(checks::or_return);
            let store = self.store(field, fields, &code!(__value));
            code!(let __value = #value; #check #store)
        })
    }

    fn store(&self, field: &Field<'_>, fields: &Code, value: &Code) -> Code {
        let (member, forget) = (&field.member, self.forget_memos(fields));
        code!(#fields.#member = #value; #forget)
    }

    fn forget_memos(&self, fields: &Code) -> Code {
        let mut statements = Vec::new();
        for &index in &self.record.memos {
            let (member, empty) = (&self.record.fields[index].member, filler(&self.record.fields[index]));
            statements.push(code!(#fields.#member = #empty;));
        }
        statements.into()
    }

    /// Runs the record's checks on the updated `self`, and gives it.
    fn finish(&self, fallible: bool) -> Code {
        let (check, record) =
            (self.record_checked(&code!(Self), &code!(self)).map(checks::or_return), success(code!(self), fallible));
        code!(#check #record)
    }
}
