//! The warning for `Borrow` on a record with a computed field.
//!
//! A set looks a record up by the hash of what it borrows as. std's derive of `Hash` also hashes
//! the computed field, so the lookup would fail in silence. Ours leaves that field out.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    codegen::{context::Context, warnings},
    model::{Field, Trait},
};

const NAME: &str = "lookups_through_borrow_would_fail";
const NOTE: &str = "`Borrow` needs the record to hash as its one given field does, but \
    `#[derive(Hash)]` includes the `computed` field too: replace that with \
    `#[immutable(derive(Hash))]`, which leaves it out. If your own `Hash` does that, put \
    `#[allow(deprecated)]` on the module";

pub fn warning(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let span = record.derives.span(Trait::Borrow)?;
    let is_listed = record.derives.path(Trait::Hash).is_some();
    let is_ours = record.derives.has(Trait::Hash) && !is_listed;
    if is_ours || !record.has_field(&Field::is_computed) {
        return None;
    }
    if record.is_frozen() && !is_listed {
        return None;
    }
    if record.is_frozen() || record.is_generic() {
        return Some(warnings::warn(cx, span, NAME, NOTE));
    }
    // The derive cannot see other derives, so rustc must say whether there is a `Hash`.
    let Context { support, ty, .. } = cx;
    let has_hash = quote!({
        use #support::LacksHash as _;
        <#support::HashOf<#ty>>::EXISTS
    });
    Some(warnings::warn_if(cx, "Hash", &has_hash, span, NAME, NOTE))
}
