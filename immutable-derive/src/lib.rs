//! The macros of `immutable-core`, which re-exports and documents them. Depend on that crate.

#![recursion_limit = "256"]

// Data flows one way: `syntax` reads tokens, `parse` reads options, `model` decides, `rules`
// refuses, and `emit` writes.
mod code;
mod emit;
mod errors;
mod expand;
mod hand_over;
mod model;
mod parse;
mod rules;
mod syntax;
#[cfg(test)]
mod tests;
mod text_map;

use proc_macro::TokenStream;

#[proc_macro_derive(Immutable, attributes(immutable, serde))]
pub fn derive_immutable(input: TokenStream) -> TokenStream {
    expand::record(input.into(), expand::Entry::Derive).into()
}

#[proc_macro_attribute]
pub fn frozen(args: TokenStream, input: TokenStream) -> TokenStream {
    hand_over::frozen(args.into(), input.into()).into()
}

/// Where `#[frozen]` sends the struct, to see it after `cfg`.
#[doc(hidden)]
#[proc_macro_derive(FrozenRecord, attributes(immutable, serde, __frozen))]
pub fn derive_frozen_record(input: TokenStream) -> TokenStream {
    expand::record(input.into(), expand::Entry::Frozen).into()
}

/// Removes the struct that `FrozenRecord` has replaced.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn erase(_: TokenStream, _: TokenStream) -> TokenStream {
    TokenStream::new()
}

/// Lets a draft carry `#[serde(..)]` whether or not one of its derives reads it.
#[doc(hidden)]
#[proc_macro_derive(SerdeAttributes, attributes(serde))]
pub fn derive_serde_attributes(_: TokenStream) -> TokenStream {
    TokenStream::new()
}
