//! The draft's `Deserialize`, where serde's derive on the draft would disagree with the record.
//!
//! `Record::reads_draft_by_hand` says when that is. serde then reads a shadow struct, as it does
//! for the record, and we fill in the absent fields.
//!
//! ```text
//! #[derive(Deserialize)]
//! struct LimitsDraft {
//!     #[serde(default = "__Given::absent")]
//!     depth: __Given<u8>,
//! }
//!
//! impl<'de> Deserialize<'de> for __Draft {
//!     fn deserialize<__D: Deserializer<'de>>(__input: __D) -> Result<Self, __D::Error> {
//!         let __fields = LimitsDraft::deserialize(__input)?;
//!         let __base = __Record::into_draft(Default::default());
//!         Ok(Self { depth: __fields.depth.0.unwrap_or(__base.depth) })
//!     }
//! }
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{
    computed,
    computed::Reading,
    deferred,
    deserialize::{read_shadow, shadow_is_readable, skip},
    deserialize_fn,
    fields::{
        Fill, SerdeField, function_in_scope, inferred_bounds, serde_field, serde_shadow,
        shadow_bounds, users_bounds,
    },
    serde_path,
};
use crate::{
    codegen::{
        bounds, construct,
        construct::Site,
        context::Context,
        draft,
        draft::{default, nested},
        locals::FIELDS,
        shadow,
        shadow::{DRAFT_ALIAS, Scope},
        storage,
        tokens::concat,
    },
    model::{ContainerDefault, Direction, Draft, Field, MissingKey, Trait},
};

pub fn deserialize_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    if !record.reads_draft_by_hand() {
        return None;
    }
    let draft = record.draft.as_ref()?;
    let scope = &Scope::for_draft(record, &draft.name);
    let reader = DraftReader { cx, draft, scope };

    let mut items = vec![deferred::given_type(cx)];
    let mut fields = Vec::new();
    for field in &record.fields {
        let mut shadow_field = serde_field(cx, field, scope);
        items.push(reader.adapt(field, &mut shadow_field));
        fields.push(shadow_field);
    }
    let derive = draft.path(Trait::Deserialize)?;
    let left_out = ["default", "from", "try_from", "into", "remote"];
    items.push(serde_shadow(
        cx,
        scope,
        &quote!(#[derive(#derive)]),
        &left_out,
        &fields,
    ));
    items.push(reader.implementation());

    let alias = shadow::type_alias(cx, &quote!(#DRAFT_ALIAS), &draft::draft_type(cx)?);
    let block = shadow::in_scope(cx, &concat(items));
    let allows = &cx.allows;
    Some(quote! {
        #allows
        const _: () = {
            #alias
            #block
        };
    })
}

struct DraftReader<'r> {
    cx: &'r Context<'r>,
    draft: &'r Draft<'r>,
    scope: &'r Scope,
}

impl DraftReader<'_> {
    fn missing_key(&self, field: &Field<'_>) -> MissingKey {
        self.cx.record.missing_key_in_draft(self.draft, field)
    }

    /// Turns a field of the record's shadow struct into a field of the draft's. Returns any helper
    /// item that the field needs.
    fn adapt(&self, field: &Field<'_>, shadow_field: &mut SerdeField) -> TokenStream {
        let Self { cx, scope, .. } = *self;
        if field.is_computed() && cx.record.draft_must_drop_computed_keys() {
            return computed::read_and_drop(cx, scope, Reading::Draft, field, shadow_field);
        }
        if field.is_computed() || field.serde.skips(Direction::Deserialize) {
            skip(cx, shadow_field);
            return TokenStream::new();
        }
        shadow_field.ty = scope.code(nested::type_in_draft(cx, field));
        shadow_field.default = None;
        if matches!(self.missing_key(field), MissingKey::Error) {
            return TokenStream::new();
        }
        if !field.is_value() {
            shadow_field.default = Some(Fill::Trait);
            return TokenStream::new();
        }
        deferred::defer(cx, scope, field, shadow_field)
    }

    fn implementation(&self) -> TokenStream {
        let Self { cx, scope, .. } = *self;
        let mut statements = vec![read_shadow(cx, scope)];
        if cx.record.default.is_some() {
            statements.push(construct::declare_defaults(cx, &scope.record));
        }
        statements.push(self.container_default().unwrap_or_default());
        let literal = draft::literal(cx, &quote!(Self), &|field| self.value_of(field));
        statements.push(quote!(::core::result::Result::Ok(#literal)));

        let serde = serde_path(cx);
        let params = &scope.generics.param_list;
        let args = &scope.generics.args;
        let clause = scope.generics.clause(&self.bounds());
        let function = deserialize_fn(cx, &concat(statements));
        quote! {
            #[automatically_derived]
            impl<'de, #params> #serde::Deserialize<'de> for #DRAFT_ALIAS #args #clause {
                #function
            }
        }
    }

    fn uses_container_default(&self) -> bool {
        self.cx.record.has_field(&|field| {
            field.is_value() && matches!(self.missing_key(field), MissingKey::FromContainer)
        })
    }

    /// The statement that puts the draft of the struct's `#[serde(default)]` in `__base`.
    fn container_default(&self) -> Option<TokenStream> {
        let ContainerDefault::Record(function, _) = &self.cx.record.container_default else {
            return None;
        };
        if !self.uses_container_default() {
            return None;
        }
        let function = match function {
            Some(function) => function_in_scope(function.clone(), self.scope),
            None => quote!(::core::default::Default::default),
        };
        let record = &self.scope.record;
        let into_draft = self.draft.methods.as_ref()?.into_draft.ident();
        Some(quote!(let __base = #record::#into_draft(#function());))
    }

    fn value_of(&self, field: &Field<'_>) -> TokenStream {
        let Self { cx, scope, .. } = *self;
        if let Some(filler) = construct::filler(field) {
            return filler;
        }
        let fallback = match self.missing_key(field) {
            MissingKey::Error => return storage::moved(&quote!(#FIELDS), field),
            MissingKey::FromContainer => {
                let member = &field.draft_member;
                quote!(__base.#member)
            }
            MissingKey::Function(function) => scope.code(nested::result_as_draft(
                cx,
                field,
                &function.to_token_stream(),
            )),
            MissingKey::OwnDefault | MissingKey::TypeDefault => {
                scope.code(default::value_of(cx, &Site::within(), field))
            }
        };
        if field.serde.skips(Direction::Deserialize) {
            fallback
        } else {
            deferred::value_or(field, &fallback)
        }
    }

    fn bounds(&self) -> Vec<TokenStream> {
        let Self { cx, scope, .. } = *self;
        let mut own = Vec::new();
        if self.uses_container_default() {
            own = bounds::for_owning(cx);
            if cx.record.is_generic() && cx.record.serde.has_bare_default() {
                let record = &cx.ty;
                own.push(quote!(#record: ::core::default::Default));
            }
        }
        for field in cx.record.values() {
            let takes_default = matches!(
                self.missing_key(field),
                MissingKey::OwnDefault | MissingKey::TypeDefault
            );
            if takes_default && let Some(bound) = default::bound_of(cx, field) {
                own.push(bound);
            }
        }
        let mut bounds = scope.all(nested::bounds(cx, own));
        bounds.append(&mut shadow_bounds(cx, scope));
        bounds.append(&mut users_bounds(cx, scope));
        bounds.append(&mut inferred_bounds(cx, scope));
        if let Some(bound) = shadow_is_readable(cx, scope) {
            bounds.push(bound);
        }
        bounds
    }
}
