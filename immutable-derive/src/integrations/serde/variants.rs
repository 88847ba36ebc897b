//! `derive(Deserialize)` on an enum: serde reads a shadow enum, and we move each variant to ours.
//!
//! An enum has no checks. It takes this path so that the report can look inside its variants.
//!
//! ```text
//! #[derive(Deserialize)]
//! enum Shape { Dot, Circle { radius: f32 } }
//!
//! match Shape::deserialize(__input)? {
//!     Shape::Dot {} => Self::Dot {},
//!     Shape::Circle { radius: __field0 } => Self::Circle { radius: __field0 },
//! }
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Fields, Index};

use super::{
    deserialize::{Reader, derive_attribute, read_shadow, shadow_is_readable},
    entries, readable,
};
use crate::{
    codegen::{
        context::Context,
        locals::FIELDS,
        shadow::Scope,
        tokens::{commas, concat},
    },
    model::{Direction, SerdeAttrs, Variant},
};

pub(super) fn reader(cx: &Context<'_>, scope: &Scope, variants: &[Variant<'_>]) -> Reader {
    let record = cx.record;
    let mut items = Vec::new();
    for field in &record.fields {
        items.push(readable::aliases(cx, field, Some(scope)));
    }
    let mut declared = Vec::new();
    let mut arms = Vec::new();
    for variant in variants {
        declared.push(declare(cx, scope, variant));
        arms.push(match_arm(cx, variant));
    }
    let declared = commas(&declared);
    let arms = commas(&arms);

    let derive = derive_attribute(cx);
    let attrs = serde_attribute(&record.serde, scope);
    let name = &record.name;
    let params = &scope.generics.declared;
    let clause = scope.generics.clause(&[]);
    items.push(quote! {
        #derive
        #attrs
        enum #name #params #clause {
            #declared
        }
    });
    let mut bounds = Vec::new();
    if let Some(bound) = shadow_is_readable(cx, scope) {
        bounds.push(bound);
    }
    Reader {
        items: concat(items),
        bounds,
        read: read_shadow(cx, scope),
        finish: quote!(match #FIELDS { #arms }),
    }
}

fn declare(cx: &Context<'_>, scope: &Scope, variant: &Variant<'_>) -> TokenStream {
    let mut fields = Vec::new();
    for field in cx.record.fields_of(variant) {
        let attrs = serde_attribute(&field.serde, scope);
        let ty = readable::readable_type(cx, field, Some(scope));
        fields.push(match &field.syntax.ident {
            Some(name) => quote!(#attrs #name: #ty),
            None => quote!(#attrs #ty),
        });
    }
    let fields = commas(&fields);
    let fields = match variant.syntax.fields {
        Fields::Named(_) => quote!({ #fields }),
        Fields::Unnamed(_) => quote!((#fields)),
        Fields::Unit => TokenStream::new(),
    };
    let is_never_made = variant.serde.skips(Direction::Deserialize);
    let allow = is_never_made.then_some(quote!(#[allow(dead_code)]));
    let attrs = serde_attribute(&variant.serde, scope);
    let name = &variant.syntax.ident;
    quote!(#allow #attrs #name #fields)
}

/// Braces work for a variant of any shape, as in `Pair { 0: a, 1: b }`.
fn match_arm(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let mut fields = Vec::new();
    for field in cx.record.fields_of(variant) {
        let position = field.index - variant.fields.start;
        let local = Ident::new(&format!("__field{position}"), Span::call_site());
        let mut index = Index::from(position);
        index.span = field.span;
        fields.push(match &field.syntax.ident {
            Some(name) => quote!(#name: #local),
            None => quote!(#index: #local),
        });
    }
    let fields = commas(&fields);
    let shadow = &cx.record.name;
    let name = &variant.syntax.ident;
    quote!(#shadow::#name { #fields } => Self::#name { #fields })
}

fn serde_attribute(serde: &SerdeAttrs, scope: &Scope) -> TokenStream {
    let mut rename = scope.rename.clone();
    let mut kept = Vec::new();
    for entry in &serde.entries {
        // That one is only about `Serialize`, and names a conversion from the real enum.
        if entry.name != "into" {
            kept.push(entries::moved(entry, &mut rename));
        }
    }
    entries::attribute(&kept, serde)
}
