//! The record's part in the report's search, under the feature `report`.
//!
//! serde stops at the first problem. To find the others, the report *surveys* the shadow struct: it
//! reads and checks each field by itself. `hooks` in `immutable-report` explains how it is called.
//!
//! ```text
//! impl<'de> Deserialize<'de> for __Record {
//!     fn deserialize<__D: Deserializer<'de>>(__input: __D) -> Result<Self, __D::Error> {
//!         let (__fields, __ticket) = report::record::<Signup, __D>(__input)?;
//!         __ticket.settle(Self::try_new(__fields.name, __fields.age))
//!     }
//! }
//! impl<'de> Surveyed<'de> for Signup {
//!     fn survey(__survey: &mut Survey<'_, 'de>) {
//!         __survey.keys(&["name", "age"]);
//!         __survey.value::<String>(false);
//!         __survey.ruled::<u8, _>(__Record::__check_1);
//!     }
//! }
//! ```

mod fields;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Fields;

use self::fields::Surveyor;
use super::{
    deserialize::{Reader, impl_with_body, shadow_is_readable},
    fields::{inferred_bounds, shadow_bounds, users_bounds},
};
use crate::{
    codegen::{
        context::Context,
        locals::{DESERIALIZER, DESERIALIZER_TYPE, FIELDS, Local},
        shadow::Scope,
    },
    lang::names::generated,
    model::{ContainerDefault, Direction, Field, Record, SerdeAttrs, Trait, Variant},
};

const READING: Direction = Direction::Deserialize;
/// The `&mut Survey`.
const SURVEY: Local = Local("__survey");

/// How the report reads one kind of record.
struct Survey {
    /// The function of `immutable-report` that reads the shadow.
    hook: TokenStream,
    /// The body of `Surveyed::survey`.
    statements: TokenStream,
}

/// `plain`, the usual `Deserialize` impl, or one that takes part in the search.
///
/// This crate's `report` feature may be on only for a build script. So we give both impls, and a
/// macro of the user's own `immutable-core` picks one.
pub(super) fn with_report(
    cx: &Context<'_>,
    scope: &Scope,
    reader: &Reader,
    plain: TokenStream,
) -> TokenStream {
    let Some(reporting) = reporting_impls(cx, scope, reader) else {
        return plain;
    };
    let support = &cx.support;
    quote!(#support::if_report! { { #reporting } else { #plain } })
}

/// `None` if the plain impl tells the report all that there is to tell.
fn reporting_impls(cx: &Context<'_>, scope: &Scope, reader: &Reader) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    let Reader { read, finish, .. } = reader;
    let span = generated(record.derives.span(Trait::Deserialize)?);
    let support_at_trait = cx.support_at(span);
    let mut wrap_own_error = None;
    if record.own_error.is_some() {
        wrap_own_error = Some(quote_spanned!(span=> .map_err(#support_at_trait::report::Own)));
    }

    if record.conversion.is_some() {
        if !record.can_fail {
            return None;
        }
        let body = quote_spanned! {span=>
            #read
            #finish #wrap_own_error.map_err(#support_at_trait::report::refuse)
        };
        return Some(impl_with_body(cx, scope, &reader.bounds, &body));
    }

    let surveyor = Surveyor { cx, scope };
    let Survey { hook, statements } = match &record.variants {
        Some(variants) => enum_survey(&surveyor, variants)?,
        None => struct_survey(&surveyor)?,
    };
    let shadow = &scope.shadow;
    let mut bounds = reader.bounds.clone();
    if shadow_is_readable(cx, scope).is_some() {
        bounds.push(quote!(#shadow: #support::report::Surveyed<'de>));
    }
    let finish = if record.can_fail {
        quote_spanned!(span=> __ticket.settle(#finish #wrap_own_error))
    } else {
        finish.clone()
    };
    let body = quote! {
        let (#FIELDS, __ticket) =
            #support::report::#hook::<#shadow, #DESERIALIZER_TYPE>(#DESERIALIZER)?;
        #finish
    };
    let deserialize = impl_with_body(cx, scope, &bounds, &body);
    let surveyed = surveyed_impl(cx, scope, &statements);
    Some(quote!(#deserialize #surveyed))
}

fn surveyed_impl(cx: &Context<'_>, scope: &Scope, statements: &TokenStream) -> TokenStream {
    // With the bounds of serde's own impl, we can call all that it calls.
    let mut bounds = shadow_bounds(cx, scope);
    bounds.extend(users_bounds(cx, scope));
    bounds.extend(inferred_bounds(cx, scope));
    for ty in scope.all(cx.record.serde_defaulted_types()) {
        bounds.push(quote!(#ty: ::core::default::Default));
    }
    if cx.record.is_generic() && matches!(cx.record.container_default, ContainerDefault::Record(..))
    {
        let shadow = &scope.shadow;
        bounds.push(quote!(#shadow: ::core::default::Default));
    }
    let support = &cx.support;
    let params = &scope.generics.param_list;
    let shadow = &scope.shadow;
    let clause = scope.generics.clause(&bounds);
    quote! {
        impl<'de, #params> #support::report::Surveyed<'de> for #shadow #clause {
            fn survey(#SURVEY: &mut #support::report::Survey<'_, 'de>) {
                #statements
            }
        }
    }
}

fn struct_survey(surveyor: &Surveyor<'_>) -> Option<Survey> {
    let record = surveyor.cx.record;
    let mut fields = read_fields(record, &record.fields);
    let is_transparent = record.serde.has("transparent");
    let is_newtype = matches!(record.shape(), Fields::Unnamed(_)) && record.fields.len() == 1;
    if is_transparent || is_newtype {
        // serde reads one field, and fills in all the others.
        fields.retain(|field| field.is_value() && !(is_transparent && field.serde.has("default")));
        return match fields[..] {
            [field] if record.can_fail => Some(Survey {
                hook: quote!(newtype),
                statements: surveyor.field(field),
            }),
            _ => None,
        };
    }
    if fields.is_empty() {
        return None;
    }
    let hook = if fields.iter().any(|field| field.serde.has("flatten")) {
        quote!(buffering)
    } else {
        quote!(record)
    };
    let mut statements = surveyor.fields(record.shape(), &fields);
    if !matches!(record.container_default, ContainerDefault::None) {
        statements = quote!(#SURVEY.all_optional(); #statements);
    }
    Some(Survey { hook, statements })
}

/// ```text
/// __survey.variant(Tagging::Internal(&["kind"]), &[&["dot"], &["circle"]], false,
///     |__position, __survey| match __position {
///         0 => {}
///         1 => { /* its fields */ }
///         _ => {}
///     });
/// ```
fn enum_survey(surveyor: &Surveyor<'_>, variants: &[Variant<'_>]) -> Option<Survey> {
    let Context {
        record, support, ..
    } = surveyor.cx;
    // Without a tag, nothing says which variant the document meant.
    let untagged = ["untagged", "field_identifier", "variant_identifier"];
    if untagged.iter().any(|entry| record.serde.has(entry)) {
        return None;
    }
    let mut names = Vec::new();
    let mut arms = Vec::new();
    for variant in variants {
        if variant.serde.has("untagged") || (record.is_generic() && changes_bounds(&variant.serde))
        {
            return None;
        }
        if variant.serde.skips(READING) {
            continue;
        }
        let position = names.len();
        let statements = variant_survey(surveyor, variant);
        arms.push(quote!(#position => { #statements }));
        let tag = record.tag(variant);
        let aliases = variant.serde.aliases();
        names.push(quote!(&[#tag #(, #aliases)*]));
    }

    let setting = |name: &str| Some(record.serde.string(name, READING)?.value());
    let (tagging, deny_unknown) = match (setting("tag"), setting("content")) {
        (Some(tag), Some(content)) => {
            (quote!(Adjacent(&[#tag, #content])), surveyor.deny_unknown())
        }
        (Some(tag), None) => (quote!(Internal(&[#tag])), None),
        (None, _) => (quote!(External), None),
    };
    let has_other = variants.iter().any(|variant| variant.serde.has("other"));
    let statements = quote! {
        #SURVEY.variant(
            #support::report::Tagging::#tagging,
            &[#(#names),*],
            #has_other,
            |__position, #SURVEY| match __position {
                #(#arms)*
                _ => {}
            }
        );
        #deny_unknown
    };
    Some(Survey {
        hook: quote!(buffering),
        statements,
    })
}

/// Whether these attributes of a variant give serde's impl other bounds than its fields alone do.
fn changes_bounds(serde: &SerdeAttrs) -> bool {
    serde.function(READING).is_some()
        || serde.skips(READING)
        || serde.has("bound")
        || serde.has("borrow")
}

fn variant_survey(surveyor: &Surveyor<'_>, variant: &Variant<'_>) -> TokenStream {
    if variant.serde.function(READING).is_some() {
        return TokenStream::new();
    }
    let record = surveyor.cx.record;
    let fields = read_fields(record, record.fields_of(variant));
    match (&variant.syntax.fields, &fields[..]) {
        (Fields::Unit, _) | (Fields::Unnamed(_), []) => TokenStream::new(),
        (Fields::Unnamed(_), [field]) if variant.fields.len() == 1 => surveyor.field(field),
        (shape, _) => surveyor.fields(shape, &fields),
    }
}

fn read_fields<'f, 'a>(record: &Record<'_>, fields: &'f [Field<'a>]) -> Vec<&'f Field<'a>> {
    let is_read = |field: &&Field<'_>| record.reads(field);
    fields.iter().filter(is_read).collect()
}
