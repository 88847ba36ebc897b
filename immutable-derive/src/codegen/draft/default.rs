//! What an absent field of a draft gets, and the draft's `Default`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{draft_type, literal, nested};
use crate::{
    codegen::{
        bounds,
        checks::calls,
        construct::{self, Site},
        context::Context,
    },
    lang::names::{generated, respanned},
    model::Field,
};

/// In place of std's derive, which knows nothing of the fields' `default`s.
///
/// ```text
/// impl Default for SpanDraft {
///     fn default() -> Self {
///         Self { start: <u32 as Default>::default(), end: Span::__absent_1() }
///     }
/// }
/// ```
pub(super) fn default_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record,
        allows,
        inline,
        ..
    } = cx;
    // The user may have imported the derive, and that import must not become unused.
    let import = respanned(record.draft_default_by_hand()?, &generated);
    let site = Site::at(&record.path_as(&record.name));
    let mut defaults = None;
    if record.default.is_some() {
        defaults = Some(construct::declare_defaults(cx, &site.this));
    }
    let literal = literal(cx, &quote!(Self), &|field| value_of(cx, &site, field));

    let path = quote!(::core::default::Default);
    let mut bounds = bounds::of_std_derive(cx, &path);
    bounds.append(&mut bounds::for_making(cx));
    for field in &record.fields {
        if record.thaws_default(field)
            && let Some(bound) = bound_of(cx, field)
        {
            bounds.push(bound);
        }
    }
    let params = &cx.generics.params;
    let draft = draft_type(cx);
    let clause = cx.generics.clause(&nested::bounds(cx, bounds));
    Some(quote! {
        #allows
        #[automatically_derived]
        impl #params #path for #draft #clause {
            #inline
            fn default() -> Self {
                #defaults
                #literal
            }
        }
        const _: () = {
            use #import as _;
        };
    })
}

/// The field's own default, or else its type's, as the draft holds it. Under `default = ..` on the
/// struct, [`construct::declare_defaults`] must come first.
pub fn value_of(cx: &Context<'_>, site: &Site, field: &Field<'_>) -> TokenStream {
    if field.has_free_default() {
        nested::thaw(cx, field, construct::default_value(cx, site, field))
    } else if field.is_nested && !cx.record.thaws_default(field) {
        quote!(::core::default::Default::default())
    } else {
        nested::thaw(cx, field, calls::type_default(field))
    }
}

/// What [`value_of`] needs of a generic field's type.
pub fn bound_of(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    if field.has_free_default() || !field.ty.is_generic() {
        return None;
    }
    let mut ty = nested::type_in_draft(cx, field);
    if cx.record.thaws_default(field) {
        ty = quote::ToTokens::to_token_stream(&field.ty);
    }
    Some(quote!(#ty: ::core::default::Default))
}
