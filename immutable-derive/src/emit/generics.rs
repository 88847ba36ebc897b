//! The record's generics, in the forms that an impl needs.

use proc_macro2::TokenStream;
use quote::quote;

use crate::syntax::{self, stream};

#[derive(Default)]
pub struct Generics {
    /// `<'a, T: Bound>`, or nothing.
    pub params: TokenStream,
    /// `<'a, T>`, or nothing.
    pub args: TokenStream,
    /// `'a, T: Bound,`
    pub param_list: TokenStream,
    /// `'a, T,`
    pub arg_list: TokenStream,
    /// `'a, T: Bound = Default,`
    pub declared_list: TokenStream,
    predicates: Vec<TokenStream>,
}

impl Generics {
    pub fn new(generics: &syntax::Generics<'_>) -> Self {
        let predicates = generics.predicates.iter().map(|predicate| stream(predicate)).collect();
        if generics.params.is_empty() {
            return Self { predicates, ..Self::default() };
        }
        let params = generics.params.iter().map(|param| stream(param.bounded));
        let args = generics.params.iter().map(|param| stream(param.name));
        let declared = generics.params.iter().map(|param| stream(param.whole));
        let (param_list, arg_list) = (quote!(#(#params,)*), quote!(#(#args,)*));
        Self {
            params: quote!(<#param_list>),
            args: quote!(<#arg_list>),
            param_list,
            arg_list,
            declared_list: quote!(#(#declared,)*),
            predicates,
        }
    }

    /// The record's `where` clause, with `more` added.
    pub fn clause(&self, more: &[TokenStream]) -> TokenStream {
        clause(&[&self.predicates[..], more].concat())
    }
}

pub fn clause(predicates: &[TokenStream]) -> TokenStream {
    if predicates.is_empty() { TokenStream::new() } else { quote!(where #(#predicates,)*) }
}
