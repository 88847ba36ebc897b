//! The only code that knows how to reach a field or put a record together.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{context::Emitter, signature::Use};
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

impl Emitter<'_, '_> {
    fn inner_name(&self) -> Option<&Ident> {
        self.record.inner_struct().map(|inner| &inner.name)
    }

    /// The type that holds a frozen record's fields, with its arguments.
    pub fn inner_type(&self) -> Option<TokenStream> {
        let name = self.inner_name()?;
        let args = &self.generics.args;
        Some(quote!(#name #args))
    }

    /// A frozen record's one field, as it is declared.
    pub fn declared_wrapper(&self) -> TokenStream {
        let support = &self.support;
        let frozen = frozen_field();
        let inner = self.inner_type();
        match self.record.storage {
            Storage::Plain | Storage::Inline => quote!(#frozen: #support::Inline<#inner>),
            Storage::Shared => quote!(#frozen: #support::Shared<#inner>),
            Storage::SharedSlot => quote!(#frozen: #support::Lendable<#inner>),
        }
    }

    /// The struct that declares the fields, for a pattern.
    pub fn inner_struct(&self) -> TokenStream {
        if self.record.is_frozen() {
            self.inner_name().to_token_stream()
        } else {
            quote!(Self)
        }
    }

    /// A place that has the fields of `owner`, to read.
    pub fn fields_of(&self, owner: TokenStream) -> TokenStream {
        if !self.record.is_frozen() {
            return owner;
        }
        let frozen = frozen_field();
        if self.record.is_shared() {
            quote!((*#owner.#frozen.get()))
        } else {
            quote!(#owner.#frozen.0)
        }
    }

    /// A value that has the fields of `owner`, to move them out.
    pub fn fields_out_of(&self, owner: TokenStream) -> TokenStream {
        let frozen = frozen_field();
        if self.record.is_shared() {
            quote!(#owner.#frozen.into_inner())
        } else {
            self.fields_of(owner)
        }
    }

    /// Runs `statements` on a place that has the fields of `mut self`, to assign or borrow them.
    pub fn write(&self, statements: impl FnOnce(&TokenStream) -> TokenStream) -> TokenStream {
        if !self.record.is_shared() {
            return statements(&self.fields_of(quote!(self)));
        }
        let frozen = frozen_field();
        let statements = statements(&quote!(__fields));
        quote!(let __fields = self.#frozen.make_mut(); #statements)
    }

    /// As [`write`](Self::write), and the statements may move a field out if they put one back.
    pub fn rewrite(&self, statements: impl FnOnce(&TokenStream) -> TokenStream) -> TokenStream {
        if self.record.storage != Storage::SharedSlot {
            return self.write(statements);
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
    pub fn lend_fields(&self) -> Option<TokenStream> {
        let frozen = frozen_field();
        (self.record.storage == Storage::SharedSlot)
            .then(|| quote!(let mut __slot = self.#frozen; let __taken = __slot.lend();))
    }

    /// The record `this`, from the `a: x, b: y,` of a struct literal.
    pub fn literal_of(
        &self,
        this: &TokenStream,
        fields: &TokenStream,
        reuses_slot: bool,
    ) -> TokenStream {
        let support = &self.support;
        let wrap = match self.record.storage {
            Storage::Plain => return quote!(#this { #fields }),
            Storage::Inline => quote!(#support::Inline),
            Storage::Shared => quote!(#support::Shared::new),
            Storage::SharedSlot if reuses_slot => quote!(__slot.restore),
            Storage::SharedSlot => quote!(#support::Lendable::new),
        };
        let frozen = frozen_field();
        let inner = self.inner_name();
        quote!(#this { #frozen: #wrap(#inner { #fields }) })
    }

    /// A frozen `self`, cloned.
    pub fn cloned(&self) -> TokenStream {
        let frozen = frozen_field();
        quote!(Self { #frozen: ::core::clone::Clone::clone(&self.#frozen) })
    }

    /// A reference to the field of `owner`, placed at the field. The braces copy out of a packed struct.
    pub fn borrowed(&self, owner: TokenStream, field: &Field<'_>) -> TokenStream {
        let place = moved(&self.fields_of(owner), field);
        let span = generated(field.span);
        if self.record.packed {
            quote_spanned!(span=> &{ #place })
        } else {
            quote_spanned!(span=> &#place)
        }
    }

    /// What it takes to become the fields' only owner.
    pub fn ownership_bound(&self) -> Option<TokenStream> {
        (self.record.is_shared() && self.record.is_generic()).then(|| {
            let inner = self.inner_type();
            quote!(#inner: ::core::clone::Clone)
        })
    }

    pub fn ptr_eq(&self) -> Option<TokenStream> {
        let head = self.head(
            self.record.ptr_eq.as_ref()?,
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
}
