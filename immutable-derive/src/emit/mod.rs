//! Model in, tokens out: a file for each thing that is generated.
//!
//! Every path is absolute and every local is hygienic, so that nothing the user declares or shadows
//! can change what the output means.

mod attrs;
mod builder;
mod checks;
mod construct;
mod constructor;
mod default;
mod deserialize;
mod draft;
mod frozen;
mod generics;
mod getters;
mod marker;
mod moves;
mod outside;
mod signature;
mod storage;
mod withers;

use proc_macro2::TokenStream;
use quote::quote;

use self::generics::Generics;
use crate::model::Record;

/// A record, and the pieces of output that most emitters need.
pub struct Emitter<'r, 'a> {
    record: &'r Record<'a>,
    generics: Generics,
    /// `Name<'a, T>`.
    ty: TokenStream,
    /// The hidden module of `immutable_core`.
    support: TokenStream,
    /// The user's `allow`s, for every item.
    allows: TokenStream,
}

pub fn record(record: &Record<'_>) -> TokenStream {
    let (name, krate) = (&record.name, &record.krate);
    let generics = Generics::new(&record.item.generics);
    let args = &generics.args;
    let emitter = Emitter {
        record,
        ty: quote!(#name #args),
        support: quote!(#krate::__private),
        allows: attrs::allows(record),
        generics,
    };

    let mut items = Vec::new();
    if record.is_frozen() {
        items.push(emitter.frozen());
    }
    if record.has_methods {
        items.push(emitter.methods());
        items.extend(emitter.draft());
        items.extend(emitter.builder());
        items.extend(emitter.default_impl());
        items.extend(emitter.deserialize_impl());
    }
    items.push(emitter.marker());
    items.into_iter().collect()
}

impl Emitter<'_, '_> {
    /// The record's one inherent impl.
    fn methods(&self) -> TokenStream {
        let mut methods: Vec<TokenStream> = Vec::new();
        methods.extend(self.constructor());
        methods.extend(self.builder_start());
        for field in &self.record.fields {
            methods.extend(self.getter(field));
        }
        for field in &self.record.fields {
            self.updates(field, &mut methods);
            methods.extend(self.move_field(field));
        }
        methods.extend(self.move_parts());
        methods.extend(self.draft_methods());
        methods.extend(self.ptr_eq());
        self.helpers(&mut methods);

        let Self { ty, allows, generics: Generics { params, .. }, .. } = self;
        let clause = self.generics.clause(&[]);
        let methods: TokenStream = methods.into_iter().collect();
        quote!(#allows impl #params #ty #clause { #methods })
    }
}
