//! The builder: its struct, `builder()` and `build()`.
//!
//! Its state is one type parameter: a balanced tree of tuples with a leaf for each required field,
//! which a setter reaches through the `Fill` trait of `immutable-core`. So a setter names one path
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
    code::{Code, code, gather, list},
    model::{Builder, Field},
};

/// What the emitters of one builder share.
struct Parts<'r, 'a> {
    builder: &'r Builder,
    /// Its name, where that needs no span.
    name: Code,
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
                #name { required: #required, rest: (::core::marker::PhantomData, #optional #pending) }
            }
        })
    }

    fn unset_tree(&self, layout: &Layout<'_, '_>) -> Code {
        let support = &self.support;
        tree(&vec![code!(#support::Unset); layout.required.len()])
    }

    pub(super) fn builder(&self) -> Option<Code> {
        let Self { record, support, allows, ty, .. } = self;
        let builder = record.builder.as_ref()?;
        let parts = Parts {
            builder,
            name: Code::Word(builder.name.to_string().into()),
            layout: Layout::new(record),
            outside: self.outside(),
        };
        let Parts { layout, outside, .. } = &parts;
        let bounds = layout.pending.iter().filter_map(|field| self.collection_bound(field)).chain(self.sized_bound());
        let clause = outside.tokens(self.generics.clause(&gather(bounds)));
        let (declared, params) =
            (outside.tokens(&self.generics.declared_list), outside.tokens(&self.generics.param_list));
        let (name, vis, args) = (&builder.name, &record.vis, &self.generics.arg_list);

        let doc = format!(
            "Builds a [`{}`]. Its last type parameter tracks what is set, and is not public API.",
            record.label()
        );
        let (doc, hidden, unset) = (attrs::doc(&doc), attrs::hidden(record), self.unset_tree(layout));
        let optional = list(layout.optional.iter().map(|field| {
            let ty = outside.tokens(field.ty);
            // With no default, an `Option` that is unset and one that is `None` are the same.
            if field.default.is_some() { code!(::core::option::Option<#ty>) } else { ty }
        }));
        let pending =
            list(layout.pending.iter().map(|field| outside.tokens(field.ty)).map(|ty| code!(#support::Pending<#ty>)));
        let markers = Code::lex(&layout.required.iter().map(|field| markers(field)).collect::<String>());
        let setters: Code = record.values().map(|field| self.setters(field, &parts)).collect();
        let leaves = gather(layout.required.iter().map(|field| named("Leaf", field)));
        let (state, leaves) = (tree(&leaves), list(&leaves));
        let build = self.build(&parts, &state);
        Some(code! {
                    #doc #hidden #allows
                    #[must_use = "a builder does nothing until it is built"]
                    #vis struct #name<#declared __State = #unset> #clause {
                        required: __State,
                        rest: (::core::marker::PhantomData<fn() -> #ty>, #optional #pending),
                    }

                    #allows
                    const _: () = {
                        use #support as __support;

        #markers
        impl<#params __State> #name<#args __State> #clause { #setters }
                        impl<#params #leaves> #name<#args #state> #clause { #build }
                    };
                })
    }

    fn build(&self, Parts { builder, layout, outside, .. }: &Parts<'_, '_>, state: &Code) -> Code {
        let (record, site) = (self.record, Site::at(outside.this()));
        let body = self.construct(&site, &|field| {
            if field.is_required() {
                return None;
            }
            let mut value = layout.optional_place(field);
            if field.default.is_some() {
                let default = self.default_of(field, &site.this);
                value = code!(match #value { ::core::option::Option::Some(__set) => __set, ::core::option::Option::None => #default });
            }
            Some(layout.pending_place(field).map_or(value.clone(), |pending| code!(({ #pending }).add_to(#value))))
        });
        let tree_of = |leaf: fn(&Field<'_>) -> Code| tree(&gather(layout.required.iter().map(|field| leaf(field))));
        let (mut bounds, mut unpack) = (Vec::new(), None);
        if !layout.required.is_empty() {
            let (types, locals) = (tree_of(|field| Code::of(field.ty)), tree_of(|field| field.local.clone()));
            let are_set = layout.required.iter().map(|field| (named("Leaf", field), named("IsSet", field)));
            bounds.extend(
                are_set.map(|(leaf, set)| code!(#leaf: #set)).chain([code!(#state: __support::Unpack<#types>)]),
            );
            unpack = Some(code!(let #locals = __support::Unpack::unpack(self.required);));
        }
        bounds.append(&mut gather(record.values().filter_map(|field| self.default_bound(field))));
        let (outcome, clause) = (self.outcome(self.ty.clone(), record.can_fail), generics::clause(&bounds));
        let summary = format!("Makes the `{}`, with the default of each field that is unset.", record.label());
        let (head, signature) =
            (Head::new(&builder.build, &summary, Use::Made), outside.tokens(code!(#outcome #clause)));
        code!(#head(self) -> #signature { #unpack #body })
    }
}

/// Two traits whose only purpose is an error that names the field. They hold none of the user's
/// tokens, and an identifier needs no escaping in a string.
fn markers(field: &Field<'_>) -> String {
    let Field { index, label, .. } = field;
    let setter = field.methods.set.as_ref().map_or(label, |setter| &setter.name);
    format!(
        r#"#[diagnostic::on_unimplemented(message = "the required field `{label}` is not set", label = "call `.{setter}(..)` before this")]
        pub trait __IsSet{index} {{}}
        #[diagnostic::do_not_recommend]
        impl<T> __IsSet{index} for __support::Set<T> {{}}
        #[diagnostic::on_unimplemented(message = "the field `{label}` is already set", label = "remove this call, or the earlier one")]
        pub trait __IsUnset{index} {{}}
        #[diagnostic::do_not_recommend]
        impl __IsUnset{index} for __support::Unset {{}}"#
    )
}
