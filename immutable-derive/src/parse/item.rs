//! Tokens to syn's tree of the struct or enum.

use proc_macro2::{Ident, TokenStream};
use syn::{
    Data, DeriveInput, Field, GenericParam, PathSegment, Type, parse_quote, visit_mut::VisitMut,
};

use super::{bare_dyn, fragments, nesting};
use crate::{
    errors::Errors,
    lang::{Node, Rename, names::start_of},
};

/// Tokens that syn can take, and that keep their meaning when a macro hands them back.
pub fn prepare(tokens: TokenStream) -> syn::Result<(TokenStream, nesting::Survey)> {
    let survey = nesting::survey(&tokens)?;
    Ok((
        if survey.has_fragments {
            fragments::open(tokens)
        } else {
            tokens
        },
        survey,
    ))
}

/// The item, with `Self` in its types and bounds spelt out, so that they can move to other items.
pub fn read(tokens: TokenStream) -> syn::Result<DeriveInput> {
    let (tokens, survey) = prepare(tokens)?;
    let mut item: DeriveInput = syn::parse2(tokens.clone())
        .or_else(|error| syn::parse2(bare_dyn::add_dyn(tokens)).map_err(|_| error))?;
    if survey.has_self {
        let mut rename = Rename::new("Self", own_path(&item, &item.ident));
        rename.visit_generics_mut(&mut item.generics);
        rename.visit_data_mut(&mut item.data);
    }
    Ok(item)
}

/// `name::<'a, T>`, with the item's parameters. It serves in types and in expressions.
pub fn own_path(item: &DeriveInput, name: &Ident) -> PathSegment {
    if item.generics.params.is_empty() {
        return name.clone().into();
    }
    let arguments = item.generics.params.iter().map(|param| match param {
        GenericParam::Lifetime(param) => quote::ToTokens::to_token_stream(&param.lifetime),
        GenericParam::Type(syn::TypeParam { ident, .. }) => quote::quote!(#ident),
        // Alone, `N` would mean a type of that name, if there is one.
        GenericParam::Const(syn::ConstParam { ident, .. }) => quote::quote!({ #ident }),
    });
    parse_quote!(#name::<#(#arguments),*>)
}

/// The fields of a struct, or of all the variants of an enum.
pub fn fields(item: &DeriveInput) -> Vec<&Field> {
    match &item.data {
        Data::Struct(data) => data.fields.iter().collect(),
        Data::Enum(data) => data
            .variants
            .iter()
            .flat_map(|variant| &variant.fields)
            .collect(),
        Data::Union(_) => Vec::new(),
    }
}

/// Reports a type on which rustc's own recursion would give out.
pub fn is_too_deep(ty: &Type, errors: &mut Errors) -> bool {
    fn depth(node: Node<'_>) -> usize {
        let mut most = 0;
        node.children(&mut |child| {
            most = most.max(depth(child) + usize::from(matches!(child, Node::Type(_))))
        });
        most
    }

    let is_too_deep = depth(Node::Type(ty)) > nesting::MAX_TYPE_DEPTH;
    if is_too_deep {
        errors.push(nesting::type_is_too_deep(start_of(ty)));
    }
    is_too_deep
}
