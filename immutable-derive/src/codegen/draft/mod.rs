//! The draft, and a frozen record's inner struct.
//!
//! ```text
//! pub struct SpanDraft { pub start: u32, pub end: u32 }
//!
//! impl SpanDraft {
//!     pub fn try_freeze(self) -> Result<Span, Invalid> { .. }
//! }
//! impl Span {
//!     pub fn into_draft(self) -> SpanDraft { .. }
//!     pub fn try_edit(self, edit_fn: impl FnOnce(&mut SpanDraft)) -> Result<Self, Invalid> { .. }
//! }
//! ```

mod declaration;
mod default;
mod methods;
mod nested;
mod serde_attrs;

use proc_macro2::TokenStream;
use quote::quote;

pub use self::methods::record_methods;
use super::{context::Context, tokens::commas};
use crate::model::Field;

pub fn items(cx: &Context<'_>) -> Option<TokenStream> {
    let draft = declaration::draft_struct(cx, cx.record.draft.as_ref()?);
    let mut inner = None;
    if let Some(separate) = &cx.record.separate_inner {
        inner = Some(declaration::draft_struct(cx, separate));
    }
    let freeze = methods::freeze_impl(cx);
    let default = default::default_impl(cx);
    let nesting = nested::impls(cx);
    Some(quote! {
        #draft
        #inner
        #freeze
        #default
        #nesting
    })
}

/// `Draft<'a, T>`.
pub fn draft_type(cx: &Context<'_>) -> Option<TokenStream> {
    let name = &cx.record.draft.as_ref()?.name;
    let args = &cx.generics.args;
    Some(quote!(#name #args))
}

/// A struct literal of the draft at `path`, with `value` for each of its fields.
fn literal(
    cx: &Context<'_>,
    path: &TokenStream,
    value: &dyn Fn(&Field<'_>) -> TokenStream,
) -> TokenStream {
    let mut fields = Vec::new();
    for field in &cx.record.fields {
        if !field.is_computed() {
            let member = &field.draft_member;
            let value = value(field);
            fields.push(quote!(#member: #value));
        }
    }
    let fields = commas(&fields);
    quote!(#path { #fields })
}
