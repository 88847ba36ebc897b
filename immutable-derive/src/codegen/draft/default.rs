//! The draft's `Default`, where std's derive would miss a field's `default`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{draft_type, literal, nested};
use crate::{
    codegen::{bounds, checks::calls, context::Context},
    lang::names::{generated, respanned},
    model::Field,
};

/// ```text
/// impl Default for SpanDraft {
///     fn default() -> Self {
///         Self { start: <u32 as Default>::default(), end: Span::__absent_1() }
///     }
/// }
/// ```
pub(super) fn default_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let Context { allows, inline, .. } = cx;
    // The user may have imported the derive, and that import must not become unused.
    let import = respanned(cx.record.draft_default_by_hand()?, &generated);
    let literal = literal(cx, &quote!(Self), &|field| default_of(cx, field));
    let path = quote!(::core::default::Default);
    let mut bounds = bounds::of_std_derive(cx, &path);
    bounds.append(&mut bounds::for_making(cx));
    let params = &cx.generics.params;
    let draft = draft_type(cx);
    let clause = cx.generics.clause(&nested::bounds(cx, bounds));
    Some(quote! {
        #allows
        #[automatically_derived]
        impl #params #path for #draft #clause {
            #inline
            fn default() -> Self {
                #literal
            }
        }
        const _: () = {
            use #import as _;
        };
    })
}

fn default_of(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let record = cx.record;
    if field.has_free_default() {
        let value = calls::default_of(record, field, &record.path_as(&record.name));
        nested::thaw(cx, field, value)
    } else if field.is_nested {
        quote!(::core::default::Default::default())
    } else {
        calls::type_default(field)
    }
}
