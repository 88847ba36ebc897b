//! `nested`: a draft that holds the drafts of the records inside it.
//!
//! To *thaw* a record is to turn it into its draft. Under `nested(shared)` it turns into an `Edit`
//! instead, which makes the draft when it is needed.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::draft_type;
use crate::{
    codegen::{
        bounds,
        checks::calls,
        context::Context,
        gates::{self, Gate},
        generics, inner_records,
        inner_records::qualified,
        locals::{FieldFn, OUTER_ERROR, TRAIL},
        tokens::{concat, terminated},
    },
    lang::names::generated,
    model::{Field, MissingKey},
};

/// The field's type as a hidden trait, in the field's mode. Only `Freeze` has an `argument`.
///
/// ```text
/// <Vec<Line> as Thaw>                      // nested
/// <Vec<Line> as Freeze<Invalid, AsEdits>>  // nested(shared)
/// ```
fn as_trait(
    cx: &Context<'_>,
    field: &Field<'_>,
    name: &TokenStream,
    argument: Option<&TokenStream>,
) -> TokenStream {
    let support = &cx.support;
    let (gate, path) = match (field.has_edits, argument) {
        (false, None) => (Gate::HasDraft, name.clone()),
        (false, Some(argument)) => (Gate::HasDraft, quote!(#name<#argument>)),
        (true, None) => (Gate::HasEdits, quote!(#name<#support::AsEdits>)),
        (true, Some(argument)) => (Gate::HasEdits, quote!(#name<#argument, #support::AsEdits>)),
    };
    qualified(cx, field, gate, &path)
}

/// `<Vec<Line> as HasDraft>::Draft` for a `nested` field, and else the field's own type.
pub fn type_in_draft(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    if !field.is_nested {
        return field.ty.to_token_stream();
    }
    let has_draft = as_trait(cx, field, &quote!(HasDraft), None);
    quote_spanned!(generated(field.ty.span())=> #has_draft::Draft)
}

/// `base`, and what it takes to thaw and to freeze the `nested` fields.
pub fn bounds(cx: &Context<'_>, base: Vec<TokenStream>) -> Vec<TokenStream> {
    let with_drafts = inner_records::bounds(cx, Gate::HasDraft, base);
    inner_records::bounds(cx, Gate::HasEdits, with_drafts)
}

/// Turns a value of the field's type into one of its type in the draft.
pub(super) fn thaw(cx: &Context<'_>, field: &Field<'_>, value: TokenStream) -> TokenStream {
    if !field.is_nested {
        return value;
    }
    let thaw = as_trait(cx, field, &quote!(Thaw), None);
    quote_spanned!(generated(field.ty.span())=> #thaw::__thaw(#value))
}

/// The same as [`thaw`] of a clone, from a reference to the value.
pub(super) fn thaw_clone(
    cx: &Context<'_>,
    field: &Field<'_>,
    reference: &TokenStream,
) -> TokenStream {
    if !field.is_nested || !field.has_edits {
        return thaw(cx, field, quote!(::core::clone::Clone::clone(#reference)));
    }
    let support = &cx.support;
    let ty = gates::gated_field(cx, field, Gate::HasEdits);
    quote!(#support::thawing::<#ty>().thaw(#reference))
}

/// ```text
/// let lines = <Vec<Line> as Freeze<Invalid>>::__freeze(draft, Trail::Field(..))?;
/// ```
pub(super) fn freeze_into_local(
    cx: &Context<'_>,
    field: &Field<'_>,
    draft: &TokenStream,
) -> TokenStream {
    let error = &cx.error;
    let local = &field.local;
    let freeze = as_trait(cx, field, &quote!(Freeze), Some(error));
    let trail = inner_records::trail(cx, field);
    quote_spanned!(generated(field.ty.span())=> let #local = #freeze::__freeze(#draft, #trail)?;)
}

/// For serde to fill a draft with: the default of each `nested` field, as a draft.
///
/// ```text
/// fn __absent_draft_0() -> PoolDraft { Thaw::__thaw(Self::__absent_0()) }
/// ```
pub(super) fn default_draft_fns(cx: &Context<'_>) -> TokenStream {
    let mut functions = Vec::new();
    for field in &cx.record.fields {
        if !cx.record.has_default_draft_fn(field) {
            continue;
        }
        let value = if let MissingKey::Function(function) = cx.record.missing_key(field) {
            result_as_draft(cx, field, &function.to_token_stream())
        } else if field.default.is_some() {
            thaw(
                cx,
                field,
                calls::default_of(cx.record, field, &quote!(Self)),
            )
        } else {
            thaw(cx, field, calls::type_default(field))
        };
        let name = FieldFn::DEFAULT_DRAFT.of(field);
        let ty = type_in_draft(cx, field);
        let clause = generics::clause(&bounds(cx, bounds::for_making(cx)));
        functions.push(quote! {
            fn #name() -> #ty #clause {
                #value
            }
        });
    }
    concat(functions)
}

/// Calls the function of `#[serde(default = "..")]`, and gives its result as the draft holds it.
pub fn result_as_draft(cx: &Context<'_>, field: &Field<'_>, function: &TokenStream) -> TokenStream {
    if !field.is_nested {
        return quote!(#function());
    }
    let support = &cx.support;
    let ty = field.ty;
    let mode = if field.has_edits {
        quote!(AsEdits)
    } else {
        quote!(AsDrafts)
    };
    quote!(#support::default_for::<#ty, _, #support::#mode>(#function()).draft())
}

/// The hidden impls by which this record can be the inner one.
///
/// ```text
/// impl HasDraft for Line {
///     type Draft = LineDraft;
/// }
/// impl Thaw for Line {
///     fn __thaw(self) -> LineDraft { Self::into_draft(self) }
/// }
/// impl<__Outer: From<Invalid>> Freeze<__Outer> for Line {
///     fn __freeze(draft: LineDraft, trail: Trail) -> Result<Self, __Outer> { .. }
/// }
/// impl_edit! { [] [] [Line] [] }
/// ```
pub(super) fn impls(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        support, inline, ..
    } = cx;
    let record = cx.record;
    let methods = record.draft_methods()?;
    if record.vis.exceeds(&methods.freeze.vis) {
        // An outer record's `freeze` would be a bypass of this one's visibility.
        return None;
    }
    let draft = draft_type(cx);
    let if_shared = inner_records::if_shared(cx);
    let items = quote! {
        type Draft = #draft;
        type Record = Self;
        #if_shared
    };
    let has_draft = cx.trait_impl(&quote!(#support::HasDraft), &bounds::sized(cx), &items);

    let bounds = bounds(cx, bounds::for_owning(cx));
    let into_draft = methods.into_draft.ident();
    let items = quote! {
        #inline
        fn __thaw(self) -> Self::Draft {
            Self::#into_draft(self)
        }
    };
    let thaw = cx.trait_impl(&quote!(#support::Thaw), &bounds, &items);

    let freeze = methods.freeze.ident();
    let call = quote!(<#draft>::#freeze(__draft));
    let outcome = inner_records::outcome_for_outer(cx, &call, record.can_fail);
    let items = quote! {
        #inline
        fn __freeze(
            __draft: Self::Draft,
            #TRAIL: #support::Trail<'_>
        ) -> ::core::result::Result<Self, #OUTER_ERROR> {
            #outcome
        }
    };
    let path = quote!(#support::Freeze);
    let freeze = inner_records::impl_for_outer(cx, &path, record.can_fail, bounds, &items);
    let edit = edit_impls(cx);
    Some(quote! {
        #[doc(hidden)]
        #has_draft
        #[doc(hidden)]
        #thaw
        #freeze
        #edit
    })
}

/// The same impls for `nested(shared)`, from a macro of `immutable-core`.
fn edit_impls(cx: &Context<'_>) -> TokenStream {
    let Context {
        ty,
        support,
        allows,
        ..
    } = cx;
    let params = &cx.generics.param_list;
    let predicates = terminated(&cx.generics.predicates);
    let sized = terminated(&bounds::sized(cx));
    quote!(#support::impl_edit! { [#allows] [#params] [#ty] [#predicates #sized] })
}
