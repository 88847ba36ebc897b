//! A computed field in a document. A record writes it, so it must read it too, and drop it.
//!
//! ```text
//! #[serde(deserialize_with = "Square::__drop_1", default = "Default::default")]
//! area: PhantomData<u32>,
//! ```

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::{
    fields::{Fill, Order, SerdeField, function_in_scope, users_bounds},
    functions::ReadFn,
    serde_path,
};
use crate::{
    codegen::{context::Context, shadow::Scope},
    lang::trees::{is_punct, stream_of, trees_of, with_contents},
    model::{Direction, Field},
};

/// Whose `Deserialize` it is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reading {
    Record,
    /// A draft does not write the field, but is given documents that have it.
    Draft,
}

/// Changes the shadow's field to hold no value, and gives the function that serde calls for it.
pub(super) fn read_and_drop(
    cx: &Context<'_>,
    scope: &Scope,
    reading: Reading,
    field: &Field<'_>,
    shadow_field: &mut SerdeField,
) -> TokenStream {
    let ty = shadow_field.ty.clone();
    shadow_field.hold_no_value(cx);
    shadow_field.remove_entries(&|name| matches!(name, "with" | "deserialize_with" | "borrow"));
    if may_be_absent(cx, field) {
        let function = quote!(::core::default::Default::default);
        shadow_field.default = Some(Fill::Function(function, Span::call_site()));
    }
    if !cx.record.reads(field) {
        return TokenStream::new();
    }
    shadow_field.remove_entries(&|name| name == "skip_deserializing");

    let is_flattened = field.serde.has("flatten");
    if is_flattened {
        // It must take its keys before a flattened map does.
        shadow_field.order = Order::First;
    } else if reading == Reading::Draft {
        // In a format without keys, the draft's own fields must keep their positions.
        shadow_field.order = Order::Last;
    }

    let needs_type = if is_flattened {
        cx.record.notices_other_keys()
    } else {
        reading == Reading::Record
    };
    let mut bounds = users_bounds(cx, scope);
    let mut function = None;
    // Under `skip_deserializing`, the user has promised us no function and no `Deserialize`.
    if needs_type && !field.serde.skips(Direction::Deserialize) {
        function = reading_function(cx, scope, field, &ty, shadow_field, &mut bounds);
    }
    let dropper = Dropper {
        cx,
        field,
        ty: &ty,
        function,
    };
    let body = |input: &TokenStream| {
        let statements = match (is_flattened, reading) {
            (true, _) => dropper.take_keys(input),
            (false, Reading::Record) => dropper.skip_in_record(input),
            (false, Reading::Draft) => dropper.skip_in_draft(input),
        };
        quote! {
            #statements
            ::core::result::Result::Ok(::core::marker::PhantomData)
        }
    };
    let read = ReadFn {
        stem: "drop",
        bounds,
        body: &body,
    };
    read.attach(cx, scope, field, shadow_field)
}

/// In a tuple, serde allows a default only if all the later fields have one.
fn may_be_absent(cx: &Context<'_>, field: &Field<'_>) -> bool {
    let is_later_value = |other: &Field<'_>| other.index > field.index && other.is_value();
    field.syntax.ident.is_some() || !cx.record.has_field(&is_later_value)
}

/// The function that must read the field's type, and its bound. `None` if we can ask rustc whether
/// the type has `Deserialize`, and do without that.
fn reading_function(
    cx: &Context<'_>,
    scope: &Scope,
    field: &Field<'_>,
    ty: &TokenStream,
    shadow_field: &mut SerdeField,
    bounds: &mut Vec<TokenStream>,
) -> Option<TokenStream> {
    if let Some(function) = field.serde.function(Direction::Deserialize) {
        return Some(function_in_scope(function, scope));
    }
    // Only its `Deserialize` knows the keys of a flattened type.
    if !field.ty.is_generic() && !field.serde.has("flatten") {
        return None;
    }
    let serde = serde_path(cx);
    if field.ty.is_generic() && !field.serde.has("bound") {
        let bound = quote!(#ty: #serde::Deserialize<'de>);
        let text = bound.to_string();
        shadow_field.add_entry("bound", quote!(bound(deserialize = #text)));
        bounds.push(bound);
    }
    Some(quote!(#serde::Deserialize::deserialize))
}

/// The statements of the function that drops the field.
struct Dropper<'d> {
    cx: &'d Context<'d>,
    field: &'d Field<'d>,
    ty: &'d TokenStream,
    function: Option<TokenStream>,
}

impl Dropper<'_> {
    /// ```text
    /// if __input.is_human_readable() {
    ///     IgnoredAny::deserialize(__input)?;
    /// } else {
    ///     // A binary format may be unable to skip a value without knowing its type.
    ///     skip_value!(__input, u32, serde)?;
    /// }
    /// ```
    fn skip_in_record(&self, input: &TokenStream) -> TokenStream {
        let serde = &self.field.serde;
        let ty = self.ty;
        let skip = if let Some(function) = &self.function {
            quote!(let __dropped: #ty = #function(#input)?;)
        } else if !serde.skips(Direction::Deserialize) {
            let outcome = self.skip_by_type(input);
            quote!(#outcome?;)
        } else if serde.function(Direction::Serialize).is_none() {
            // The user asked us not to read it, so we do not insist that it is there.
            let outcome = self.skip_by_type(input);
            quote!(let _ = #outcome;)
        } else {
            return self.skip_in_draft(input);
        };
        let ignore = self.ignore(input);
        quote! {
            if #input.is_human_readable() {
                #ignore?;
            } else {
                #skip
            }
        }
    }

    /// A binary format with keys can skip the value. One without keys cannot, but then there is no
    /// value to skip, as the draft has not written one.
    fn skip_in_draft(&self, input: &TokenStream) -> TokenStream {
        let ignore = self.ignore(input);
        quote! {
            if #input.is_human_readable() {
                #ignore?;
            } else {
                let _ = #ignore;
            }
        }
    }

    /// Takes a flattened field's keys out of the document, if anything would notice them.
    fn take_keys(&self, input: &TokenStream) -> TokenStream {
        let Some(function) = &self.function else {
            return quote!(let _ = #input;);
        };
        let support = &self.cx.support;
        let serde = serde_path(self.cx);
        let ty = self.ty;
        quote! {
            let _: ::core::result::Result<#ty, _> = #function(#support::take_keys!(#input, #serde));
        }
    }

    fn skip_by_type(&self, input: &TokenStream) -> TokenStream {
        let support = &self.cx.support;
        let serde = serde_path(self.cx);
        let mut ty = self.ty.clone();
        if !self.field.ty.is_generic() {
            ty = borrowing_from_input(ty);
        }
        quote!(#support::skip_value!(#input, #ty, #serde))
    }

    fn ignore(&self, input: &TokenStream) -> TokenStream {
        let serde = serde_path(self.cx);
        quote!(<#serde::de::IgnoredAny as #serde::Deserialize<'de>>::deserialize(#input))
    }
}

/// Turns each `&'static T` in a type into `&'de T`, which can be read from any input.
fn borrowing_from_input(ty: TokenStream) -> TokenStream {
    let mut trees = trees_of(ty);
    for index in 0..trees.len() {
        match &trees[..=index] {
            [.., TokenTree::Group(group)] => {
                trees[index] = with_contents(group, borrowing_from_input(group.stream()));
            }
            [.., ampersand, quote, TokenTree::Ident(lifetime)]
                if is_punct(ampersand, '&') && is_punct(quote, '\'') && lifetime == "static" =>
            {
                trees[index] = Ident::new("de", Span::call_site()).into();
            }
            _ => {}
        }
    }
    stream_of(trees)
}
