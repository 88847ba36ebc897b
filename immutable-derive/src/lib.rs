//! The macros of `immutable-core`, which re-exports and documents them. Depend on that crate.

// Data flows one way: `parse` reads the tokens, `model` makes every decision, `validate` reports
// mistakes, and `codegen` writes the output. Start reading at `expand.rs`.
mod codegen;
mod errors;
mod expand;
mod frozen_attribute;
mod integrations;
mod lang;
mod model;
mod parse;
mod rules;
#[cfg(test)]
mod tests;
mod validate;

use proc_macro::TokenStream;

#[proc_macro_derive(
    Immutable,
    attributes(
        immutable,
        serde,
        schemars,
        arbitrary,
        arg,
        borsh,
        clap,
        command,
        diesel,
        group,
        into_params,
        param,
        schema,
        sea_orm,
        sqlx
    )
)]
pub fn derive_immutable(input: TokenStream) -> TokenStream {
    expand::record(input.into(), parse::MacroKind::Derive).into()
}

#[proc_macro_attribute]
pub fn frozen(args: TokenStream, input: TokenStream) -> TokenStream {
    frozen_attribute::frozen(args.into(), input.into()).into()
}

/// The derive that does the work of `#[frozen]`. `frozen_attribute.rs` explains the hand-over.
#[doc(hidden)]
#[proc_macro_derive(FrozenRecord, attributes(immutable, serde, schemars, __frozen))]
pub fn derive_frozen_record(input: TokenStream) -> TokenStream {
    expand::record(input.into(), parse::MacroKind::Frozen).into()
}

/// Removes the item that it is on, after a derive above it has read that item. Its arguments, if it
/// has any, take the item's place.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn erase(replacement: TokenStream, _: TokenStream) -> TokenStream {
    replacement
}

/// Does nothing, but declares helper attributes. A draft can then carry `#[serde(..)]` even if none
/// of its other derives declares that.
#[doc(hidden)]
#[proc_macro_derive(SerdeAttributes, attributes(serde, schemars))]
pub fn derive_serde_attributes(_: TokenStream) -> TokenStream {
    TokenStream::new()
}
