//! `derive(Deserialize)`: serde reads the shadow struct, and then the checks run.
//!
//! ```text
//! #[derive(Deserialize)]
//! struct Span { start: u32, end: u32 }
//!
//! impl<'de> Deserialize<'de> for __Record {
//!     fn deserialize<__D: Deserializer<'de>>(__input: __D) -> Result<Self, __D::Error> {
//!         let __fields = Span::deserialize(__input)?;
//!         Self::try_new(__fields.start, __fields.end).map_err(__D::Error::custom)
//!     }
//! }
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{
    computed,
    computed::Reading,
    conversion, deferred, deserialize_fn,
    fields::{SerdeField, serde_field, serde_shadow, shadow_bounds},
    readable, serde_path, variants,
};
use crate::{
    codegen::{
        bounds::default_bound,
        construct,
        construct::{Site, Source},
        context::Context,
        locals::{DESERIALIZER, DESERIALIZER_TYPE, FIELDS},
        shadow,
        shadow::Scope,
        storage,
        tokens::concat,
    },
    lang::names::generated,
    model::{Field, Trait},
};

/// How the input becomes a record: through a shadow struct, a shadow enum or a conversion.
pub(super) struct Reader {
    /// What the impl needs next to it.
    pub items: TokenStream,
    /// The impl's own `where` predicates.
    pub bounds: Vec<TokenStream>,
    /// Statements that read from the deserializer.
    pub read: TokenStream,
    /// A body, as from [`construct::body`], that makes the record of what they have read.
    pub finish: TokenStream,
}

pub fn deserialize_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    let span = generated(record.derives.span(Trait::Deserialize)?);
    let scope = &Scope::new(record);
    let mut reader = if let Some(conversion) = &record.conversion {
        conversion::reader(cx, scope, conversion)
    } else if let Some(variants) = &record.variants {
        variants::reader(cx, scope, variants)
    } else {
        struct_reader(cx, scope)
    };

    // From here on, `finish` is an expression that gives a `Result`.
    let body = &reader.finish;
    let is_one_call = record.conversion.is_none() && record.checking_constructor().is_some();
    // An enum without variants has no value, and rustc would call an `Ok` of one unreachable.
    let is_empty_enum = matches!(&record.variants, Some(variants) if variants.is_empty());
    if !record.can_fail && !is_empty_enum {
        reader.finish = quote!(::core::result::Result::Ok({ #body }));
    } else if record.can_fail && !is_one_call {
        reader.finish = construct::contained(cx, body, &scope.code(cx.error.clone()));
    }

    let Reader { read, finish, .. } = &reader;
    let mut body = quote!(#read #finish);
    if record.can_fail {
        let serde = serde_path(cx);
        let deserializer = DESERIALIZER_TYPE.at(span);
        let custom = quote_spanned! {span=>
            .map_err(<#deserializer::Error as #serde::de::Error>::custom)
        };
        body = quote!(#body #custom);
    }
    let implementation = impl_with_body(cx, scope, &reader.bounds, &body);
    #[cfg(any(test, feature = "report"))]
    let implementation = super::survey::with_report(cx, scope, &reader, implementation);
    let items = &reader.items;
    Some(shadow::in_scope(cx, &quote!(#items #implementation)))
}

pub(super) fn impl_with_body(
    cx: &Context<'_>,
    scope: &Scope,
    bounds: &[TokenStream],
    body: &TokenStream,
) -> TokenStream {
    let serde = serde_path(cx);
    let params = &scope.generics.param_list;
    let record = &scope.record;
    let clause = scope.generics.clause(bounds);
    let function = deserialize_fn(cx, body);
    quote! {
        #[automatically_derived]
        impl<'de, #params> #serde::Deserialize<'de> for #record #clause {
            #function
        }
    }
}

/// `Shadow<T>: Deserialize<'de>`, if that holds only under some conditions.
pub(super) fn shadow_is_readable(cx: &Context<'_>, scope: &Scope) -> Option<TokenStream> {
    let record = cx.record;
    let borrows = record.has_field(&|field| !field.borrowed_lifetimes().is_empty());
    if !record.is_generic() && !borrows && !record.serde.has("bound") {
        return None;
    }
    let serde = serde_path(cx);
    let shadow = &scope.shadow;
    Some(quote!(#shadow: #serde::Deserialize<'de>))
}

/// `#[derive(Deserialize)]`, by the user's own path if they wrote one.
pub(super) fn derive_attribute(cx: &Context<'_>) -> TokenStream {
    if let Some(path) = cx.record.derives.path(Trait::Deserialize) {
        return quote!(#[derive(#path)]);
    }
    let serde = serde_path(cx);
    quote!(#[derive(#serde::Deserialize)])
}

/// The statement that reads the shadow into [`FIELDS`].
pub(super) fn read_shadow(cx: &Context<'_>, scope: &Scope) -> TokenStream {
    let serde = serde_path(cx);
    let shadow = &scope.shadow;
    quote!(let #FIELDS = <#shadow as #serde::Deserialize<'de>>::deserialize(#DESERIALIZER)?;)
}

fn struct_reader(cx: &Context<'_>, scope: &Scope) -> Reader {
    let record = cx.record;
    let mut bounds = shadow_bounds(cx, scope);
    if let Some(bound) = shadow_is_readable(cx, scope) {
        bounds.push(bound);
    }

    let mut items = Vec::new();
    let mut fields = Vec::new();
    let mut functions = Vec::new();
    for field in &record.fields {
        items.push(readable::aliases(cx, field, Some(scope)));
        let mut shadow_field = serde_field(cx, field, scope);
        if field.is_computed() {
            functions.push(computed::read_and_drop(
                cx,
                scope,
                Reading::Record,
                field,
                &mut shadow_field,
            ));
        } else if record.is_filled_after_reading(field) {
            skip(cx, &mut shadow_field);
            if let Some(bound) = default_bound(field) {
                bounds.push(scope.code(bound));
            }
        } else {
            shadow_field.ty = readable::readable_type(cx, field, Some(scope));
        }
        if record.defers_default(field) {
            functions.push(deferred::defer(cx, scope, field, &mut shadow_field));
        }
        fields.push(shadow_field);
    }
    items.push(serde_shadow(
        cx,
        scope,
        &derive_attribute(cx),
        &["into"],
        &fields,
    ));
    items.append(&mut functions);
    if record.has_field(&|field| record.defers_default(field)) {
        items.push(deferred::given_type(cx));
    }

    let site = Site::within();
    let source = |field: &Field<'_>| {
        Source::Expr(if record.is_filled_after_reading(field) {
            construct::default_value(cx, &site, field)
        } else if record.defers_default(field) {
            deferred::value_or(field, &construct::default_value(cx, &site, field))
        } else {
            storage::moved(&quote!(#FIELDS), field)
        })
    };
    Reader {
        items: concat(items),
        bounds,
        read: read_shadow(cx, scope),
        finish: construct::body(cx, &site, &source),
    }
}

/// Keeps serde from reading the field, and from asking anything of its type.
pub(super) fn skip(cx: &Context<'_>, field: &mut SerdeField) {
    field.hold_no_value(cx);
    field.remove_entries(&|name| name != "bound");
    field.add_entry("skip", quote!(skip));
}
