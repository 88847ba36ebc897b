//! Joins pieces of output.
//!
//! Generators collect pieces in a `Vec` with a plain loop, and join them here. Each `#(..)*` in a
//! `quote!` expands to a loop of its own, which makes this crate slower to compile.
//!
//! Joining two streams takes several calls into the compiler, while adding one token takes none.
//! That matters for the pieces that every field of every record needs. Those are small structs that
//! implement `ToTokens`, such as `storage::FieldOfSelf`, and so need no stream of their own.

use proc_macro2::TokenStream;
use quote::quote;

/// `a b c`
pub fn concat(pieces: Vec<TokenStream>) -> TokenStream {
    pieces.into_iter().collect()
}

/// `a, b, c`
pub fn commas(pieces: &[TokenStream]) -> TokenStream {
    quote!(#(#pieces),*)
}

/// `a, b, c,`
pub fn terminated(pieces: &[TokenStream]) -> TokenStream {
    quote!(#(#pieces,)*)
}
