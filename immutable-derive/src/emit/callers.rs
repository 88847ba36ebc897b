//! Hidden items that exist only so that a caller's mistake gets our words. See `callers.rs` in `immutable-core`.
//!
//! Each costs every record some compile time, so there is none for a single field.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Fields;

use super::emitter::Emitter;

impl Emitter<'_, '_> {
    /// A method of the user's with one of these names is found first, since ours never applies.
    pub fn method_stubs(&self) -> TokenStream {
        let Self { record, ty, support, allows, .. } = self;
        let (vis, params) = (&record.vis, &self.generics.params);
        let stub = |missing: TokenStream, method: TokenStream| {
            let clause = self.generics.clause(&[quote!(for<'__never> Self: #support::callers::#missing)]);
            quote!(#allows #[doc(hidden)] impl #params #ty #clause { #vis fn #method {} })
        };
        let builder = record.builder.is_none().then(|| stub(quote!(Builder), quote!(builder())));
        let edit = record.draft_methods().is_none().then(|| stub(quote!(Draft), quote!(edit(&self))));
        let validate = record.can_fail.then(|| stub(quote!(Validate), quote!(validate(&self))));
        quote!(#builder #edit #validate)
    }

    /// A frozen tuple struct has no function of its name. Ours comes by a glob, so that one of the user's can take its place.
    pub fn constructor_stub(&self) -> Option<TokenStream> {
        let Self { record, support, .. } = self;
        // A path of the user's to this library may not hold inside a module.
        if !record.is_frozen() || !matches!(record.shape(), Fields::Unnamed(_)) || record.krate.is_some() {
            return None;
        }
        let (vis, name, module) = (&record.vis, &record.name, format_ident!("__call_of_{}", record.label));
        let others: Vec<_> = (1..record.fields.len()).map(|index| format_ident!("T{index}")).collect();
        Some(quote! {
            #[doc(hidden)]
            mod #module {
                pub fn #name<T: #support::callers::Constructor, #(#others,)* R>(_: T, #(_: #others),*) -> R { loop {} }
            }
            #[doc(hidden)]
            #vis use #module::*;
        })
    }
}
