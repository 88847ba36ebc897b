//! Creates a record from a patch alone, where an outer record's field is `None`.
//!
//! A key that the patch lacks gets what it would get in a whole document.

use proc_macro2::TokenStream;
use quote::quote;

use super::apply::apply_trait;
use crate::{
    codegen::{
        checks::rules,
        construct::{self, Site, Source},
        context::Context,
        inner_records,
        locals::numbered,
        signature::success,
        storage,
        tokens::{concat, terminated},
    },
    model::{ContainerDefault, Field, MissingKey, Patch, Trait},
};

const CANNOT_CREATE: &str = "is not there, and a patch cannot make it";

/// The body of `__create`. Its outer `Result` is for a missing key, and its inner one for a check.
///
/// ```text
/// let __given_0 = __patch.name;
/// let Some(__given_0) = __given_0 else {
///     return Err(missing(.., "is missing"));
/// };
/// Ok(__trail.mark(Self::try_new(__given_0)))
/// ```
pub(super) fn body(cx: &Context<'_>, patch: &Patch<'_>, changes: &TokenStream) -> TokenStream {
    let record = cx.record;
    let lacks_a_value = record.has_field(&|field| {
        field.is_value() && !record.has_patch_key(field) && Fallback::of(cx, field).is_none()
    });
    if !patch.may_create || lacks_a_value {
        return return_missing(cx, None, CANNOT_CREATE);
    }

    let mut statements = vec![container_default(cx).unwrap_or_default()];
    for field in record.values() {
        statements.push(take(cx, field, changes));
    }
    let body = construct::body(cx, &Site::within(), &|field| {
        Source::Expr(value_of(cx, field))
    });
    // An inner record's patch can fail even where this record has no checks.
    let needs_ok = patch.apply.fallible && !cx.record.can_fail;
    let mut made = success(quote!({ #body }), needs_ok);
    if patch.apply.fallible {
        made = construct::contained(cx, &made, &cx.error);
    }
    let outcome = inner_records::outcome_for_outer(cx, &made, patch.apply.fallible);
    statements.push(quote!(::core::result::Result::Ok(#outcome)));
    concat(statements)
}

/// What a field gets if the patch does not have it.
///
/// The record need not have `Deserialize`, and `Apply` has no `Default` bounds. So we cannot
/// require a `Default`, and use one only where rustc can see that it exists.
struct Fallback {
    /// An `Option` of a value, which is tried first.
    maybe: Option<TokenStream>,
    /// A value.
    sure: Option<TokenStream>,
}

impl Fallback {
    fn of(cx: &Context<'_>, field: &Field<'_>) -> Self {
        let support = &cx.support;
        let ty = field.ty;
        let mut maybe = None;
        let mut sure = None;
        if ty.option_of().is_some() {
            sure = Some(quote!(::core::option::Option::None));
        }
        match missing_key(cx, field) {
            MissingKey::Error => {}
            // For a generic field, the function may have bounds that we lack.
            MissingKey::Function(_) if ty.is_generic() => sure = None,
            MissingKey::Function(function) => sure = Some(quote!(#function())),
            MissingKey::OwnDefault if !field.default_needs_bound() => {
                sure = Some(construct::default_value(cx, &Site::within(), field));
            }
            MissingKey::OwnDefault | MissingKey::TypeDefault => {
                maybe = Some(quote!(#support::default_of::<#ty>().get()));
            }
            MissingKey::FromContainer => {
                let base = numbered("base", field);
                maybe = Some(quote!(#base));
                if is_hidden_with_default(cx, field) && !field.default_needs_bound() {
                    sure = Some(construct::default_value(cx, &Site::within(), field));
                }
            }
        }
        Self { maybe, sure }
    }

    fn is_none(&self) -> bool {
        self.maybe.is_none() && self.sure.is_none()
    }
}

/// What the field gets from a document that does not have it, as far as a patch can follow that.
fn missing_key(cx: &Context<'_>, field: &Field<'_>) -> MissingKey {
    // serde reads a flattened field from whatever keys there are, and ignores its defaults.
    if field.serde.has("flatten") {
        if cx.record.has_patch_key(field) {
            return MissingKey::Error;
        }
        if field.ty.is_std(&["BTreeMap", "HashMap"]) {
            return MissingKey::TypeDefault;
        }
    }
    match cx.record.missing_key(field) {
        MissingKey::Error if is_hidden_with_default(cx, field) => MissingKey::OwnDefault,
        other => other,
    }
}

/// No patch can give such a field, so it is treated as `new` treats it.
fn is_hidden_with_default(cx: &Context<'_>, field: &Field<'_>) -> bool {
    !cx.record.has_patch_key(field) && field.default.is_some()
}

/// Under `#[serde(default)]` on the struct: the default record's fields, each in an `Option`.
///
/// ```text
/// let (__base_0,) = match default_of::<Self>().get() {
///     Some(__record) => (Some(__record.tries),),
///     None => (None,),
/// };
/// ```
fn container_default(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    let ContainerDefault::Record(function, _) = &record.container_default else {
        return None;
    };
    // A generic record's function may have bounds that we lack. If our `Deserialize` calls it, it
    // has only those that `bound` states.
    let is_generic = record.item.generics.type_params().next().is_some();
    let has_known_bounds = record.derives.has(Trait::Deserialize) && !record.serde.has("bound");
    let default = match function {
        None => quote!(#support::default_of::<Self>().get()),
        Some(_) if is_generic && !has_known_bounds => quote!(::core::option::Option::<Self>::None),
        Some(function) => quote!(::core::option::Option::<Self>::Some(#function())),
    };
    let mut names = Vec::new();
    let mut values = Vec::new();
    let mut nones = Vec::new();
    for field in record.values() {
        if matches!(missing_key(cx, field), MissingKey::FromContainer) {
            let name = numbered("base", field);
            let value = storage::moved(&quote!(__fields), field);
            names.push(quote!(#name));
            values.push(quote!(::core::option::Option::Some(#value)));
            nones.push(quote!(::core::option::Option::None));
        }
    }
    if names.is_empty() {
        return None;
    }
    let names = terminated(&names);
    let values = terminated(&values);
    let nones = terminated(&nones);
    let fields = storage::fields_out_of(cx, quote!(__record));
    Some(quote! {
        let (#names) = match #default {
            ::core::option::Option::Some(__record) => {
                let __fields = #fields;
                (#values)
            }
            ::core::option::Option::None => (#nones),
        };
    })
}

/// Statements that put the field's value in `__given_n`, in an `Option` if there is a sure
/// fallback. For an inner record, that value is the `Result` of creating it.
fn take(cx: &Context<'_>, field: &Field<'_>, changes: &TokenStream) -> TokenStream {
    let Fallback { maybe, sure } = Fallback::of(cx, field);
    let has_key = cx.record.has_patch_key(field);
    let value = match maybe {
        None if has_key => given_value(cx, field, changes),
        None => return TokenStream::new(),
        Some(maybe) if has_key => {
            let given = given_value(cx, field, changes);
            let wrap = field
                .is_patched
                .then_some(quote!(.map(::core::result::Result::Ok)));
            quote! {
                match #given {
                    ::core::option::Option::None => #maybe #wrap,
                    __given => __given,
                }
            }
        }
        Some(maybe) => maybe,
    };
    let name = numbered("given", field);
    if sure.is_some() {
        return quote!(let #name = #value;);
    }
    let fail = if has_key {
        return_missing(cx, Some(field), "is missing")
    } else {
        return_missing(cx, None, CANNOT_CREATE)
    };
    quote! {
        let #name = #value;
        let ::core::option::Option::Some(#name) = #name else { #fail };
    }
}

/// An `Option` of what the patch has for the field.
fn given_value(cx: &Context<'_>, field: &Field<'_>, changes: &TokenStream) -> TokenStream {
    let member = &field.member;
    if !field.is_patched {
        return quote!(#changes.#member);
    }
    let krate = &cx.krate;
    let apply = apply_trait(cx, field);
    let trail = inner_records::trail(cx, field);
    quote! {
        #trail.mark::<_, #krate::Invalid>(
            #changes.#member.map(|__new| #apply::__create(__new, #trail)).transpose()
        )?
    }
}

/// The field's source, after [`take`].
fn value_of(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let Fallback { maybe, sure } = Fallback::of(cx, field);
    let name = numbered("given", field);
    let unwrap = field.is_patched.then_some(quote!(?));
    let is_taken = cx.record.has_patch_key(field) || maybe.is_some();
    match sure {
        None => quote!(#name #unwrap),
        Some(sure) if !is_taken => sure,
        Some(sure) => quote! {
            match #name {
                ::core::option::Option::Some(__new) => __new #unwrap,
                ::core::option::Option::None => #sure,
            }
        },
    }
}

fn return_missing(cx: &Context<'_>, field: Option<&Field<'_>>, reason: &str) -> TokenStream {
    let support = &cx.support;
    let label = rules::label(cx, field, None);
    quote!(return ::core::result::Result::Err(#support::missing(#label, #reason)))
}
