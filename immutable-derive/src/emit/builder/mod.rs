//! The builder: its struct, `builder()` and `build()`.
//!
//! Its state is one type parameter: a balanced tree of pairs with a leaf for each required field,
//! which a setter reaches through the `Slot` trait of `immutable-core`. So a setter names one path
//! of log n steps. With a type parameter for each field, every setter spells all n and rebuilds the
//! struct, which grows as n squared. `bench/run.py encodings` measures both.

mod layout;
mod setters;

use self::layout::{Layout, named, tree};
use super::{
    Emitter, attrs,
    construct::Site,
    generics,
    outside::Outside,
    signature::{Head, Use},
};
use crate::{
    code::{Code, code, list},
    model::{Builder, Field},
};

/// What the emitters of one builder share.
struct Parts<'r, 'a> {
    builder: &'r Builder,
    layout: Layout<'r, 'a>,
    outside: Outside,
}

impl Emitter<'_, '_> {
    /// `builder()`, in the record's impl.
    pub(super) fn builder_start(&self) -> Option<Code> {
        let (Builder { name, start, .. }, layout) = (self.record.builder.as_ref()?, Layout::new(self.record));
        let (support, args) = (&self.support, &self.generics.args);
        let head = Head::new(start, "Starts a builder, which takes the fields by name.", Use::Optional);
        let required = self.unset_tree(&layout);
        let optional = list(layout.optional.iter().map(|_| code!(::core::option::Option::None)));
        let pending = list(layout.pending.iter().map(|_| code!(#support::Pending::none())));
        let clause = self.making_clause(layout.pending.iter().filter_map(|field| self.collection_bound(field)));
        Some(code! {
            #head() -> #name #args #clause {
                #name { required: #required, optional: (#optional), pending: (#pending), record: ::core::marker::PhantomData }
            }
        })
    }

    fn unset_tree(&self, layout: &Layout<'_, '_>) -> Code {
        let support = &self.support;
        tree(&vec![code!(#support::Unset); layout.required.len()])
    }

    pub(super) fn builder(&self) -> Option<Code> {
        let Self { record, support, allows, ty, .. } = self;
        let parts = Parts { builder: record.builder.as_ref()?, layout: Layout::new(record), outside: self.outside() };
        let Parts { builder, layout, outside } = &parts;
        let bounds = layout.pending.iter().filter_map(|field| self.collection_bound(field)).chain(self.sized_bound());
        let clause = outside.tokens(self.generics.clause(&bounds.collect::<Vec<_>>()));
        let (declared, params) =
            (outside.tokens(&self.generics.declared_list), outside.tokens(&self.generics.param_list));
        let (name, vis, args) = (&builder.name, &record.vis, &self.generics.arg_list);

        let doc = format!(
            "Builds a [`{}`]. Its last type parameter tracks what is set, and is not public API.",
            record.label()
        );
        let (doc, hidden, unset) = (attrs::doc(&doc), attrs::hidden(record), self.unset_tree(layout));
        let optional = list(
            layout.optional.iter().map(|field| outside.tokens(field.ty)).map(|ty| code!(::core::option::Option<#ty>)),
        );
        let pending =
            list(layout.pending.iter().map(|field| outside.tokens(field.ty)).map(|ty| code!(#support::Pending<#ty>)));
        let markers: Code = layout.required.iter().map(|field| self.markers(field)).collect();
        let setters: Code = record.values().map(|field| self.setters(field, &parts)).collect();
        let leaves: Vec<Code> = layout.required.iter().map(|field| Code::of(named("Leaf", field))).collect();
        let (state, leaves, build) = (tree(&leaves), list(&leaves), self.build(&parts));
        Some(code! {
            #doc #hidden #allows
            #[must_use = "a builder does nothing until it is built"]
            #vis struct #name<#declared __State = #unset> #clause {
                required: __State,
                optional: (#optional),
                pending: (#pending),
                record: ::core::marker::PhantomData<fn() -> #ty>,
            }

            #allows
            const _: () = {
                #markers
                impl<#params __State> #name<#args __State> #clause { #setters }
                impl<#params #leaves> #name<#args #state> #clause { #build }
            };
        })
    }

    /// Two traits whose only purpose is an error that names the field.
    fn markers(&self, field: &Field<'_>) -> Code {
        let (support, set, unset, label) =
            (&self.support, named("IsSet", field), named("IsUnset", field), &field.label);
        let setter = field.methods.set.as_ref().map_or(label, |setter| &setter.name);
        let (missing, fix) =
            (format!("the required field `{label}` is not set"), format!("call `.{setter}(..)` before this"));
        let twice = format!("the field `{label}` is already set");
        code! {
            #[doc(hidden)]
            #[diagnostic::on_unimplemented(message = #missing, label = #fix)]
            pub trait #set<__T>: #support::Take<__T> {}
            #[diagnostic::do_not_recommend]
            impl<__T> #set<__T> for #support::Set<__T> {}

            #[doc(hidden)]
            #[diagnostic::on_unimplemented(message = #twice, label = "remove this call, or the earlier one")]
            pub trait #unset {}
            #[diagnostic::do_not_recommend]
            impl #unset for #support::Unset {}
        }
    }

    fn build(&self, Parts { builder, layout, outside }: &Parts<'_, '_>) -> Code {
        let (record, support, site) = (self.record, &self.support, Site::at(outside.this()));
        let body = self.construct(&site, |field| {
            if field.is_required() {
let turns: Code = layout.path(field).into_iter().map(|turn| code!(.#turn)).collect();
return Some(code!(#support::Take::take(self.required #turns)));
}
                let place = layout.optional_place(field);
                let default = field.default.as_ref().map_or(code!(::core::option::Option::None), |_| self.default_of(field, &site.this));
                let value = code!(match #place { ::core::option::Option::Some(__set) => __set, ::core::option::Option::None => #default });
            Some(layout.pending_place(field).map_or(value.clone(), |pending| code!(({ #pending }).add_to(#value))))
        });
        let are_set = layout.required.iter().map(|field| {
            let (leaf, set, ty) = (named("Leaf", field), named("IsSet", field), field.ty);
            code!(#leaf: #set<#ty>)
        });
        let bounds: Vec<Code> = are_set.chain(record.values().filter_map(|field| self.default_bound(field))).collect();
        let (outcome, clause) = (self.outcome(self.ty.clone(), record.can_fail), generics::clause(&bounds));
        let summary = format!("Makes the `{}`, with the default of each field that is unset.", record.label());
        let (head, signature) =
            (Head::new(&builder.build, &summary, Use::Made), outside.tokens(code!(#outcome #clause)));
        code!(#head(self) -> #signature { #body })
    }
}
