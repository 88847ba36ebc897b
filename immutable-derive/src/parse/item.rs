//! Turns tokens into syn's tree of the struct or enum.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{
    Data, DeriveInput, Field, GenericParam, PathSegment, Type, parse_quote, visit_mut::VisitMut,
};

use super::{
    bare_dyn, fragments,
    nesting::{self, TokenScan},
};
use crate::{
    errors::Errors,
    lang::{Node, Rename, names::start_of},
};

/// Makes tokens safe for syn to parse, and for a macro to return without changing their meaning.
pub fn prepare(tokens: TokenStream) -> syn::Result<(TokenStream, TokenScan)> {
    let scan = nesting::scan(&tokens)?;
    if scan.has_fragments {
        return Ok((fragments::open(tokens), scan));
    }
    Ok((tokens, scan))
}

/// Parses the item. `Self` in its types and bounds is replaced by its name, so that they can be
/// copied to other items.
pub fn read(tokens: TokenStream) -> syn::Result<DeriveInput> {
    let (tokens, scan) = prepare(tokens)?;
    let mut item: DeriveInput = match syn::parse2(tokens.clone()) {
        Ok(item) => item,
        Err(first_error) => match syn::parse2(bare_dyn::add_dyn(tokens)) {
            Ok(item) => item,
            Err(_) => return Err(first_error),
        },
    };
    if scan.has_self {
        let mut rename = Rename::new("Self", own_path(&item, &item.ident));
        rename.visit_generics_mut(&mut item.generics);
        rename.visit_data_mut(&mut item.data);
    }
    Ok(item)
}

/// `name::<'a, T>`, with the item's parameters. It is valid both in types and in expressions.
pub fn own_path(item: &DeriveInput, name: &Ident) -> PathSegment {
    if item.generics.params.is_empty() {
        return name.clone().into();
    }
    let mut arguments = Vec::new();
    for param in &item.generics.params {
        arguments.push(match param {
            GenericParam::Lifetime(param) => param.lifetime.to_token_stream(),
            GenericParam::Type(param) => param.ident.to_token_stream(),
            // Without the braces, `N` would mean a type of that name, if there is one.
            GenericParam::Const(syn::ConstParam { ident, .. }) => quote!({ #ident }),
        });
    }
    parse_quote!(#name::<#(#arguments),*>)
}

/// The fields of a struct, or of all the variants of an enum.
pub fn fields(item: &DeriveInput) -> Vec<&Field> {
    let mut fields = Vec::new();
    match &item.data {
        Data::Struct(data) => {
            for field in &data.fields {
                fields.push(field);
            }
        }
        Data::Enum(data) => {
            for variant in &data.variants {
                for field in &variant.fields {
                    fields.push(field);
                }
            }
        }
        Data::Union(_) => {}
    }
    fields
}

/// Reports a type that is nested so deeply that rustc would reach its recursion limit.
pub fn is_too_deep(ty: &Type, errors: &mut Errors) -> bool {
    let is_too_deep = type_depth(Node::Type(ty)) > nesting::MAX_TYPE_DEPTH;
    if is_too_deep {
        errors.push(nesting::type_is_too_deep(start_of(ty)));
    }
    is_too_deep
}

/// The number of levels of types inside `node`.
fn type_depth(node: Node<'_>) -> usize {
    let mut deepest = 0;
    node.children(&mut |child| {
        let own_level = usize::from(matches!(child, Node::Type(_)));
        deepest = deepest.max(own_level + type_depth(child));
    });
    deepest
}
