//! serde: `Deserialize` through the checks, and a frozen record's `Serialize` under `into`.
//!
//! `model/serde/` says what the attributes mean. The schemas build on the shadow struct of
//! `fields.rs`, since their derives read serde's attributes too.

mod computed;
pub mod conversion;
mod deferred;
pub mod deserialize;
pub mod draft;
pub mod entries;
pub mod fields;
mod functions;
pub mod readable;
#[cfg(any(test, feature = "report"))]
mod survey;
mod variants;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use crate::{
    codegen::{
        context::Context,
        locals::{DESERIALIZER, DESERIALIZER_TYPE},
    },
    lang::names::generated,
    model::Trait,
};

/// The path of the user's serde: `::serde`, or what `#[serde(crate = "..")]` says.
pub fn serde_path(cx: &Context<'_>) -> TokenStream {
    let record = cx.record;
    if let Some(entry) = record.serde.get("crate")
        && let Some(string) = entry.string()
        && let Ok(path) = string.parse_with(syn::Path::parse_mod_style)
    {
        return path.to_token_stream();
    }
    // If the user has no such dependency, rustc says so at the trait that needs it.
    let asked_at = record.derives.span(Trait::Deserialize);
    quote_spanned!(generated(asked_at.unwrap_or(record.name.span()))=> ::serde)
}

/// The one function of a `Deserialize` impl. `body` reads from [`DESERIALIZER`].
pub fn deserialize_fn(cx: &Context<'_>, body: &TokenStream) -> TokenStream {
    let serde = serde_path(cx);
    quote! {
        fn deserialize<#DESERIALIZER_TYPE: #serde::Deserializer<'de>>(
            #DESERIALIZER: #DESERIALIZER_TYPE
        ) -> ::core::result::Result<Self, #DESERIALIZER_TYPE::Error> {
            #body
        }
    }
}
