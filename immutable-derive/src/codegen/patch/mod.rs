//! The patch: its struct, `apply`, and the hidden impls by which it can be a part of another.

pub mod read;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::{
    attrs, bounds,
    checks::{
        calls::{checked, normalized, type_default},
        rules,
    },
    construct,
    construct::{Site, Source},
    context::Context,
    docs,
    docs::Docs,
    draft::nested,
    gates,
    shape::declared_name,
    signature,
    signature::{Use, success},
    storage,
    storage::moved,
};
use crate::{
    codegen::locals::numbered,
    lang::names::generated,
    model::{Field, Patch, Trait},
};

pub fn items(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record,
        support,
        allows,
        inline,
        ..
    } = cx;
    let patch = record.patch.as_ref()?;
    let name = &patch.name;
    let docs = docs::line(&format!(
        "Changes to a [`{}`], read as a JSON Merge Patch. `None` keeps a field.",
        record.label
    ));
    let hidden = attrs::hidden(record);
    let is_ours = |trait_id: &Option<Trait>| trait_id.is_some_and(Trait::is_ours_on_a_patch);
    let derives = patch
        .derives
        .iter()
        .filter(|(_, trait_id)| !is_ours(trait_id))
        .map(|(path, _)| path);
    let writes = patch.path(Trait::Serialize).is_some();
    let serde = writes.then(|| read::patch_serde(cx, &[]));
    let own_attrs = &patch.attrs;
    let fields = record
        .patch_keys()
        .map(|field| patch_field(cx, field, patch));
    let ty = &cx.ty;
    let skip = writes.then(|| quote!(#[serde(skip)]));
    let marker = patch_needs_marker(cx).then(
        || quote!(#[doc(hidden)] #skip pub __record: ::core::marker::PhantomData<fn() -> #ty>,),
    );
    let (vis, declared, params) = (&record.vis, &cx.generics.declared, &cx.generics.params);
    let clause = cx.generics.clause(&bounds::sized(cx));
    let this = patch_type(cx, patch);
    let empty = patch_literal(cx, |_| quote!(::core::option::Option::None));
    let read = read::patch_serde_impls(cx, patch);
    let screen = screen(cx);
    let patchable = cx.trait_impl(
        &quote!(#support::Patchable),
        &bounds::sized(cx),
        &quote!(type Patch = #this; #screen),
    );
    let apply = apply_impl(cx, patch);
    Some(quote! {
        #docs
        #hidden
        #allows
        #[derive(#(#derives),*)]
        #serde
        #(#[#own_attrs])*
        #vis struct #name #declared #clause { #(#fields,)* #marker }

        #allows
        #[automatically_derived]
        impl #params ::core::default::Default for #this #clause {
            #inline
            fn default() -> Self { #empty }
        }

        #read
        #[doc(hidden)]
        #patchable
        #apply
    })
}

/// For `report::apply`.
fn screen(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    let step = |field: &Field<'_>| {
        let body = if field.is_patched {
            let (ty, trail) = (
                gates::gated_field(cx, field, "has_patch"),
                nested::trail(cx, field),
            );
            quote!(__screen.inside::<#ty>(__value, #trail))
        } else {
            let check = checked(field, &quote!(Self), quote!(__value))?;
            let value = normalized(field, &quote!(Self), quote!(__value));
            let tidy = field.is_normalized().then(|| quote!(let __value = #value;));
            quote!({ #tidy __screen.judge(#check); __value })
        };
        let member = &field.member;
        Some(quote!(__patch.#member = __patch.#member.map(|__value| #body);))
    };
    let steps: TokenStream = record.patch_keys().filter_map(step).collect();
    (cfg!(any(test, feature = "report")) && record.own_error.is_none() && !steps.is_empty()).then(|| {
        quote!(#support::if_report! {{
            fn __screen(mut __patch: Self::Patch, __screen: &mut #support::Screen) -> Self::Patch { #steps __patch }
        } else {}})
    })
}

pub fn patch_type(cx: &Context<'_>, patch: &Patch<'_>) -> TokenStream {
    let (name, args) = (&patch.name, &cx.generics.args);
    quote!(#name #args)
}

/// Whether a parameter may stand only in fields that the patch lacks.
pub fn patch_needs_marker(cx: &Context<'_>) -> bool {
    let record = cx.record;
    let has_params = |field: &Field<'_>| field.ty.is_generic() || field.ty.has_free_lifetime();
    record
        .fields
        .iter()
        .any(|field| has_params(field) && (field.is_patched || !record.has_patch_key(field)))
}

fn patch_literal(cx: &Context<'_>, value: impl Fn(&Field<'_>) -> TokenStream) -> TokenStream {
    let members = cx.record.patch_keys().map(|field| &field.member);
    let values = cx.record.patch_keys().map(value);
    let marker = patch_needs_marker(cx).then(|| quote!(__record: ::core::marker::PhantomData));
    quote!(Self { #(#members: #values,)* #marker })
}

/// The type of a key's value.
pub fn type_in_patch(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    if !field.is_patched {
        return field.ty.to_token_stream();
    }
    let patchable = nested::as_support(cx, field, "has_patch", &quote!(Patchable));
    quote_spanned!(generated(field.ty.span())=> #patchable::Patch)
}

fn patch_field(cx: &Context<'_>, field: &Field<'_>, patch: &Patch<'_>) -> TokenStream {
    let own = Docs::of(&field.syntax.attrs).with_self_as(&cx.record.label);
    let docs = if own.is_empty() {
        docs::line("The field's new value.")
    } else {
        own.untested()
    };
    let marks = attrs::marks(&field.syntax.attrs);
    let allow = attrs::allow_public_field(&field.label);
    let serde = patch
        .path(Trait::Serialize)
        .map(|_| read::patch_field_writing(cx, field, patch));
    let (vis, name, ty) = (
        &cx.record.vis,
        declared_name(field),
        type_in_patch(cx, field),
    );
    quote!(#docs #(#marks)* #allow #serde #vis #name ::core::option::Option<#ty>)
}

/// `<Type as Apply<Error>>`.
fn applier(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let error = &cx.error;
    nested::as_support(cx, field, "has_patch", &quote!(Apply<#error>))
}

pub fn apply_method(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let patch = record.patch.as_ref()?;
    let head = signature::head(
        cx,
        &patch.apply,
        "Changes the fields that `patch` has, after which the checks run once.",
        Use::Updated,
    );
    let lend = storage::take_from_slot(cx);
    let site = Site {
        reuses_slot: lend.is_some(),
        ..Site::within()
    };
    let open = lend.unwrap_or_else(|| {
        let fields = storage::fields_out_of(cx, quote!(self));
        quote!(let __taken = #fields;)
    });
    let merged = |field: &Field<'_>| {
        let (local, member, old) = (&field.local, &field.member, moved(&quote!(__taken), field));
        if !record.has_patch_key(field) {
            return quote!(let #local = #old;);
        }
        let (applier, trail) = (applier(cx, field), nested::trail(cx, field));
        let new = if field.is_patched {
            quote!(#applier::__apply(#old, __new, #trail)?)
        } else {
            quote!(__new)
        };
        quote! {
            let #local = match __patch.#member {
                ::core::option::Option::Some(__new) => #new,
                ::core::option::Option::None => #old,
            };
        }
    };
    let merges = record.values().map(merged);
    let body = construct::body(cx, &site, |_| Source::Local);
    let body = success(quote!({ #body }), patch.apply.fallible && !record.can_fail);
    let outcome = signature::return_type(cx, quote!(Self), patch.apply.fallible);
    let (ty, clause) = (patch_type(cx, patch), bounds::clause_for_owning(cx, None));
    Some(quote! {
        #head(self, patch: #ty) -> #outcome #clause {
            let __patch = patch;
            #open
            #(#merges)*
            #body
        }
    })
}

fn apply_impl(cx: &Context<'_>, patch: &Patch<'_>) -> TokenStream {
    let Context { support, krate, .. } = cx;
    let apply = patch.apply.ident();
    let applied = nested::inner_outcome_of(
        cx,
        &quote!(Self::#apply(self, __patch)),
        patch.apply.fallible,
    );
    let created = created(cx, patch);
    let items = quote! {
        fn __apply(self, __patch: Self::Patch, __trail: #support::Trail<'_>) -> ::core::result::Result<Self, __Outer> {
            #applied
        }

        fn __create(__patch: Self::Patch, __trail: #support::Trail<'_>)
            -> ::core::result::Result<::core::result::Result<Self, __Outer>, #krate::Invalid>
        {
            #created
        }
    };
    let bounds = storage::ownership_bound(cx)
        .into_iter()
        .chain(bounds::sized(cx))
        .collect();
    nested::impl_for_outer(
        cx,
        &quote!(#support::Apply),
        patch.apply.fallible,
        bounds,
        &items,
    )
}

/// What a record that is made of a patch alone has for an absent key, as a document's would.
fn absent(cx: &Context<'_>, site: &Site, field: &Field<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let is_filled = field.is_filled_alone(&record.filling) || !record.has_patch_key(field);
    match field
        .serde
        .get("default")
        .and_then(|entry| entry.code::<syn::ExprPath>())
    {
        Some(function) => (!field.ty.is_generic()).then(|| quote!(#function())),
        None if is_filled && field.default.is_some() && !field.ty.is_generic() => {
            Some(construct::default_value(cx, site, field))
        }
        None if field.ty.option_of().is_some() => Some(quote!(::core::option::Option::None)),
        None => (field.is_filled_alone(&record.filling) && !field.ty.is_generic())
            .then(|| type_default(field)),
    }
}

/// The body of `__create`.
fn created(cx: &Context<'_>, patch: &Patch<'_>) -> TokenStream {
    let Context {
        record,
        support,
        error,
        krate,
        ..
    } = cx;
    let site = Site::within();
    let missing = |field: Option<&Field<'_>>, reason: &str| {
        let label = rules::label(cx, field, None);
        quote!(return ::core::result::Result::Err(#support::missing(#label, #reason)))
    };
    if !patch.may_create
        || record
            .values()
            .any(|field| !record.has_patch_key(field) && absent(cx, &site, field).is_none())
    {
        return missing(None, "is not there, and a patch cannot make it");
    }
    let take = |field: &Field<'_>| {
        let (given, member) = (numbered("given", field), &field.member);
        let mut value = quote!(__patch.#member);
        if field.is_patched {
            let (applier, trail) = (applier(cx, field), nested::trail(cx, field));
            value = quote!(#trail.mark::<_, #krate::Invalid>(#value.map(|__new| #applier::__create(__new, #trail)).transpose())?);
        }
        let missing = missing(Some(field), "is missing");
        match absent(cx, &site, field) {
            Some(_) => quote!(let #given = #value;),
            None => {
                quote!(let ::core::option::Option::Some(#given) = (#value) else { #missing };)
            }
        }
    };
    let takes = record.patch_keys().map(take);
    let body = construct::body(cx, &site, |field| {
        let given = numbered("given", field);
        let inner = field.is_patched.then(|| quote!(?));
        Source::Expr(match absent(cx, &site, field) {
            Some(absent) if !record.has_patch_key(field) => absent,
            Some(absent) => quote! {
                match #given {
                    ::core::option::Option::Some(__new) => __new #inner,
                    ::core::option::Option::None => #absent,
                }
            },
            None => quote!(#given #inner),
        })
    });
    let mut made = success(quote!({ #body }), patch.apply.fallible && !record.can_fail);
    if patch.apply.fallible {
        made = construct::contained(cx, &made, error);
    }
    let outcome = nested::inner_outcome_of(cx, &made, patch.apply.fallible);
    quote!(#(#takes)* ::core::result::Result::Ok(#outcome))
}
