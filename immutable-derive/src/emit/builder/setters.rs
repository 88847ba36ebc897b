//! A builder's `x`, `maybe_x` and `item`.

use super::{Parts, layout::named};
use crate::{
    code::{Code, code, gather},
    emit::{
        Emitter, generics,
        signature::{Head, Use, converted},
    },
    model::{Field, Method, spelling},
};

impl Parts<'_, '_> {
    /// The `Path, T` by which `Fill` and `Peek` know a required field.
    fn slot(&self, field: &Field<'_>) -> Code {
        let mut positions = self.layout.path(field).into_iter().rev().map(|position| match position {
            0 => code!(__support::At0),
            1 => code!(__support::At1),
            2 => code!(__support::At2),
            _ => code!(__support::At3),
        });
        let last = positions.next().unwrap_or(code!(()));
        let (path, ty) =
            (positions.fold(last, |rest, position| code!(#position<#rest>)), self.outside.tokens(field.ty));
        code!(#path, #ty)
    }

    fn head(&self, field: &Field<'_>, method: &Method, summary: Code) -> Code {
        let head = Code::of(Head::with_doc(method, Some(summary), Use::Optional).of(field));
        if field.def.attrs.is_empty() { head } else { self.outside.docs(head) }
    }
}

impl Emitter<'_, '_> {
    pub(super) fn setters(&self, field: &Field<'_>, parts: &Parts<'_, '_>) -> Code {
        let mut setters = Vec::new();
        if let Some(method) = &field.methods.set {
            setters.push(if field.is_required() {
                self.required_setter(field, method, parts)
            } else {
                self.optional_setter(field, method, parts)
            });
        }
        setters.extend(field.methods.maybe_set.as_ref().map(|method| self.maybe_setter(field, method, parts)));
        setters.extend(field.methods.set_item.as_ref().map(|method| self.item_setter(field, method, parts)));
        setters.into()
    }

    fn required_setter(&self, field: &Field<'_>, method: &Method, parts: &Parts<'_, '_>) -> Code {
        let head = parts.head(field, method, Code::Text("/// Sets the field, which is required.\n"));
        let (local, argument) = (&field.local, field.setter_argument());
        let (param, value) = (parts.outside.tokens(argument), converted(local, argument.into));
        let (receiver, value) = match parts.layout.pending_place(field) {
            Some(pending) => (code!(mut self), code!(#pending.add_to(#value))),
            None => (code!(self), value),
        };
        let (name, args, slot, unset) =
            (&parts.name, &self.generics.arg_list, parts.slot(field), named("IsUnset", field));
        code! {
            #head<__Leaf: #unset, __Next>(#receiver, #local: #param) -> #name<#args __Next>
            where
                __State: __support::Fill<#slot, __Leaf, __Next>,
            {
                #name { required: __State::fill(self.required, #value), rest: self.rest }
            }
        }
    }

    fn optional_setter(&self, field: &Field<'_>, method: &Method, parts: &Parts<'_, '_>) -> Code {
        let head = parts.head(field, method, Code::Text("/// Sets the field, which is optional.\n"));
        let (local, argument) = (&field.local, field.setter_argument());
        let (param, mut value) = (parts.outside.tokens(argument), converted(local, argument.into));
        if has_nested_option(field) {
            value = code!(::core::option::Option::Some(#value));
        }
        let store = self.store_optional(field, &code!(::core::option::Option::Some(#value)), parts);
        code!(#head(mut self, #local: #param) -> Self { #store self })
    }

    fn maybe_setter(&self, field: &Field<'_>, method: &Method, parts: &Parts<'_, '_>) -> Code {
        let head =
            parts.head(field, method, Code::Text("/// Sets the field if there is a value, and else makes it unset.\n"));
        let (local, ty) = (&field.local, parts.outside.tokens(field.setter_argument().ty));
        let wrap = has_nested_option(field).then(|| code!(.map(::core::option::Option::Some)));
        let store = self.store_optional(field, &code!(#local #wrap), parts);
        code!(#head(mut self, #local: ::core::option::Option<#ty>) -> Self { #store self })
    }

    /// It replaces all that the field had, earlier items too.
    fn store_optional(&self, field: &Field<'_>, value: &Code, parts: &Parts<'_, '_>) -> Code {
        let (support, place) = (&self.support, parts.layout.optional_place(field));
        let reset = parts.layout.pending_place(field).map(|pending| code!(#pending = #support::Pending::none();));
        code!(#place = #value; #reset)
    }

    fn item_setter(&self, field: &Field<'_>, method: &Method, parts: &Parts<'_, '_>) -> Code {
        let Parts { layout, outside, .. } = parts;
        let head = parts.head(field, method, crate::emit::attrs::doc(&format!("Adds one item to `{}`.", field.label)));
        let (param, item) = self.item_param(field, method);
        let (param, push) = (outside.tokens(param), outside.tokens(self.push(field, &code!(__items), &item)));
        let Some(pending) = layout.pending_place(field) else {
            let (place, default) = (layout.optional_place(field), self.default_of(field, &outside.this()));
            let bounds = gather(self.collection_bound(field).into_iter().chain(self.default_bound(field)));
            let clause = outside.tokens(generics::clause(&bounds));
            return code!(#head(mut self, #param) -> Self #clause { let __items = #place.get_or_insert_with(|| #default); #push self });
        };
        let (set, clause) = if field.is_required() {
            let slot = parts.slot(field);
            (code!(__State::peek(&mut self.required)), Some(code!(where __State: __support::Peek<#slot>)))
        } else {
            let place = layout.optional_place(field);
            (code!(&mut #place), None)
        };
        code! {
            #head(mut self, #param) -> Self #clause {
                match #set {
                    ::core::option::Option::Some(__items) => { #push }
                    ::core::option::Option::None => #pending.push(#item),
                }
                self
            }
        }
    }
}

/// Whether the builder keeps it as `Option<Option<T>>`, to tell unset from `None`.
fn has_nested_option(field: &Field<'_>) -> bool {
    field.default.is_some() && spelling::option_of(field.ty).is_some()
}
