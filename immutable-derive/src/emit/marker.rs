//! The `Immutable` impl, and in its hidden method all that rustc is to verify about the record.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Emitter;
use crate::{
    model::Demand,
    parse::Key,
    syntax::{Attr, stream},
};

impl Emitter<'_, '_> {
    pub(super) fn marker(&self) -> TokenStream {
        let Self { record, ty, support, allows, .. } = self;
        let (krate, params) = (&record.krate, &self.generics.params);
        let (mut body, mut bounds) = (TokenStream::new(), Vec::new());
        let mut implemented = quote!(#support::Shallow);
        if let Some(deep) = &record.deep {
            implemented = quote!(#krate::Immutable);
            bounds.extend(deep.conditions.iter().map(|held| quote!(#held: #implemented)));
            bounds.extend(record.options.list(Key::Bound).iter().map(|bound| stream(bound)));
            for demand in &deep.demands {
                body.extend(match demand {
                    Demand::Whole(ty) => quote!(let _: #support::Deep<#ty>;),
                    Demand::Partial(ty) => quote!(let _: #support::Deep<#ty>;),
                });
            }
        }
        body.extend(self.read_fields());
        body.extend(self.guard());
        let clause = self.generics.clause(&bounds);
        quote! {
            #allows
            impl #params #implemented for #ty #clause {
                #[inline]
                fn __check_fields(&self) { #body }
            }
        }
    }

    /// Keeps a field whose getter goes unused from being dead code, with no `allow` for a `forbid` to refuse.
    fn read_fields(&self) -> TokenStream {
        let expects_dead = |attrs: &[Attr<'_>]| {
            let lints = attrs.iter().filter(|attr| attr.is("expect")).filter_map(Attr::list).flatten();
            !self.record.is_frozen() && lints.into_iter().any(|lint| lint.word == "dead_code" || lint.word == "unused")
        };
        if !self.record.has_methods || expects_dead(&self.record.item.attrs) {
            return TokenStream::new();
        }
        let fields = self.fields_of(quote!(self));
        let members =
            self.record.fields.iter().filter(|field| !expects_dead(&field.def.attrs)).map(|field| &field.member);
        quote!(#(let _ = #fields.#members;)*)
    }

    /// See `guard.rs` in `immutable-core`.
    fn guard(&self) -> TokenStream {
        let Self { record, support, .. } = self;
        if !record.has_invariants() {
            return TokenStream::new();
        }
        let (name, this) = (&record.name, quote!(self));
        let probe = quote_spanned!(name.span()=> #support::probe(|&#name { .. }| ()));
        let mut guard = TokenStream::new();
        if record.derives.default.is_none() && !record.vouches_for(Key::Default) {
            guard.extend(quote_spanned!(name.span()=> #support::guard_default(#this, { #probe.default_impl(#this) });));
        }
        let is_trusted = record.vouches_for(Key::Deserialize) || record.serde.has("try_from");
        if record.derives.deserialize.is_none() && !is_trusted {
            guard.extend(
                quote_spanned!(name.span()=> #support::guard_deserialize(#this, { #probe.deserialize_impl(#this) });),
            );
        }
        guard
    }
}
