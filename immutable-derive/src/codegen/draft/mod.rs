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
pub mod default;
mod methods;
pub mod nested;
mod serde_attrs;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Fields, Index};

use super::{context::Context, locals::Local, tokens::commas};
use crate::{integrations::serde, model::Field};

pub use self::methods::record_methods;

/// The field that keeps a parameter in use, if only computed fields name it.
const MARKER: Local = Local("__record");

pub fn items(cx: &Context<'_>) -> Option<TokenStream> {
    let draft = declaration::draft_struct(cx, cx.record.draft.as_ref()?);
    let mut inner = None;
    if let Some(separate) = &cx.record.separate_inner {
        inner = Some(declaration::draft_struct(cx, separate));
    }
    let freeze = methods::freeze_impl(cx);
    let default = default::default_impl(cx);
    let deserialize = serde::draft::deserialize_impl(cx);
    let nesting = nested::impls(cx);
    Some(quote! {
        #draft
        #inner
        #freeze
        #default
        #deserialize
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
pub fn literal(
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
    if cx.record.draft_needs_marker() {
        let member = match cx.record.shape() {
            Fields::Unnamed(_) => Index::from(fields.len()).into_token_stream(),
            _ => quote!(#MARKER),
        };
        fields.push(quote!(#member: ::core::marker::PhantomData));
    }
    let fields = commas(&fields);
    quote!(#path { #fields })
}
