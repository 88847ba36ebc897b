//! A record's generics, in the forms that generated items need.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::GenericParam;

use super::tokens::{commas, terminated};

/// syn's `split_for_impl` is not enough, since many of our items add a parameter or a bound.
#[derive(Default)]
pub struct Generics {
    /// `<'a, T: Bound>`, to follow `impl`.
    pub params: Option<TokenStream>,
    /// `<'a, T>`, to follow a type's name.
    pub args: Option<TokenStream>,
    /// `<'a, T: Bound = Default>`, to declare a struct.
    pub declared: Option<TokenStream>,
    // The same three without their brackets, and with a comma after each parameter.
    pub param_list: TokenStream,
    pub arg_list: TokenStream,
    pub declared_list: TokenStream,
    /// Those of the user's `where` clause.
    pub predicates: Vec<TokenStream>,
}

impl Generics {
    pub fn new(generics: &syn::Generics) -> Self {
        let mut predicates = Vec::new();
        if let Some(clause) = &generics.where_clause {
            for predicate in &clause.predicates {
                predicates.push(predicate.to_token_stream());
            }
        }
        if generics.params.is_empty() {
            return Self {
                predicates,
                ..Self::default()
            };
        }

        let mut params = Vec::new();
        let mut args = Vec::new();
        let mut declared = Vec::new();
        for param in &generics.params {
            params.push(without_default(param.clone()).to_token_stream());
            declared.push(param.to_token_stream());
            args.push(match param {
                GenericParam::Lifetime(param) => param.lifetime.to_token_stream(),
                GenericParam::Type(param) => param.ident.to_token_stream(),
                // Without braces, `N` would mean a type of that name, if there is one.
                GenericParam::Const(syn::ConstParam { ident, .. }) => quote!({ #ident }),
            });
        }
        let param_list = terminated(&params);
        let arg_list = terminated(&args);
        let declared_list = terminated(&declared);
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

    /// The user's `where` clause, with `more` added.
    pub fn clause(&self, more: &[TokenStream]) -> Option<TokenStream> {
        let mut predicates = self.predicates.clone();
        predicates.extend_from_slice(more);
        clause(&predicates)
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

/// `where a, b`, unless there are no predicates.
pub fn clause(predicates: &[TokenStream]) -> Option<TokenStream> {
    if predicates.is_empty() {
        return None;
    }
    let predicates = commas(predicates);
    Some(quote!(where #predicates))
}
