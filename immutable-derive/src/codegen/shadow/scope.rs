//! The block in which the shadow has the record's name, and the record is `__Record`.
//!
//! serde puts a struct's name in its messages, and `rename` does not reach them all.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{GenericParam, Type, WherePredicate, visit_mut::VisitMut};

use crate::{
    codegen::{
        context::Context,
        generics::{Generics, without_default},
    },
    lang::{Rename, names::generated, params},
    model::{Record, Trait},
};

pub struct Scope {
    pub rename: Rename,
    /// The record's generics, in the names that hold here.
    pub generics: Generics,
    /// A path to the record's type.
    pub record: TokenStream,
    /// A path to the shadow's.
    pub shadow: TokenStream,
}

impl Scope {
    pub fn new(record: &Record<'_>) -> Self {
        let alias = Ident::new("__Record", record.name.span());
        // serde has taken `'de`.
        let mut rename =
            Rename::new(&record.label, alias.clone().into()).and_lifetime("de", "__own_de");
        let mut this = record.path_as(&alias);
        let mut shadow = record.path_as(&record.name);
        let mut generics = record.item.generics.clone();
        rename.visit_path_segment_mut(&mut this);
        rename.visit_path_segment_mut(&mut shadow);
        rename.visit_generics_mut(&mut generics);
        Self {
            generics: Generics::new(&generics),
            record: this.to_token_stream(),
            shadow: shadow.into_token_stream(),
            rename: rename.and("Self", this),
        }
    }

    pub fn ty(&self, ty: &Type) -> Type {
        let mut ty = ty.clone();
        self.rename.clone().visit_type_mut(&mut ty);
        ty
    }

    /// Generated code that has the user's types in it.
    pub fn code(&self, code: TokenStream) -> TokenStream {
        self.rename.tokens(code)
    }

    pub fn all(&self, code: Vec<TokenStream>) -> Vec<TokenStream> {
        code.into_iter().map(|code| self.code(code)).collect()
    }

    /// A predicate of the user's `bound`, in which `'de` is serde's.
    pub fn bound(&self, mut predicate: WherePredicate) -> WherePredicate {
        self.rename
            .types_alone()
            .visit_where_predicate_mut(&mut predicate);
        predicate
    }
}

/// An alias, unlike a `use`, is not at odds with a glob import of the record's name.
pub fn in_scope(cx: &Context<'_>, items: &TokenStream) -> TokenStream {
    let Context {
        record, ty, allows, ..
    } = cx;
    let generics = &record.item.generics;
    // An alias takes no bounds, without which a default such as `I::Item` has no meaning.
    let defaults = generics
        .type_params()
        .filter_map(|param| param.default.as_ref());
    let keeps_defaults = defaults.map(|(_, ty)| ty).all(|ty| {
        matches!(ty, Type::Path(ty) if ty.path.get_ident().is_some())
            || params::used(ty, generics).is_empty()
    });
    let params = generics.params.iter().cloned().map(|mut param| {
        match &mut param {
            GenericParam::Type(param) => param.bounds.clear(),
            GenericParam::Lifetime(param) => param.bounds.clear(),
            GenericParam::Const(_) => {}
        }
        if keeps_defaults {
            param
        } else {
            without_default(param)
        }
    });
    let alias = Ident::new("__Record", record.name.span());
    quote! {
        #allows
        const _: () = {
            type #alias<#(#params),*> = #ty;

            const _: () = {
                #items
            };
        };
    }
}

/// The user's serde.
pub fn serde_path(cx: &Context<'_>) -> TokenStream {
    let record = cx.record;
    let own = record
        .serde
        .get("crate")
        .and_then(|entry| entry.string()?.parse_with(syn::Path::parse_mod_style).ok());
    let asked = record
        .derives
        .span(Trait::Deserialize)
        .unwrap_or_else(|| record.name.span());
    own.map_or_else(
        || quote_spanned!(generated(asked)=> ::serde),
        ToTokens::into_token_stream,
    )
}
