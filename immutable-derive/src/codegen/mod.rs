//! Model in, tokens out: a file or folder for each thing that is generated.
//!
//! Every path is absolute, and the user's expressions get functions of their own, so that nothing they shadow
//! can change what the output means.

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
pub mod locals;
pub mod methods;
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
    traits::{comparison, default, marker, newtype},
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
        items.extend(deserialize::deserialize_impl(cx));
        for generator in integrations::generators() {
            items.push(generator.impls(cx));
        }
        items.extend(newtype::impls(cx));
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
