//! The block in which the record's name means its shadow, and the record is `__Record`.
//!
//! The user's types and expressions that go in there must be rewritten to match. [`Scope`] does so.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericParam, Type, WherePredicate, visit_mut::VisitMut};

use crate::{
    codegen::{
        context::Context,
        generics::{Generics, without_default},
        locals::Local,
        tokens::commas,
    },
    lang::{Rename, names::label, params},
    model::Record,
};

pub const DRAFT_ALIAS: Local = Local("__Draft");

pub struct Scope {
    /// Turns the record's name and `Self` into `__Record`.
    pub rename: Rename,
    /// The record's generics, as they are written here.
    pub generics: Generics,
    /// A path to the record's type.
    pub record: TokenStream,
    /// A path to the shadow's type.
    pub shadow: TokenStream,
    pub shadow_name: Ident,
}

impl Scope {
    pub fn new(record: &Record<'_>) -> Self {
        Self::with_shadow_named(record, &record.name)
    }

    /// For a shadow of the draft. The real draft is then [`DRAFT_ALIAS`], which the caller
    /// declares.
    pub fn for_draft(record: &Record<'_>, draft: &Ident) -> Self {
        let mut scope = Self::with_shadow_named(record, draft);
        let alias = DRAFT_ALIAS.at(draft.span());
        scope.rename = scope.rename.and(&label(draft), alias.into());
        scope
    }

    fn with_shadow_named(record: &Record<'_>, name: &Ident) -> Self {
        let alias = alias(record);
        // serde's derive declares `'de` itself.
        let mut rename =
            Rename::new(&record.label, alias.clone().into()).and_lifetime("de", "__own_de");
        let mut this = record.path_as(&alias);
        let mut shadow = record.path_as(name);
        let mut generics = record.item.generics.clone();
        rename.visit_path_segment_mut(&mut this);
        rename.visit_path_segment_mut(&mut shadow);
        rename.visit_generics_mut(&mut generics);
        Self {
            generics: Generics::new(&generics),
            record: this.to_token_stream(),
            shadow: shadow.to_token_stream(),
            shadow_name: name.clone(),
            rename: rename.and("Self", this),
        }
    }

    /// A type of the user's, as it is written here.
    pub fn ty(&self, ty: &Type) -> Type {
        let mut ty = ty.clone();
        self.rename.clone().visit_type_mut(&mut ty);
        ty
    }

    /// The same for any tokens that may name the user's types.
    pub fn code(&self, code: TokenStream) -> TokenStream {
        self.rename.tokens(code)
    }

    pub fn all(&self, pieces: Vec<TokenStream>) -> Vec<TokenStream> {
        let mut renamed = Vec::new();
        for piece in pieces {
            renamed.push(self.code(piece));
        }
        renamed
    }

    /// The same for a predicate of `#[serde(bound = "..")]`, in which `'de` is serde's.
    pub fn bound(&self, mut predicate: WherePredicate) -> WherePredicate {
        let mut rename = self.rename.types_alone();
        rename.visit_where_predicate_mut(&mut predicate);
        predicate
    }
}

fn alias(record: &Record<'_>) -> Ident {
    Ident::new("__Record", record.name.span())
}

/// Puts `items` in the block.
///
/// `__Record` is a type alias, since a `use` would clash with a glob import of the record's name.
pub fn in_scope(cx: &Context<'_>, items: &TokenStream) -> TokenStream {
    let Context { ty, allows, .. } = cx;
    let alias = type_alias(cx, &alias(cx.record).to_token_stream(), ty);
    quote! {
        #allows
        const _: () = {
            #alias
            const _: () = {
                #items
            };
        };
    }
}

/// `type Name<T> = ty;`, with the record's parameters.
pub fn type_alias(cx: &Context<'_>, name: &TokenStream, ty: &TokenStream) -> TokenStream {
    let params = alias_params(&cx.record.item.generics);
    quote!(type #name<#params> = #ty;)
}

/// The parameters without their bounds, which an alias does not take.
pub fn alias_params(generics: &syn::Generics) -> TokenStream {
    // Without bounds, a default such as `I::Item` has no meaning.
    let mut keeps_defaults = true;
    for param in generics.type_params() {
        if let Some((_, default)) = &param.default {
            let is_one_name = matches!(default, Type::Path(ty) if ty.path.get_ident().is_some());
            keeps_defaults &= is_one_name || params::used(default, generics).is_empty();
        }
    }
    let mut params = Vec::new();
    for param in &generics.params {
        let mut param = param.clone();
        match &mut param {
            GenericParam::Type(param) => param.bounds.clear(),
            GenericParam::Lifetime(param) => param.bounds.clear(),
            GenericParam::Const(_) => {}
        }
        if !keeps_defaults {
            param = without_default(param);
        }
        params.push(param.to_token_stream());
    }
    commas(&params)
}
