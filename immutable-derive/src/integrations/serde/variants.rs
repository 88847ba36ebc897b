//! `derive(Deserialize)` on an enum: serde reads a shadow enum, and each variant is moved to ours.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, Data, Fields, Variant};

use super::{deserialize, entries, readable, reader::Reader};
use crate::{
    codegen::{context::Context, shadow::Scope},
    model::{Direction, SerdeAttrs},
};

fn serde_attribute(attrs: &[Attribute], scope: &Scope) -> TokenStream {
    let serde = SerdeAttrs::parse(attrs);
    let kept = serde.entries.iter().filter(|entry| entry.name != "into");
    entries::attribute(
        &kept
            .map(|entry| entries::moved(entry, &mut scope.rename.clone()))
            .collect::<Vec<_>>(),
        &serde,
    )
}

/// `types` gives those of the variant's fields, and then of the later ones.
fn declare(
    variant: &Variant,
    types: &mut impl Iterator<Item = TokenStream>,
    scope: &Scope,
) -> TokenStream {
    let fields = variant.fields.iter().zip(types).map(|(field, ty)| {
        let (attrs, name) = (serde_attribute(&field.attrs, scope), field.ident.iter());
        quote!(#attrs #(#name:)* #ty)
    });
    let fields = match variant.fields {
        Fields::Named(_) => quote!({ #(#fields),* }),
        Fields::Unnamed(_) => quote!((#(#fields),*)),
        Fields::Unit => TokenStream::new(),
    };
    let is_unread = SerdeAttrs::parse(&variant.attrs)
        .skips(Direction::Deserialize)
        .then(|| quote!(#[allow(dead_code)]));
    let (attrs, name) = (serde_attribute(&variant.attrs, scope), &variant.ident);
    quote!(#is_unread #attrs #name #fields)
}

pub(super) fn enum_reader(cx: &Context<'_>, scope: &Scope) -> Option<Reader> {
    let record = cx.record;
    let Data::Enum(data) = &record.item.data else {
        return None;
    };
    let (name, attrs) = (&record.name, serde_attribute(&record.item.attrs, scope));
    let (declared, clause) = (&scope.generics.declared, scope.generics.clause(&[]));
    let mut types = record
        .fields
        .iter()
        .map(|field| readable::readable_type(cx, field, Some(scope)));
    let variants: Vec<_> = data
        .variants
        .iter()
        .map(|variant| declare(variant, &mut types, scope))
        .collect();
    let aliases = readable::readable_aliases(cx, record.fields.iter(), Some(scope));
    let arms = data.variants.iter().map(|variant| {
        let members = variant.fields.members().map(ToTokens::into_token_stream);
        let locals = (0..variant.fields.len()).map(|index| format_ident!("__field{index}"));
        let (variant, fields) = (&variant.ident, quote!({ #(#members: #locals),* }));
        quote!(#name::#variant #fields => Self::#variant #fields)
    });
    let (derive, read) = deserialize::shadow_reading(cx, scope);
    Some(Reader {
        items: quote!(#aliases #derive #attrs enum #name #declared #clause { #(#variants),* }),
        bounds: deserialize::shadow_is_readable(cx, scope)
            .into_iter()
            .collect(),
        read,
        finish: quote!(match __fields { #(#arms),* }),
    })
}
