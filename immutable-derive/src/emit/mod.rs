//! Model in, tokens out: a file for each thing that is generated.
//!
//! Every path is absolute, and the user's expressions get functions of their own, so that nothing they shadow
//! can change what the output means.

mod attrs;
mod bounds;
mod builder;
mod checks;
mod clippy;
mod construct;
mod constructor;
mod default;
mod deserialize;
mod draft;
mod frozen;
mod frozen_derives;
mod generics;
mod getters;
mod marker;
mod moves;
mod outside;
mod shadow;
mod signature;
mod storage;
mod withers;

use std::cell::OnceCell;

use self::generics::Generics;
use crate::{
    code::{Code, code},
    model::Record,
};

/// A record, and the pieces of output that most emitters need.
pub struct Emitter<'r, 'a> {
    record: &'r Record<'a>,
    generics: Generics,
    /// `Name<'a, T>`.
    ty: Code,
    /// The hidden module of `immutable_core`.
    support: Code,
    /// The user's `allow`s, for every item.
    allows: Code,
    /// Whether the user's types and bounds say `Self`.
    mentions_self: OnceCell<bool>,
}

pub fn record(record: &Record<'_>) -> Code {
    let (name, krate) = (&record.name, &record.krate);
    let generics = Generics::new(&record.item.generics);
    let args = &generics.args;
    let emitter = Emitter {
        record,
        ty: code!(#name #args),
        support: code!(#krate::__private),
        allows: attrs::allows(record),
        mentions_self: OnceCell::new(),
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
    items.into()
}

impl Emitter<'_, '_> {
    /// The record's one inherent impl.
    fn methods(&self) -> Code {
        let mut methods: Vec<Code> = Vec::new();
        methods.extend(self.constructor());
        methods.extend(self.builder_start());
        for field in &self.record.fields {
            if let Some(getter) = self.getter(field) {
                methods.push(getter);
            }
        }
        for field in &self.record.fields {
            self.updates(field, &mut methods);
            if let Some(method) = self.move_field(field) {
                methods.push(method);
            }
        }
        methods.extend(self.move_parts());
        methods.extend(self.draft_methods());
        methods.extend(self.ptr_eq());
        self.helpers(&mut methods);

        let Self { ty, allows, generics: Generics { params, .. }, .. } = self;
        let methods = Code::from(methods);
        let clause = self.generics.clause(&[]);

        code!(#allows impl #params #ty #clause { #methods })
    }
}
