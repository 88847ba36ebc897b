//! Gives one error, not a dozen, for a field's type that lacks a trait.
//!
//! Generated code names a field's type many times, and rustc would report each use. So it names
//! the type through a *gate*, which is that same type as long as a constant compiles:
//!
//! ```text
//! impl Order {
//!     const __HAS_DRAFT_0: bool = gate::has_draft::<Vec<Line>>();
//! }
//! struct OrderDraft {
//!     lines: <gate::Gated<{ Order::__HAS_DRAFT_0 }, Vec<Line>> as HasDraft>::Draft,
//! }
//! ```
//!
//! If the constant does not compile, rustc reports that once, and says no more about the type.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::{context::Context, locals::numbered};
use crate::{
    lang::{Ty, names::generated, params::Lifetimes},
    model::Field,
};

/// A demand on a type: the name of its function in `private/gate.rs` of `immutable-core`.
#[derive(Clone, Copy)]
pub enum Gate {
    Collection,
    HasDraft,
    HasEdits,
    HasPatch,
    Readable,
}

impl Gate {
    fn function(self) -> &'static str {
        match self {
            Self::Collection => "collection",
            Self::HasDraft => "has_draft",
            Self::HasEdits => "has_edits",
            Self::HasPatch => "has_patch",
            Self::Readable => "readable",
        }
    }

    /// Whether the field's whole type must pass it.
    pub fn applies_to(self, field: &Field<'_>) -> bool {
        match self {
            // A type with arguments is most likely a collection, and is clearer without a gate.
            Self::Collection => {
                let methods = &field.methods;
                let adds_items = methods.with_item.is_some() || methods.set_item.is_some();
                adds_items && field.ty.arguments().is_empty()
            }
            Self::HasDraft => field.is_nested && !field.has_edits,
            Self::HasEdits => field.is_nested && field.has_edits,
            Self::HasPatch => field.is_patched,
            // It is for single parts of a type.
            Self::Readable => false,
        }
    }

    fn constant(self, field: &Field<'_>) -> Ident {
        numbered(&self.function().to_uppercase(), field)
    }
}

/// Whether a constant can name the type: it has no parameters or named lifetimes.
pub fn can_gate(ty: Ty<'_>) -> bool {
    !ty.is_generic() && Lifetimes::of(ty.syntax).named.is_empty()
}

/// `written`, which is `ty` as this scope writes it, behind a gate with its constant inline.
pub fn gated_type(
    cx: &Context<'_>,
    ty: Ty<'_>,
    written: &TokenStream,
    gate: Gate,
) -> Option<TokenStream> {
    if !can_gate(ty) {
        return None;
    }
    let span = generated(ty.span());
    let support = cx.support_at(span);
    let function = Ident::new(gate.function(), span);
    Some(quote_spanned! {span=>
        #support::gate::Gated<{ #support::gate::#function::<#written>() }, #written>
    })
}

/// The field's constants, for the record's impl.
pub fn constants(cx: &Context<'_>, field: &Field<'_>) -> Vec<TokenStream> {
    let mut constants = Vec::new();
    for gate in &[
        Gate::Collection,
        Gate::HasDraft,
        Gate::HasEdits,
        Gate::HasPatch,
    ] {
        if !gate.applies_to(field) || cx.record.is_generic() {
            continue;
        }
        let ty = field.ty;
        let span = generated(ty.span());
        let support = cx.support_at(span);
        let name = gate.constant(field);
        let function = Ident::new(gate.function(), span);
        constants.push(quote_spanned! {span=>
            const #name: ::core::primitive::bool = #support::gate::#function::<#ty>();
        });
    }
    constants
}

/// The field's type, behind the gate if that applies to it.
pub fn gated_field(cx: &Context<'_>, field: &Field<'_>, gate: Gate) -> TokenStream {
    let ty = field.ty;
    let written = quote!(#ty);
    if !gate.applies_to(field) {
        return written;
    }
    if cx.record.is_generic() {
        return gated_type(cx, ty, &written, gate).unwrap_or(written);
    }
    let support = &cx.support;
    let record = &cx.record.name;
    let constant = gate.constant(field);
    quote!(#support::gate::Gated<{ #record::#constant }, #ty>)
}
