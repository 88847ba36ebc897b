//! `derive(Deserialize)` on an enum: serde reads a twin enum, and each variant is moved to ours.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, Data, Fields, Variant};

use super::{entries, reader::Reader};
use crate::{
    emit::{emitter::Emitter, twin::Scope},
    model::{Direction, SerdeAttrs},
};

fn serde_attribute(attrs: &[Attribute], scope: &Scope) -> TokenStream {
    let serde = SerdeAttrs::parse(attrs);
    let kept = serde.entries.iter().filter(|entry| entry.name != "into");
    entries::attribute(&kept.map(|entry| entries::moved(entry, &mut scope.rename.clone())).collect::<Vec<_>>(), &serde)
}

fn declare(variant: &Variant, scope: &Scope) -> TokenStream {
    let fields = variant.fields.iter().map(|field| {
        let (attrs, name, ty) = (serde_attribute(&field.attrs, scope), field.ident.iter(), scope.ty(&field.ty));
        quote!(#attrs #(#name:)* #ty)
    });
    let fields = match variant.fields {
        Fields::Named(_) => quote!({ #(#fields),* }),
        Fields::Unnamed(_) => quote!((#(#fields),*)),
        Fields::Unit => TokenStream::new(),
    };
    let is_unread =
        SerdeAttrs::parse(&variant.attrs).skips(Direction::Deserialize).then(|| quote!(#[allow(dead_code)]));
    let (attrs, name) = (serde_attribute(&variant.attrs, scope), &variant.ident);
    quote!(#is_unread #attrs #name #fields)
}

impl Emitter<'_, '_> {
    pub(super) fn enum_reader(&self, scope: &Scope) -> Option<Reader> {
        let record = self.record;
        let Data::Enum(data) = &record.item.data else { return None };
        let (name, attrs) = (&record.name, serde_attribute(&record.item.attrs, scope));
        let (declared, clause) = (&scope.generics.declared, scope.generics.clause(&[]));
        let variants = data.variants.iter().map(|variant| declare(variant, scope));
        let arms = data.variants.iter().map(|variant| {
            let members = variant.fields.members().map(ToTokens::into_token_stream);
            let locals = (0..variant.fields.len()).map(|index| format_ident!("__field{index}"));
            let (variant, fields) = (&variant.ident, quote!({ #(#members: #locals),* }));
            quote!(#name::#variant #fields => Self::#variant #fields)
        });
        let (derive, read) = self.twin_reading(scope);
        Some(Reader {
            items: quote!(#derive #attrs enum #name #declared #clause { #(#variants),* }),
            bounds: self.twin_is_readable(scope).into_iter().collect(),
            read,
            finish: quote!(match __fields { #(#arms),* }),
        })
    }
}
