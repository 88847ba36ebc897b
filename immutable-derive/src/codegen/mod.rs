//! Model in, tokens out: a file or folder for each thing that is generated.
//!
//! Every path is absolute, and the user's expressions get functions of their own, so that nothing they shadow
//! can change what the output means.

pub mod attrs;
pub mod bounds;
mod builder;
pub mod checks;
pub mod construct;
pub mod context;
pub mod docs;
pub mod draft;
mod frozen;
pub mod gates;
pub mod generics;
mod methods;
pub mod patch;
pub mod shadow;
pub mod shape;
pub mod signature;
pub mod storage;
mod stubs;
mod traits;
pub mod warnings;

use proc_macro2::TokenStream;

use self::context::Emitter;
use crate::model::Record;

pub fn record(record: &Record<'_>) -> TokenStream {
    let emitter = Emitter::new(record);
    let mut items = Vec::new();
    if record.has_methods {
        items.extend(emitter.frozen());
        items.push(emitter.inherent_impl());
        items.extend(emitter.draft());
        items.extend(emitter.builder());
        items.extend(emitter.patch());
        items.extend(emitter.default_impl());
        items.extend(emitter.integration_impls());
        items.extend(emitter.newtype_impls());
        items.extend(emitter.comparison_impls());
        items.extend(emitter.method_stubs());
        items.extend(emitter.constructor_stub());
        items.extend(emitter.empty_range_warnings());
        items.push(emitter.plain_derive_warnings());
    } else {
        items.extend(emitter.deserialize_impl());
    }
    items.push(emitter.marker_impl());
    items.into_iter().collect()
}
