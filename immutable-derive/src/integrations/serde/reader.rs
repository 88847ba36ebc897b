//! What the two ways of deserializing have in common.

use proc_macro2::TokenStream;

/// How the input becomes a record.
pub struct Reader {
    pub items: TokenStream,
    pub bounds: Vec<TokenStream>,
    /// Statements that deserialize.
    pub read: TokenStream,
    /// A body as `Context::assemble` gives it.
    pub finish: TokenStream,
}
