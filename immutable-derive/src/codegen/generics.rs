//! Generics, in the forms that an item with more parameters or bounds needs.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::GenericParam;

#[derive(Default)]
pub struct Generics {
    /// `<'a, T: Bound>`.
    pub params: Option<TokenStream>,
    /// `<'a, T>`.
    pub args: Option<TokenStream>,
    /// `<'a, T: Bound = Default>`.
    pub declared: Option<TokenStream>,
    /// The same three without their brackets, and with a comma after each parameter.
    pub param_list: TokenStream,
    pub arg_list: TokenStream,
    pub declared_list: TokenStream,
    pub predicates: Vec<TokenStream>,
}

impl Generics {
    pub fn new(generics: &syn::Generics) -> Self {
        let predicates = generics
            .where_clause
            .iter()
            .flat_map(|clause| &clause.predicates);
        let predicates = predicates.map(ToTokens::to_token_stream).collect();
        if generics.params.is_empty() {
            return Self {
                predicates,
                ..Self::default()
            };
        }
        let params = generics.params.iter().cloned().map(without_default);
        let args = generics.params.iter().map(|param| match param {
            GenericParam::Lifetime(param) => param.lifetime.to_token_stream(),
            GenericParam::Type(param) => param.ident.to_token_stream(),
            // Alone, `N` would mean a type of that name, if there is one.
            GenericParam::Const(syn::ConstParam { ident, .. }) => quote!({ #ident }),
        });
        let declared = generics.params.iter();
        let param_list = quote!(#(#params,)*);
        let arg_list = quote!(#(#args,)*);
        let declared_list = quote!(#(#declared,)*);
        Self {
            params: Some(quote!(<#param_list>)),
            args: Some(quote!(<#arg_list>)),
            declared: Some(quote!(<#declared_list>)),
            param_list,
            arg_list,
            declared_list,
            predicates,
        }
    }

    /// The item's own `where` clause, with `more` added.
    pub fn clause(&self, more: &[TokenStream]) -> Option<TokenStream> {
        clause(&[&self.predicates[..], more].concat())
    }
}

pub fn without_default(mut param: GenericParam) -> GenericParam {
    match &mut param {
        GenericParam::Type(param) => param.default = None,
        GenericParam::Const(param) => param.default = None,
        GenericParam::Lifetime(_) => {}
    }
    param
}

pub fn clause(predicates: &[TokenStream]) -> Option<TokenStream> {
    (!predicates.is_empty()).then(|| quote!(where #(#predicates),*))
}
