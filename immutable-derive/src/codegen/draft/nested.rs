//! `nested`, and the hidden impls by which a record with a draft can be the inner one.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use crate::{
    codegen::{
        checks::calls::{default_of, helper},
        context::Emitter,
    },
    lang::names::{generated, respanned},
    model::Field,
};

impl Emitter<'_, '_> {
    /// `<Type as Trait>`, at the type. `demand` is that of its gate.
    pub fn as_support(&self, field: &Field<'_>, demand: &str, name: &TokenStream) -> TokenStream {
        let span = generated(field.ty.span());
        let support = self.support_at(span);
        let ty = self.gated_field(field, demand);
        let name = respanned(name, |own| own.located_at(span));
        quote_spanned!(span=> <#ty as #support::#name>)
    }

    pub(super) fn type_in_draft(&self, field: &Field<'_>) -> TokenStream {
        if !field.is_nested {
            return field.ty.to_token_stream();
        }
        let thaw = self.as_support(field, "has_draft", &quote!(Thaw));
        quote_spanned!(generated(field.ty.span())=> #thaw::Draft)
    }

    /// The field's value as the draft has it.
    pub(super) fn thaw(&self, field: &Field<'_>, value: TokenStream) -> TokenStream {
        if !field.is_nested {
            return value;
        }
        let thaw = self.as_support(field, "has_draft", &quote!(Thaw));
        quote_spanned!(generated(field.ty.span())=> #thaw::__thaw(#value))
    }

    /// Where the field's inner records are, for their errors.
    pub fn trail(&self, field: &Field<'_>) -> TokenStream {
        let support = &self.support;
        let label = self.label(Some(field), None);
        if self.record.own_error.is_some() {
            quote!(#support::Trail::Unmarked)
        } else {
            quote!(#support::Trail::Field(#label))
        }
    }

    /// A statement that puts the frozen `draft` in the field's local.
    pub(super) fn freeze_inner(&self, field: &Field<'_>, draft: &TokenStream) -> TokenStream {
        let (error, local) = (&self.error, &field.local);
        let (freeze, trail) = (
            self.as_support(field, "has_draft", &quote!(Freeze<#error>)),
            self.trail(field),
        );
        quote_spanned!(generated(field.ty.span())=> let #local = #freeze::__freeze(#draft, #trail)?;)
    }

    /// `__absent_draft_n`, for serde to fill a draft with.
    pub(super) fn default_drafts(&self) -> TokenStream {
        let function = |field: &Field<'_>| {
            let (name, ty) = (helper("absent_draft", field), self.type_in_draft(field));
            let value = self.thaw(field, default_of(self.record, field, &quote!(Self)));
            quote!(fn #name() -> #ty { #value })
        };
        self.record
            .values()
            .filter(|field| field.is_nested && field.has_free_default())
            .map(function)
            .collect()
    }

    /// None where `freeze` is less visible than the record, since an outer record's would be a side door.
    pub(super) fn nesting_impls(&self) -> Option<TokenStream> {
        let Self {
            record,
            support,
            inline,
            ..
        } = self;
        let methods = record
            .draft_methods()
            .filter(|methods| !record.vis.exceeds(&methods.freeze.vis))?;
        let bounds: Vec<_> = self
            .ownership_bound()
            .into_iter()
            .chain(self.sized_bounds())
            .collect();
        let (draft, into_draft, freeze) = (
            self.draft_type(),
            methods.into_draft.ident(),
            methods.freeze.ident(),
        );
        let items = quote! {
            type Draft = #draft;

            #inline
            fn __thaw(self) -> Self::Draft { Self::#into_draft(self) }
        };
        let thaw = self.trait_impl(&quote!(#support::Thaw), &bounds, &items);
        let outcome = self.inner_outcome_of(&quote!(<#draft>::#freeze(__draft)), record.can_fail);
        let items = quote! {
            #inline
            fn __freeze(__draft: Self::Draft, __trail: #support::Trail<'_>) -> ::core::result::Result<Self, __Outer> { #outcome }
        };
        let freeze =
            self.impl_for_outer(&quote!(#support::Freeze), record.can_fail, bounds, &items);
        Some(quote!(#[doc(hidden)] #thaw #freeze))
    }

    /// What `call` gives, as a `Result` with the error `__Outer`, placed by `__trail`.
    pub fn inner_outcome_of(&self, call: &TokenStream, can_fail: bool) -> TokenStream {
        match self.record.own_error {
            _ if !can_fail => quote!(::core::result::Result::Ok(#call)),
            Some(_) => quote!(#call.map_err(::core::convert::From::from)),
            None => quote!(__trail.mark(#call)),
        }
    }

    /// An impl of `path<__Outer>`, for each error that this record's converts to.
    pub fn impl_for_outer(
        &self,
        path: &TokenStream,
        can_fail: bool,
        mut bounds: Vec<TokenStream>,
        items: &TokenStream,
    ) -> TokenStream {
        let Self {
            ty, allows, error, ..
        } = self;
        bounds.extend(can_fail.then(|| quote!(__Outer: ::core::convert::From<#error>)));
        let params = &self.generics.param_list;
        let clause = self.generics.clause(&bounds);
        quote! {
            #allows
            #[doc(hidden)]
            impl<#params __Outer> #path<__Outer> for #ty #clause { #items }
        }
    }
}
