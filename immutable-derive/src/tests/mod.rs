//! Tests that need the expansion as tokens, which only this crate can get.

mod arbitrary_input;
mod descriptors;
mod docs;
mod snapshots;

use proc_macro2::TokenStream;

use crate::{expand::record, parse::MacroKind};

/// Expands a struct as its macro line would have it: `#[__frozen(..)]` stands for `#[frozen(..)]`.
fn expand(source: &str) -> TokenStream {
    record(
        source.parse().unwrap(),
        if source.contains("#[__frozen") {
            MacroKind::Frozen
        } else {
            MacroKind::Derive
        },
    )
}
