//! From the record to its draft and back: `into_draft`, `freeze` and `edit`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{draft_type, literal, nested};
use crate::{
    codegen::{
        bounds, construct,
        construct::{Site, Source},
        context::Context,
        generics,
        locals::FIELDS,
        option_docs::Checks,
        signature,
        signature::Use,
        storage,
        storage::Opened,
        tokens::concat,
    },
    lang::names::{generated, respanned},
    model::{Draft, DraftMethods, Field},
};

/// ```text
/// impl SpanDraft {
///     pub fn try_freeze(self) -> Result<Span, Invalid> {
///         Span::try_new(self.start, self.end)
///     }
/// }
/// ```
pub(super) fn freeze_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let Context { record, allows, .. } = cx;
    let method = &record.draft_methods()?.freeze;
    let head = signature::head_with_checks(
        cx,
        method,
        &format!("Makes the `{}`.", record.label),
        Use::Made,
        Checks::OfDraft,
    );
    let return_type = signature::return_type(cx, cx.ty.clone(), record.can_fail);
    let own_clause = generics::clause(&nested::bounds(cx, bounds::for_making(cx)));
    let body = freeze_body(cx, &Site::at(&record.path_as(&record.name)), &quote!(self));
    let params = &cx.generics.params;
    let draft = draft_type(cx);
    let clause = cx.generics.clause(&[]);
    Some(quote! {
        #allows
        impl #params #draft #clause {
            #head(self) -> #return_type #own_clause {
                #body
            }
        }
    })
}

/// `into_draft` and `edit`, for the record's own impl.
pub fn record_methods(cx: &Context<'_>) -> Option<TokenStream> {
    let draft = cx.record.draft.as_ref()?;
    let methods = draft.methods.as_ref()?;
    let defaults = nested::default_draft_fns(cx);
    let into_draft = into_draft(cx, draft, methods);
    let edit = edit(cx, draft, methods);
    Some(quote!(#defaults #into_draft #edit))
}

/// ```text
/// pub fn into_draft(self) -> SpanDraft {
///     let __fields = self;
///     SpanDraft { start: __fields.start, end: __fields.end }
/// }
/// ```
fn into_draft(cx: &Context<'_>, draft: &Draft<'_>, methods: &DraftMethods) -> TokenStream {
    let summary = "Moves all fields out, into a draft.";
    let head = signature::head(cx, &methods.into_draft, summary, Use::Made);
    let ty = draft_type(cx);
    let clause = generics::clause(&nested::bounds(cx, bounds::for_owning(cx)));
    if cx.record.thaws_by_reference() {
        let bind_draft = bind_draft_by_reference(cx, draft, &quote!(__draft));
        return quote! {
            #head(self) -> #ty #clause {
                #bind_draft
                __draft
            }
        };
    }
    let fields = storage::fields_out_of(cx, quote!(self));
    let value = draft_of(cx, draft, &quote!(#FIELDS));
    quote! {
        #head(self) -> #ty #clause {
            let #FIELDS = #fields;
            #value
        }
    }
}

/// ```text
/// pub fn try_edit(mut self, edit_fn: impl FnOnce(&mut SpanDraft)) -> Result<Self, Invalid> {
///     let mut __draft = SpanDraft { start: self.start, end: self.end };
///     edit_fn(&mut __draft);
///     // The steps of `construct`, which end in:
///     self.start = start;
///     self.end = end;
///     Ok(self)
/// }
/// ```
fn edit(cx: &Context<'_>, draft: &Draft<'_>, methods: &DraftMethods) -> TokenStream {
    let Opened {
        receiver,
        statements,
        fields,
    } = storage::open_self(cx);
    let start = if cx.record.thaws_by_reference() {
        bind_draft_by_reference(cx, draft, &quote!(mut __draft))
    } else {
        let value = draft_of(cx, draft, &fields);
        quote!(#statements let mut __draft = #value;)
    };
    let finish = freeze_body(cx, &Site::updating_self(), &quote!(__draft));

    let summary = "Changes several fields in one step, after which the checks run once.";
    let head =
        signature::head_with_checks(cx, &methods.edit, summary, Use::Updated, Checks::OfDraft);
    let ty = draft_type(cx);
    let return_type = signature::return_type(cx, quote!(Self), cx.record.can_fail);
    let clause = generics::clause(&nested::bounds(cx, bounds::for_owning(cx)));
    quote! {
        #head(#receiver, edit_fn: impl ::core::ops::FnOnce(&mut #ty)) -> #return_type #clause {
            #start
            edit_fn(&mut __draft);
            #finish
        }
    }
}

/// A draft of the record whose fields are in `fields`.
fn draft_of(cx: &Context<'_>, draft: &Draft<'_>, fields: &TokenStream) -> TokenStream {
    let name = &draft.name;
    literal(
        cx,
        &quote!(#name),
        &|field| match construct::filler(field) {
            Some(filler) => filler,
            None => nested::thaw(cx, field, storage::moved(fields, field)),
        },
    )
}

/// Binds `pattern` to the draft of `self`, and moves the fields only if it has no other owner.
///
/// ```text
/// let __draft = match __slot.take_if_only_owner() {
///     Some(__taken) => TreeDraft { name: __taken.name, kids: Thaw::__thaw(__taken.kids) },
///     None => TreeDraft { name: __borrowed.name.clone(), kids: thawing().thaw(..) },
/// };
/// ```
fn bind_draft_by_reference(
    cx: &Context<'_>,
    draft: &Draft<'_>,
    pattern: &TokenStream,
) -> TokenStream {
    let name = &draft.name;
    let moved = |fields: &TokenStream| draft_of(cx, draft, fields);
    let cloned = |fields: &TokenStream| {
        literal(cx, &quote!(#name), &|field| {
            let member = &field.member;
            match construct::filler(field) {
                Some(filler) => filler,
                None => nested::thaw_clone(cx, field, &quote!(&#fields.#member)),
            }
        })
    };
    storage::take_or_read_slot(pattern, &moved, &cloned)
}

/// A body that makes a record of the draft in `draft`. The inner records are frozen first.
fn freeze_body(cx: &Context<'_>, site: &Site, draft: &TokenStream) -> TokenStream {
    let place = |field: &Field<'_>| {
        let member = &field.draft_member;
        respanned(&quote!(#draft.#member), &|_| generated(field.span))
    };
    let mut statements = Vec::new();
    for field in &cx.record.fields {
        if field.is_nested {
            statements.push(nested::freeze_into_local(cx, field, &place(field)));
        }
    }
    statements.push(construct::body(cx, site, &|field| {
        if field.is_nested {
            Source::Local
        } else {
            Source::Expr(place(field))
        }
    }));
    concat(statements)
}
