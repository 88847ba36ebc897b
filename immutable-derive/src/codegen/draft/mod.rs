//! The draft, and the ways to and from it: `freeze`, `into_draft` and `edit`.

mod fields;
pub mod nested;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use self::fields::draft_struct;
use super::{
    bounds,
    checks::calls::{default_of, type_default},
    construct,
    construct::{Site, Source, filler},
    context::Context,
    signature,
    signature::Use,
    storage,
    storage::moved,
};
use crate::{
    lang::names::{generated, respanned},
    model::Field,
};

pub fn items(cx: &Context<'_>) -> Option<TokenStream> {
    let definition = draft_struct(cx, cx.record.draft.as_ref()?);
    let freeze = freeze(cx);
    let default = draft_default(cx);
    let inner = cx
        .record
        .separate_inner
        .as_ref()
        .map(|inner| draft_struct(cx, inner));
    let nesting = nested::nesting_impls(cx);
    Some(quote!(#definition #inner #freeze #default #nesting))
}

/// `Draft<'a, T>`.
pub fn draft_type(cx: &Context<'_>) -> Option<TokenStream> {
    let name = &cx.record.draft.as_ref()?.name;
    let args = &cx.generics.args;
    Some(quote!(#name #args))
}

/// A draft, with `value` for each of its fields.
fn draft_literal(
    cx: &Context<'_>,
    name: &impl ToTokens,
    value: impl Fn(&Field<'_>) -> TokenStream,
) -> TokenStream {
    let fields = || cx.record.fields.iter().filter(|field| !field.is_computed());
    let members = fields().map(|field| &field.draft_member);
    let values = fields().map(value);
    quote!(#name { #(#members: #values),* })
}

/// The draft of the record whose fields are in `fields`.
fn draft_of_fields(cx: &Context<'_>, name: &impl ToTokens, fields: &TokenStream) -> TokenStream {
    draft_literal(cx, name, |field| {
        filler(field).unwrap_or_else(|| nested::thaw(cx, field, moved(fields, field)))
    })
}

/// A body that makes the record of `draft`. Inner records are frozen first.
fn frozen_from(cx: &Context<'_>, site: &Site, draft: &TokenStream) -> TokenStream {
    let place = |field: &Field<'_>| {
        let member = &field.draft_member;
        respanned(&quote!(#draft.#member), |_| generated(field.span))
    };
    let inner = cx
        .record
        .values()
        .filter(|field| field.is_nested)
        .map(|field| nested::freeze_inner(cx, field, &place(field)));
    let body = construct::body(cx, site, |field| {
        if field.is_nested {
            Source::Local
        } else {
            Source::Expr(place(field))
        }
    });
    quote!(#(#inner)* #body)
}

fn freeze(cx: &Context<'_>) -> Option<TokenStream> {
    let Context { record, allows, .. } = cx;
    let head = signature::head(
        cx,
        &record.draft_methods()?.freeze,
        &format!("Makes the `{}`.", record.label),
        Use::Made,
    );
    let site = Site::at(record.path_as(&record.name));
    let body = frozen_from(cx, &site, &quote!(self));
    let outcome = signature::return_type(cx, cx.ty.clone(), record.can_fail);
    let own_clause = bounds::clause_for_making(cx, None);
    let params = &cx.generics.params;
    let draft = draft_type(cx);
    let clause = cx.generics.clause(&[]);
    Some(quote! {
        #allows
        impl #params #draft #clause {
            #head(self) -> #outcome #own_clause {
                #body
            }
        }
    })
}

/// In place of std's derive, which knows nothing of the fields' `default`s.
fn draft_default(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record,
        allows,
        inline,
        ..
    } = cx;
    let import = respanned(record.draft_default_by_hand()?, generated);
    let this = record.path_as(&record.name);
    let literal = draft_literal(cx, &quote!(Self), |field| {
        match (field.has_free_default(), field.is_nested) {
            (true, _) => nested::thaw(cx, field, default_of(record, field, &this)),
            (false, true) => quote!(::core::default::Default::default()),
            (false, false) => type_default(field),
        }
    });
    let path = quote!(::core::default::Default);
    let params = &cx.generics.params;
    let draft = draft_type(cx);
    let clause = cx
        .generics
        .clause(&[bounds::of_std_derive(cx, &path), bounds::sized(cx)].concat());
    Some(quote! {
        #allows
        #[automatically_derived]
        impl #params #path for #draft #clause {
            #inline
            fn default() -> Self {
                #literal
            }
        }

        const _: () = { use #import as _; };
    })
}

/// The record's own methods.
pub fn record_methods(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let methods = record.draft_methods()?;
    let name = &record.draft.as_ref()?.name;
    let draft = draft_type(cx);
    let clause = bounds::clause_for_owning(cx, None);
    let open = signature::head(
        cx,
        &methods.into_draft,
        "Moves all fields out, into a draft.",
        Use::Made,
    );
    let fields = storage::fields_out_of(cx, quote!(self));
    let thawed = draft_of_fields(cx, name, &quote!(__fields));

    let edit = signature::head(
        cx,
        &methods.edit,
        "Changes several fields in one step, after which the checks run once.",
        Use::Updated,
    );
    let outcome = signature::return_type(cx, quote!(Self), record.can_fail);
    let body = if let Some(lend) = storage::take_from_slot(cx) {
        let site = Site {
            reuses_slot: true,
            ..Site::within()
        };
        let finish = frozen_from(cx, &site, &quote!(__draft));
        let lent = quote!(__taken);
        let draft = if record.separate_inner.is_some() {
            draft_of_fields(cx, name, &lent)
        } else {
            lent
        };
        quote!(#lend let mut __draft = #draft; edit_fn(&mut __draft); #finish)
    } else {
        let into_draft = methods.into_draft.ident();
        let freeze = methods.freeze.ident();
        quote!(let mut __draft = Self::#into_draft(self); edit_fn(&mut __draft); #name::#freeze(__draft))
    };
    let defaults = nested::default_drafts(cx);
    Some(quote! {
        #defaults

        #open(self) -> #draft #clause {
            let __fields = #fields;
            #thawed
        }

        #edit(self, edit_fn: impl ::core::ops::FnOnce(&mut #draft)) -> #outcome #clause {
            #body
        }
    })
}
