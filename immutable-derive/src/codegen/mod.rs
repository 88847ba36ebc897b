//! Turns the model into tokens: a file or folder for each thing that is generated.
//!
//! A generator is a few free functions that take the [`Context`]. Three modules serve them all:
//!
//! - `storage` alone knows how to reach a field, so each generator works for the derive, for
//!   `#[frozen]` and for `#[frozen(shared)]`.
//! - `construct` is the one path from field values to a checked record.
//! - `locals` has the hidden names on which generators must agree.
//!
//! Every generated path is absolute, and each of the user's expressions gets a function of its own.
//! So nothing that the user has shadowed can change what the output means.

pub mod attrs;
pub mod bounds;
pub mod builder;
pub mod checks;
pub mod construct;
pub mod context;
pub mod docs;
pub mod draft;
mod frozen;
pub mod gates;
pub mod generics;
mod inner_records;
pub mod locals;
pub mod methods;
pub mod option_docs;
pub mod patch;
pub mod shadow;
pub mod shape;
pub mod signature;
pub mod storage;
mod stubs;
pub mod tokens;
pub mod traits;
mod update;
pub mod warnings;

use proc_macro2::TokenStream;

use self::{
    context::Context,
    traits::{borrow_warning, comparison, default, marker, newtype},
};
use crate::{
    integrations,
    integrations::{plain_derives, serde::deserialize},
    model::Record,
};

pub fn record(record: &Record<'_>) -> TokenStream {
    let cx = &Context::new(record);
    let mut items = Vec::new();
    if record.has_methods {
        items.extend(frozen::items(cx));
        items.push(methods::inherent_impl(cx));
        items.extend(draft::items(cx));
        items.extend(builder::items(cx));
        items.extend(patch::items(cx));
        items.extend(default::default_impl(cx));
        items.extend(default::other_impl_warning(cx));
        items.extend(deserialize::deserialize_impl(cx));
        for &generator in &integrations::generators() {
            items.push(generator.impls(cx));
        }
        items.extend(newtype::impls(cx));
        items.extend(borrow_warning::warning(cx));
        items.extend(comparison::impls(cx));
        items.extend(stubs::methods(cx));
        items.extend(stubs::tuple_constructor(cx));
        items.extend(warnings::empty_ranges_of_fields(cx));
        items.push(plain_derives::attribute_warnings(cx));
    } else {
        items.extend(deserialize::deserialize_impl(cx));
    }
    items.push(marker::marker_impl(cx));
    tokens::concat(items)
}
