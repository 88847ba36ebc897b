//! Under the feature `report`, the shadow lists its fields for the search: see `hooks` in `immutable-report`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Data, DataEnum, Fields, visit_mut::VisitMut};

use super::{bounds, deserialize, fields::shadow_bounds, readable};
use crate::{
    codegen::{
        checks::calls::normalized,
        context::Context,
        locals::FieldFn,
        shadow::{Scope, scope},
    },
    lang::names::{generated, label},
    model::{Direction, Field, Filling, SerdeAttrs, Trait, renamed, renamed_variant},
};

/// The widest tuple that `Fields` is implemented for.
const FIELDS_AT_ONCE: usize = 8;
const READING: Direction = Direction::Deserialize;

fn string(serde: &SerdeAttrs, name: &str) -> Option<String> {
    serde.string(name, READING).map(|string| string.value())
}

fn aliases(serde: &SerdeAttrs) -> impl Iterator<Item = String> {
    serde
        .entries
        .iter()
        .filter(|entry| entry.name == "alias")
        .filter_map(|alias| Some(alias.string()?.value()))
}

/// The `Deserialize` impl that takes part in the search, and what it needs. `None` if the plain one serves.
pub(super) fn reporting(
    cx: &Context<'_>,
    scope: &Scope,
    bounds: &[TokenStream],
    read: &TokenStream,
    finish: &TokenStream,
    implementation: impl Fn(&[TokenStream], TokenStream) -> TokenStream,
) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    let span = generated(record.derives.span(Trait::Deserialize)?);
    let at_trait = cx.support_at(span);
    let own = record
        .own_error
        .map(|_| quote_spanned!(span=> .map_err(#at_trait::report::Own)));
    if record.conversion.is_some() {
        return record.can_fail.then(|| {
            implementation(
                bounds,
                quote_spanned!(span=> #read #finish #own.map_err(#at_trait::report::refuse)),
            )
        });
    }
    let (hook, statements) = match &record.item.data {
        Data::Enum(data) => (quote!(buffering), variants_survey(cx, data, scope)?),
        _ => struct_survey(cx, scope)?,
    };
    // The bounds of serde's own impl, under which all that it calls can be called.
    let (serde, shadow, params) = (
        scope::serde_path(cx),
        &scope.shadow,
        &scope.generics.param_list,
    );
    let mut own_bounds = shadow_bounds(cx, scope);
    own_bounds.extend(
        bounds::given(record, READING)
            .into_iter()
            .map(|bound| scope.bound(bound))
            .map(|bound| quote!(#bound)),
    );
    own_bounds.extend(
        scope
            .all(bounds::inferred(record, READING))
            .iter()
            .map(|ty| quote!(#ty: #serde::Deserialize<'de>)),
    );
    own_bounds.extend(
        record
            .fields
            .iter()
            .flat_map(bounds::borrowed)
            .map(|lifetime| scope.code(quote!(#lifetime)))
            .map(|lifetime| quote!('de: #lifetime)),
    );
    let clause = scope.generics.clause(&own_bounds);
    let bounds = [
        bounds,
        &Vec::from_iter(
            deserialize::shadow_is_readable(cx, scope)
                .map(|_| quote!(#shadow: #support::report::Surveyed<'de>)),
        ),
    ]
    .concat();
    let finish = if record.can_fail {
        quote_spanned!(span=> __ticket.settle(#finish #own))
    } else {
        finish.clone()
    };
    let implementation = implementation(
        &bounds,
        quote!(let (__fields, __ticket) = #support::report::#hook::<#shadow, __D>(__input)?; #finish),
    );
    Some(quote! {
        #implementation

        impl<'de, #params> #support::report::Surveyed<'de> for #shadow #clause {
            fn survey(__survey: &mut #support::report::Survey<'_, 'de>) { #statements }
        }
    })
}

fn struct_survey(cx: &Context<'_>, scope: &Scope) -> Option<(TokenStream, TokenStream)> {
    let record = cx.record;
    let mut fields: Vec<&Field<'_>> = record
        .fields
        .iter()
        .filter(|field| !field.serde.skips(READING))
        .collect();
    let is_transparent = record.serde.has("transparent");
    if is_transparent || matches!(record.shape(), Fields::Unnamed(_)) && record.fields.len() == 1 {
        // serde fills in all other fields.
        fields.retain(|field| field.is_value() && !(is_transparent && field.serde.has("default")));
        let [field] = fields[..] else { return None };
        return record
            .can_fail
            .then(|| (quote!(newtype), field_survey(cx, field, scope)));
    }
    let hook = if fields.iter().any(|field| field.serde.has("flatten")) {
        quote!(buffering)
    } else {
        quote!(record)
    };
    let optional =
        (!matches!(record.filling, Filling::Nothing)).then(|| quote!(__survey.all_optional();));
    let statements = fields_survey(
        cx,
        record.shape(),
        &fields,
        string(&record.serde, "rename_all"),
        scope,
    );
    (!fields.is_empty()).then(|| (hook, quote!(#optional #statements)))
}

/// `None` where one problem at the enum is all that can be said.
fn variants_survey(cx: &Context<'_>, data: &DataEnum, scope: &Scope) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    let all: Vec<SerdeAttrs> = data
        .variants
        .iter()
        .map(|variant| SerdeAttrs::parse(&variant.attrs))
        .collect();
    let has_function = |serde: &SerdeAttrs| serde.function(READING).is_some();
    // Then serde's bounds are not those that the fields alone give.
    let has_other_bounds = |serde: &SerdeAttrs| {
        record.is_generic()
            && (has_function(serde)
                || serde.skips(READING)
                || serde.has("bound")
                || serde.has("borrow"))
    };
    let is_untagged = ["untagged", "field_identifier", "variant_identifier"]
        .iter()
        .any(|name| record.serde.has(name));
    if is_untagged
        || all
            .iter()
            .any(|serde| serde.has("untagged") || has_other_bounds(serde))
    {
        return None;
    }
    let mut fields = record.fields.iter();
    let (mut names, mut arms) = (Vec::new(), Vec::new());
    for (variant, serde) in data.variants.iter().zip(&all) {
        let own: Vec<&Field<'_>> = fields
            .by_ref()
            .take(variant.fields.len())
            .filter(|field| !field.serde.skips(READING))
            .collect();
        if serde.skips(READING) {
            continue;
        }
        let name = string(serde, "rename").unwrap_or_else(|| {
            renamed_variant(
                &label(&variant.ident),
                &string(&record.serde, "rename_all").unwrap_or_default(),
            )
        });
        let statements = match (&variant.fields, &own[..]) {
            _ if has_function(serde) => TokenStream::new(),
            (Fields::Unit, _) | (Fields::Unnamed(_), []) => TokenStream::new(),
            (Fields::Unnamed(_), [field]) if variant.fields.len() == 1 => {
                field_survey(cx, field, scope)
            }
            (shape, _) => fields_survey(
                cx,
                shape,
                &own,
                string(serde, "rename_all").or_else(|| string(&record.serde, "rename_all_fields")),
                scope,
            ),
        };
        let (position, aliases) = (names.len(), aliases(serde));
        arms.push(quote!(#position => { #statements }));
        names.push(quote!(&[#name #(, #aliases)*]));
    }
    let (tagging, deny) = match (
        string(&record.serde, "tag"),
        string(&record.serde, "content"),
    ) {
        (Some(tag), Some(content)) => (quote!(Adjacent(&[#tag, #content])), denial(cx)),
        (Some(tag), None) => (quote!(Internal(&[#tag])), None),
        _ => (quote!(External), None),
    };
    let has_other = all.iter().any(|serde| serde.has("other"));
    Some(quote! {
        __survey.variant(#support::report::Tagging::#tagging, &[#(#names),*], #has_other, |__position, __survey| match __position {
            #(#arms)*
            _ => {}
        });
        #deny
    })
}

fn denial(cx: &Context<'_>) -> Option<TokenStream> {
    cx.record
        .serde
        .has("deny_unknown_fields")
        .then(|| quote!(__survey.deny_unknown();))
}

/// `case` is the `rename_all` that applies.
fn fields_survey(
    cx: &Context<'_>,
    shape: &Fields,
    fields: &[&Field<'_>],
    case: Option<String>,
    scope: &Scope,
) -> TokenStream {
    let (flattened, own): (Vec<&Field<'_>>, Vec<&Field<'_>>) =
        fields.iter().partition(|field| field.serde.has("flatten"));
    let key = |field: &&Field<'_>| {
        string(&field.serde, "rename")
            .unwrap_or_else(|| renamed(&field.label, case.as_deref().unwrap_or_default()))
    };
    let keys = own.iter().map(key);
    let is_named = matches!(shape, Fields::Named(_));
    let mut statements = if is_named {
        quote!(__survey.keys(&[#(#keys),*]);)
    } else {
        quote!(__survey.items();)
    };
    // One call for several fields costs rustc less.
    let is_plain = |field: &Field<'_>| {
        !field.is_computed()
            && field.rules.is_empty()
            && field.serde.entries.iter().all(|entry| {
                matches!(
                    entry.name.as_str(),
                    "rename" | "borrow" | "skip_serializing_if"
                )
            })
    };
    for run in own
        .chunk_by(|one, next| is_plain(one) && is_plain(next))
        .flat_map(|run| run.chunks(FIELDS_AT_ONCE))
    {
        if let [field] = run {
            let aliases: Vec<String> = aliases(&field.serde).collect();
            statements
                .extend((!aliases.is_empty()).then(|| quote!(__survey.aliases(&[#(#aliases),*]);)));
            statements.extend(
                field
                    .serde
                    .has("default")
                    .then(|| quote!(__survey.optional();)),
            );
            statements.extend(field_survey(cx, field, scope));
        } else {
            let types = run
                .iter()
                .map(|field| readable::readable_type(cx, field, Some(scope)));
            statements.extend(quote!(__survey.fields::<(#(#types,)*)>();));
        }
    }
    statements.extend(flattened.iter().map(|field| field_survey(cx, field, scope)));
    statements.extend(denial(cx).filter(|_| is_named));
    statements
}

/// Reads one field, and runs its normalizers and rules.
fn field_survey(cx: &Context<'_>, field: &Field<'_>, scope: &Scope) -> TokenStream {
    let Context {
        record, support, ..
    } = cx;
    let (this, ty, serde) = (
        &scope.record,
        readable::readable_type(cx, field, Some(scope)),
        scope::serde_path(cx),
    );
    let (check, has_rules) = (FieldFn::CHECK.of(field), !field.rules.is_empty());
    let mut function = field.serde.function(READING);
    function
        .iter_mut()
        .for_each(|function| scope.rename.clone().visit_expr_path_mut(function));
    let is_as_read = function.is_none() && !field.is_normalized();
    let has_parts = field.has_ruled_parts();
    // As in serde's own call, the error may be converted and the value coerced.
    let reading = |function: TokenStream| quote!(|__input| { let __value: #ty = #function(__input)?; ::core::result::Result::Ok(__value) });
    let read = match function {
        _ if field.is_computed() => return quote!(__survey.ignored();),
        _ if field.serde.has("flatten") => {
            let reading = reading(function.map_or_else(
                || quote!(#serde::Deserialize::deserialize),
                |function| quote!(#function),
            ));
            quote!(__survey.flattened(#has_rules, #reading))
        }
        Some(function) => {
            let reading = reading(quote!(#function));
            quote!(__survey.adapted(#has_rules, #reading))
        }
        None if has_rules && is_as_read && !has_parts && record.own_error.is_none() => {
            return quote!(__survey.ruled::<#ty, _>(#this::#check););
        }
        None => quote!(__survey.value::<#ty>(#has_rules)),
    };
    if !has_rules {
        return quote!(#read;);
    }
    let value = normalized(field, this, quote!(__value));
    let own = record
        .own_error
        .map(|_| quote!(.map_err(#support::report::Own)));
    let judge = if has_parts {
        let faults = FieldFn::FAULTS.of(field);
        let describe = if own.is_some() {
            quote!(of_own)
        } else {
            quote!(of_invalid)
        };
        quote!(__survey.judge_parts(#support::report::Faults::list(#is_as_read, #support::report::#describe, |__faults| #this::#faults(&__value, __faults)));)
    } else {
        quote!(__survey.judge(#this::#check(&__value) #own);)
    };
    quote!(if let ::core::option::Option::Some(__value) = #read { let __value = #value; #judge })
}
