//! `derive(Deserialize)`: serde's own derive on a shadow struct, and then the checks.
//!
//! The shadow has the record's own name, in a scope of its own, because serde puts that name in its
//! messages and `rename` does not reach them all.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    Emitter, checks,
    construct::{Site, filler},
    moves::moved,
    outside::Outside,
};
use crate::{
    model::{DefaultValue, Field, Role},
    syntax::name::generated,
};

/// How the input becomes a record, before `D::Error` is made of a failed check.
struct Reader {
    items: TokenStream,
    bounds: Vec<TokenStream>,
    /// Statements that deserialize.
    read: TokenStream,
    /// A body as [`Emitter::construct`] gives it.
    finish: TokenStream,
}

impl Emitter<'_, '_> {
    /// The user's serde.
    pub(super) fn serde_path(&self) -> TokenStream {
        let asked = self.record.derives.deserialize.unwrap_or(self.record.name.span());
        self.record
            .serde
            .get("crate")
            .and_then(|entry| entry.code())
            .unwrap_or_else(|| quote_spanned!(generated(asked)=> ::serde))
    }

    pub(super) fn deserialize_impl(&self) -> Option<TokenStream> {
        let (record, span) = (self.record, generated(self.record.derives.deserialize?));
        let alias = Ident::new("__Record", record.name.span());
        let (name, serde, outside) = (&record.name, self.serde_path(), self.outside().under(alias.clone()));
        let Reader { items, mut bounds, read, mut finish } =
            self.conversion(&outside).unwrap_or_else(|| self.shadow(&outside));
        if record.can_fail {
            let outcome = self.contained(&finish, &outside.tokens(self.error_type()));
            let error = quote!(__D::Error);
            finish = quote_spanned!(span=> #outcome.map_err(<#error as #serde::de::Error>::custom));
        } else {
            finish = quote!(::core::result::Result::Ok({ #finish }));
        }
        bounds.extend(self.sized_bound().map(|bound| outside.tokens(bound)));
        let (params, this) = (outside.tokens(&self.generics.param_list), outside.this());
        let (allows, predicates) = (&self.allows, outside.tokens(self.generics.clause(&[])));
        let clause =
            if predicates.is_empty() { super::generics::clause(&bounds) } else { quote!(#predicates #(#bounds,)*) };
        Some(quote! {
            #allows
            const _: () = {
                use #name as #alias;

                const _: () = {
                    #items

                    #[automatically_derived]
                    impl<'__de, #params> #serde::Deserialize<'__de> for #this #clause {
                        fn deserialize<__D: #serde::Deserializer<'__de>>(__input: __D) -> ::core::result::Result<Self, __D::Error> {
                            #read
                            #finish
                        }
                    }
                };
            };
        })
    }

    /// Under `from` or `try_from`, serde reads another type and converts it.
    fn conversion(&self, outside: &Outside) -> Option<Reader> {
        let (record, serde, this) = (self.record, self.serde_path(), quote!(Self));
        let entry = record.serde.get("try_from").or_else(|| record.serde.get("from"))?;
        let source = outside.tokens(entry.code()?);
        let input = quote!(<#source as #serde::Deserialize<'__de>>::deserialize(__input)?);
        let mut bounds = vec![quote!(#source: #serde::Deserialize<'__de>)];
        let converted = if entry.name == "from" {
            bounds.push(quote!(Self: ::core::convert::From<#source>));
            quote!(<Self as ::core::convert::From<#source>>::from(#input))
        } else {
            bounds.push(quote!(Self: ::core::convert::TryFrom<#source, Error: ::core::fmt::Display>));
            quote!(<Self as ::core::convert::TryFrom<#source>>::try_from(#input).map_err(<__D::Error as #serde::de::Error>::custom)?)
        };
        let finish = if record.packed || record.values().any(|field| field.normalize.is_some()) {
            bounds.extend(self.ownership_bound().map(|bound| outside.tokens(bound)));
            let fields = self.fields_out_of(quote!(__converted));
            let body = self.construct(&Site::within(), |field| Some(moved(&quote!(__fields), &field.member)));
            quote!(let __fields = #fields; #body)
        } else {
            // Nothing has to move, so this serves a struct with `Drop` too.
            let fields = self.fields_of(quote!(__converted));
            let outcomes =
                record.values().filter_map(|field| checks::checked(field, &this, &moved(&fields, &field.member)));
            let outcomes = outcomes.chain(self.record_checked(&this, &quote!(__converted)));
            let record = super::signature::success(quote!(__converted), record.can_fail);
            quote!(#(#outcomes?;)* #record)
        };
        bounds.retain(|_| record.is_generic());
        Some(Reader { items: quote!(), bounds, read: quote!(let __converted = #converted;), finish })
    }

    fn shadow(&self, outside: &Outside) -> Reader {
        let (record, serde) = (self.record, self.serde_path());
        let (name, args) = (&record.name, outside.tokens(&self.generics.args));
        let spreads_default =
            record.serde.has_bare_default() && record.derives.default.is_some() && !record.serde.has("transparent");
        let entries = record.serde.0.iter().filter_map(|entry| match entry.name {
            "into" => None,
            "default" => (!spreads_default).then(|| quote_spanned!(entry.tokens[0].span()=> default)),
            _ => Some(outside.serde_entry(*entry)),
        });
        let fields = record.fields.iter().map(|field| self.shadow_field(field, outside, spreads_default));
        let (body, default) =
            (self.struct_body(fields.collect(), outside), (!spreads_default).then(|| self.shadow_default(outside)));
        let derive =
            record.derives.path("Deserialize").map_or_else(|| quote!(#serde::Deserialize), crate::syntax::stream);

        let mut bounds: Vec<TokenStream> =
            record.is_generic().then(|| quote!(#name #args: #serde::Deserialize<'__de>)).into_iter().collect();
        let computed = record.values().filter(|field| is_computed(field));
        bounds.extend(computed.filter_map(|field| self.default_bound(field)).map(|bound| outside.tokens(bound)));
        let site = Site::within();
        Reader {
            items: quote!(#[derive(#derive)] #(#[serde(#entries)])* struct #name #body #default),
            bounds,
            read: quote!(let __fields = <#name #args as #serde::Deserialize<'__de>>::deserialize(__input)?;),
            finish: self.construct(&site, |field| {
                Some(if is_computed(field) {
                    self.default_of(field, &site.this)
                } else {
                    moved(&quote!(__fields), &field.member)
                })
            }),
        }
    }

    fn shadow_field(&self, field: &Field<'_>, outside: &Outside, spreads_default: bool) -> TokenStream {
        let (name, ty) = (field.def.name.map(|_| &field.member).into_iter(), outside.tokens(field.ty));
        if is_computed(field) {
            return quote!(#[serde(skip)] #(#name:)* ::core::marker::PhantomData<#ty>);
        }
        let mut entries: Vec<TokenStream> = Vec::new();
        for entry in field.serde.0.iter().filter(|entry| entry.name != "default" || entry.tokens.len() > 1) {
            entries.push(outside.serde_entry(*entry));
        }
        if field.serde.has_bare_default() || spreads_default && !field.serde.has("default") {
            entries.push(self.serde_default(field, outside));
        }
        quote!(#(#[serde(#entries)])* #(#name:)* #ty)
    }

    /// What a bare `#[serde(default)]` comes to: the field's own default, where it has one.
    pub(super) fn serde_default(&self, field: &Field<'_>, outside: &Outside) -> TokenStream {
        if !field.is_value()
            || field.has_dependent_default()
            || matches!(field.default, None | Some(DefaultValue::Trait))
        {
            return quote!(default);
        }
        let path = format!("{}::{}", outside.this(), checks::default_fn(field));
        quote!(default = #path)
    }

    /// For a `#[serde(default)]` on the record: the shadow's default is the record's, taken apart.
    fn shadow_default(&self, outside: &Outside) -> Option<TokenStream> {
        let (record, entry) = (self.record, self.record.serde.get("default")?);
        let mut bounds: Vec<TokenStream> = self.ownership_bound().into_iter().collect();
        let function = entry.code().unwrap_or_else(|| {
            bounds.extend(record.is_generic().then(|| quote!(Self: ::core::default::Default)));
            quote_spanned!(generated(entry.tokens[0].span())=> <Self as ::core::default::Default>::default)
        });
        let members = record.fields.iter().map(|field| &field.member);
        let values = record.fields.iter().map(|field| match is_computed(field) {
            true => quote!(::core::marker::PhantomData),
            false => filler(field).unwrap_or_else(|| moved(&quote!(__fields), &field.member)),
        });
        let (name, this, function) = (&record.name, outside.this(), outside.tokens(function));
        let (params, args) = (outside.tokens(&self.generics.params), outside.tokens(&self.generics.args));
        let (clause, fields) = (outside.tokens(self.generics.clause(&bounds)), self.fields_out_of(quote!(__record)));
        Some(quote! {
            impl #params ::core::default::Default for #name #args #clause {
                fn default() -> Self {
                    let __record: #this = #function();
                    let __fields = #fields;
                    Self { #(#members: #values,)* }
                }
            }
        })
    }
}

/// Whether the field is never read from the input, and the constructor supplies it.
fn is_computed(field: &Field<'_>) -> bool {
    let has_serde_default = field.serde.has("default") && !field.serde.has_bare_default();
    match field.role {
        Role::Value => field.default.is_some() && field.serde.skips_deserializing() && !has_serde_default,
        Role::Phantom => false,
        Role::Lazy(_) => true,
    }
}
