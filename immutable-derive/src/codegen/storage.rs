//! The only code that knows how to reach a field, or to put a record together.
//!
//! ```text
//! storage       the record                       reading `x`
//! Plain         struct R { x: u8 }               self.x
//! Inline        struct R { w: Inline<RDraft> }   self.w.0.x
//! Shared        struct R { w: Shared<RDraft> }   (*self.w.get()).x
//! SharedSlot    struct R { w: Takeable<RDraft> } (*self.w.get()).x
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Token;

use super::{
    context::Context,
    locals::{FIELDS, Local},
    signature::{self, Use},
};
use crate::{
    lang::names::{generated, respanned},
    model::{Field, Storage},
};

/// `fields.x`. It has the field's span, where rustc then reports a move out of a `Drop` struct.
pub fn moved(fields: &TokenStream, field: &Field<'_>) -> TokenStream {
    let member = &field.member;
    respanned(&quote!(#fields.#member), &|_| generated(field.span))
}

/// A frozen record's public field, of type `()`. Only its name matters: to someone who writes a
/// struct literal, rustc lists it as the one field that is available.
const ADVICE: Local = Local("this_record_is_frozen_so_call_new_or_a_with_method");

/// The name of the private field in which a frozen record holds its inner struct.
pub fn frozen_field() -> Ident {
    Ident::new(
        "use_the_constructor_of_this_frozen_record",
        Span::call_site(),
    )
}

/// A frozen record's inner struct, with its arguments.
pub fn inner_type(cx: &Context<'_>) -> Option<TokenStream> {
    let name = &cx.record.inner_struct()?.name;
    let args = &cx.generics.args;
    Some(quote!(#name #args))
}

/// The declarations of a frozen record's two fields.
pub fn declared_wrapper(cx: &Context<'_>) -> TokenStream {
    let support = &cx.support;
    let frozen = frozen_field();
    let inner = inner_type(cx);
    let wrapper = match cx.record.storage {
        Storage::Plain | Storage::Inline => quote!(Inline),
        Storage::Shared => quote!(Shared),
        Storage::SharedSlot => quote!(Takeable),
    };
    // With a plain `doc(hidden)`, rustc would not list the field to other crates.
    quote! {
        /// Holds nothing. Its name is advice, which the compiler shows for a struct literal.
        #[cfg_attr(doc, doc(hidden))]
        pub #ADVICE: (),
        #frozen: #support::#wrapper<#inner>
    }
}

/// The name of the struct that declares the fields, for a pattern.
pub fn pattern_name(cx: &Context<'_>) -> TokenStream {
    match cx.record.inner_struct() {
        Some(inner) => {
            let name = &inner.name;
            quote!(#name)
        }
        None => quote!(Self),
    }
}

/// An expression through which to read the fields of the record `owner`.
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

/// `self.x`, to read. It can also be assigned, unless the record is shared.
pub struct FieldOfSelf<'a>(pub &'a Context<'a>, pub &'a Field<'a>);

impl ToTokens for FieldOfSelf<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self(cx, field) = self;
        if cx.record.is_frozen() {
            tokens.extend(fields_of(cx, quote!(self)));
        } else {
            <Token![self]>::default().to_tokens(tokens);
        }
        <Token![.]>::default().to_tokens(tokens);
        field.member.to_tokens(tokens);
    }
}

/// An expression from which to move the fields of the record `owner`.
pub fn fields_out_of(cx: &Context<'_>, owner: TokenStream) -> TokenStream {
    if !cx.record.is_shared() {
        return fields_of(cx, owner);
    }
    let frozen = frozen_field();
    quote!(#owner.#frozen.into_inner())
}

/// A reference to a field of the record `owner`, with the field's span.
pub fn borrowed(cx: &Context<'_>, owner: TokenStream, field: &Field<'_>) -> TokenStream {
    let place = moved(&fields_of(cx, owner), field);
    let span = generated(field.span);
    if cx.record.packed {
        // The braces copy the field out, since it may be unaligned.
        quote_spanned!(span=> &{ #place })
    } else {
        quote_spanned!(span=> &#place)
    }
}

/// Statements that assign or borrow the fields of `mut self`. `statements` is given the expression
/// that has those fields.
pub fn write(cx: &Context<'_>, statements: &dyn Fn(&TokenStream) -> TokenStream) -> TokenStream {
    if !cx.record.is_shared() {
        return statements(&fields_of(cx, quote!(self)));
    }
    let frozen = frozen_field();
    let statements = statements(&quote!(#FIELDS));
    quote! {
        let #FIELDS = self.#frozen.make_mut();
        #statements
    }
}

/// As [`write()`], but a shared record with other owners is not copied, and skips the statements.
pub fn write_unless_shared(
    cx: &Context<'_>,
    statements: &dyn Fn(&TokenStream) -> TokenStream,
) -> TokenStream {
    if !cx.record.is_shared() {
        return write(cx, statements);
    }
    let frozen = frozen_field();
    let statements = statements(&quote!(#FIELDS));
    quote! {
        if let ::core::option::Option::Some(#FIELDS) = self.#frozen.get_mut() {
            #statements
        }
    }
}

/// As [`write()`], but the statements may also move a field out, if they put one back.
pub fn rewrite(cx: &Context<'_>, statements: &dyn Fn(&TokenStream) -> TokenStream) -> TokenStream {
    if cx.record.storage != Storage::SharedSlot {
        return write(cx, statements);
    }
    let frozen = frozen_field();
    let statements = statements(&quote!(#FIELDS));
    // The slot leaves `self` first, so that no `Drop` of the user's can find it empty.
    quote! {
        let mut __slot = self.#frozen;
        let mut #FIELDS = __slot.take();
        #statements
        self.#frozen = __slot.put_back(#FIELDS);
    }
}

/// For a record that has a slot: binds `pattern` to what one of two functions makes of the fields.
/// `if_only_owner` may move them, and `if_shared` may only read them.
///
/// ```text
/// let mut __slot = self.frozen;
/// let __draft = match __slot.take_if_only_owner() { .. };
/// ```
pub fn take_or_read_slot(
    pattern: &TokenStream,
    if_only_owner: &dyn Fn(&TokenStream) -> TokenStream,
    if_shared: &dyn Fn(&TokenStream) -> TokenStream,
) -> TokenStream {
    let frozen = frozen_field();
    let moved = if_only_owner(&quote!(__taken));
    let read = if_shared(&quote!(__borrowed));
    quote! {
        let mut __slot = self.#frozen;
        let #pattern = match __slot.take_if_only_owner() {
            ::core::option::Option::Some(__taken) => #moved,
            ::core::option::Option::None => {
                let __borrowed = __slot.get();
                #read
            }
        };
    }
}

/// The start of a method that moves all fields out of `self`, and puts new values in their place.
pub struct Opened {
    /// `self` or `mut self`.
    pub receiver: TokenStream,
    pub statements: TokenStream,
    /// The expression from which to move the fields.
    pub fields: TokenStream,
}

/// Opens `self`. [`record_literal`] then refills its slot, or else its fields are assigned. Either
/// way the record stays the same one: it keeps its allocation, and its `Drop` does not run.
pub fn open_self(cx: &Context<'_>) -> Opened {
    if cx.record.storage != Storage::SharedSlot {
        return Opened {
            receiver: quote!(mut self),
            statements: TokenStream::new(),
            fields: fields_of(cx, quote!(self)),
        };
    }
    let frozen = frozen_field();
    Opened {
        receiver: quote!(self),
        statements: quote! {
            let mut __slot = self.#frozen;
            let __taken = __slot.take();
        },
        fields: quote!(__taken),
    }
}

/// A record of the type `this`, from the `a: x, b: y,` of a struct literal.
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
        Storage::SharedSlot if reuses_slot => quote!(__slot.put_back),
        Storage::SharedSlot => quote!(#support::Takeable::new),
    };
    let frozen = frozen_field();
    let inner = pattern_name(cx);
    quote!(#this { #ADVICE: (), #frozen: #wrap(#inner { #fields }) })
}

/// A clone of a frozen `self`.
pub fn cloned() -> TokenStream {
    let frozen = frozen_field();
    quote!(Self { #ADVICE: (), #frozen: ::core::clone::Clone::clone(&self.#frozen) })
}

/// `Inner<T>: Clone`, if the record needs that to become the only owner of its fields.
pub fn ownership_bound(cx: &Context<'_>) -> Option<TokenStream> {
    if !cx.record.needs_clone_to_own() {
        return None;
    }
    let inner = inner_type(cx);
    Some(quote!(#inner: ::core::clone::Clone))
}

/// ```text
/// pub fn ptr_eq(one_record: &Self, other_record: &Self) -> bool { .. }
/// ```
pub fn ptr_eq(cx: &Context<'_>) -> Option<TokenStream> {
    let method = cx.record.ptr_eq.as_ref()?;
    let head = signature::head(cx, method, "Whether the two share their fields.", Use::Made);
    let frozen = frozen_field();
    Some(quote! {
        #head(one_record: &Self, other_record: &Self) -> ::core::primitive::bool {
            one_record.#frozen.ptr_eq(&other_record.#frozen)
        }
    })
}
