//! The only code that knows how to reach a field or put a record together.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{context::Context, signature, signature::Use};
use crate::{
    lang::names::{generated, respanned},
    model::{Field, Storage},
};

/// `fields.member`, placed at the field, where rustc then reports a move out of a `Drop` struct.
pub fn moved(fields: &TokenStream, field: &Field<'_>) -> TokenStream {
    let member = &field.member;
    respanned(&quote!(#fields.#member), |_| generated(field.span))
}

/// The name of a frozen record's one field. rustc offers it to those who write a struct literal.
pub fn frozen_field() -> Ident {
    Ident::new(
        "use_the_constructor_of_this_frozen_record",
        proc_macro2::Span::call_site(),
    )
}

fn inner_name<'a>(cx: &Context<'a>) -> Option<&'a Ident> {
    cx.record.inner_struct().map(|inner| &inner.name)
}

/// The type that holds a frozen record's fields, with its arguments.
pub fn inner_type(cx: &Context<'_>) -> Option<TokenStream> {
    let name = inner_name(cx)?;
    let args = &cx.generics.args;
    Some(quote!(#name #args))
}

/// A frozen record's one field, as it is declared.
pub fn declared_wrapper(cx: &Context<'_>) -> TokenStream {
    let support = &cx.support;
    let frozen = frozen_field();
    let inner = inner_type(cx);
    match cx.record.storage {
        Storage::Plain | Storage::Inline => quote!(#frozen: #support::Inline<#inner>),
        Storage::Shared => quote!(#frozen: #support::Shared<#inner>),
        Storage::SharedSlot => quote!(#frozen: #support::Lendable<#inner>),
    }
}

/// The struct that declares the fields, for a pattern.
pub fn pattern_name(cx: &Context<'_>) -> TokenStream {
    if cx.record.is_frozen() {
        inner_name(cx).to_token_stream()
    } else {
        quote!(Self)
    }
}

/// A place that has the fields of `owner`, to read.
pub fn fields_of(cx: &Context<'_>, owner: TokenStream) -> TokenStream {
    if !cx.record.is_frozen() {
        return owner;
    }
    let frozen = frozen_field();
    if cx.record.is_shared() {
        quote!((*#owner.#frozen.get()))
    } else {
        quote!(#owner.#frozen.0)
    }
}

/// A value that has the fields of `owner`, to move them out.
pub fn fields_out_of(cx: &Context<'_>, owner: TokenStream) -> TokenStream {
    let frozen = frozen_field();
    if cx.record.is_shared() {
        quote!(#owner.#frozen.into_inner())
    } else {
        fields_of(cx, owner)
    }
}

/// Runs `statements` on a place that has the fields of `mut self`, to assign or borrow them.
pub fn write(
    cx: &Context<'_>,
    statements: impl FnOnce(&TokenStream) -> TokenStream,
) -> TokenStream {
    if !cx.record.is_shared() {
        return statements(&fields_of(cx, quote!(self)));
    }
    let frozen = frozen_field();
    let statements = statements(&quote!(__fields));
    quote!(let __fields = self.#frozen.make_mut(); #statements)
}

/// As [`write`](Self::write), and the statements may move a field out if they put one back.
pub fn rewrite(
    cx: &Context<'_>,
    statements: impl FnOnce(&TokenStream) -> TokenStream,
) -> TokenStream {
    if cx.record.storage != Storage::SharedSlot {
        return write(cx, statements);
    }
    let frozen = frozen_field();
    let statements = statements(&quote!(__fields));
    // The slot leaves `self`, so that no `Drop` of the user's can meet it empty.
    quote! {
        let mut __slot = self.#frozen;
        let mut __fields = __slot.lend();
        #statements
        self.#frozen = __slot.restore(__fields);
    }
}

/// If `self` has an allocation to keep: statements that move its fields to `__taken`, after which
/// [`literal_of`](Self::literal_of) can put others in their place.
pub fn take_from_slot(cx: &Context<'_>) -> Option<TokenStream> {
    let frozen = frozen_field();
    (cx.record.storage == Storage::SharedSlot)
        .then(|| quote!(let mut __slot = self.#frozen; let __taken = __slot.lend();))
}

/// The record `this`, from the `a: x, b: y,` of a struct literal.
pub fn record_literal(
    cx: &Context<'_>,
    this: &TokenStream,
    fields: &TokenStream,
    reuses_slot: bool,
) -> TokenStream {
    let support = &cx.support;
    let wrap = match cx.record.storage {
        Storage::Plain => return quote!(#this { #fields }),
        Storage::Inline => quote!(#support::Inline),
        Storage::Shared => quote!(#support::Shared::new),
        Storage::SharedSlot if reuses_slot => quote!(__slot.restore),
        Storage::SharedSlot => quote!(#support::Lendable::new),
    };
    let frozen = frozen_field();
    let inner = inner_name(cx);
    quote!(#this { #frozen: #wrap(#inner { #fields }) })
}

/// A frozen `self`, cloned.
pub fn cloned() -> TokenStream {
    let frozen = frozen_field();
    quote!(Self { #frozen: ::core::clone::Clone::clone(&self.#frozen) })
}

/// A reference to the field of `owner`, placed at the field. The braces copy out of a packed struct.
pub fn borrowed(cx: &Context<'_>, owner: TokenStream, field: &Field<'_>) -> TokenStream {
    let place = moved(&fields_of(cx, owner), field);
    let span = generated(field.span);
    if cx.record.packed {
        quote_spanned!(span=> &{ #place })
    } else {
        quote_spanned!(span=> &#place)
    }
}

/// What it takes to become the fields' only owner.
pub fn ownership_bound(cx: &Context<'_>) -> Option<TokenStream> {
    (cx.record.is_shared() && cx.record.is_generic()).then(|| {
        let inner = inner_type(cx);
        quote!(#inner: ::core::clone::Clone)
    })
}

pub fn ptr_eq(cx: &Context<'_>) -> Option<TokenStream> {
    let head = signature::head(
        cx,
        cx.record.ptr_eq.as_ref()?,
        "Whether the two share their fields.",
        Use::Made,
    );
    let frozen = frozen_field();
    Some(quote! {
        #head(one_record: &Self, other_record: &Self) -> ::core::primitive::bool {
            one_record.#frozen.ptr_eq(&other_record.#frozen)
        }
    })
}
