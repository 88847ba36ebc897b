//! `derive(Deserialize)`: serde reads the shadow, and then the checks run.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::{
    bounds,
    fields::{Fill, SerdeField},
    reader::Reader,
};
use crate::{
    codegen::{
        bounds::default_bound,
        checks::calls::helper,
        construct::{Site, Source},
        context::Emitter,
        shadow::Scope,
        storage::moved,
    },
    lang::names::generated,
    model::{Direction, Field, Trait},
};

impl Emitter<'_, '_> {
    pub fn deserialize_impl(&self) -> Option<TokenStream> {
        let record = self.record;
        let span = generated(record.derives.span(Trait::Deserialize)?);
        let (scope, serde) = (Scope::new(record), self.serde_path());
        let Reader {
            items,
            bounds,
            read,
            mut finish,
        } = self
            .conversion_reader(&scope)
            .or_else(|| self.enum_reader(&scope))
            .unwrap_or_else(|| self.shadow_reader(&scope));
        let is_one_call = record.conversion.is_none() && record.checking_constructor().is_some();
        if !record.can_fail {
            finish = quote!(::core::result::Result::Ok({ #finish }));
        } else if !is_one_call {
            finish = self.contained(&finish, &scope.code(self.error.clone()));
        }
        let (this, params) = (&scope.record, &scope.generics.param_list);
        let implementation = |bounds: &[TokenStream], body: TokenStream| {
            let clause = scope.generics.clause(bounds);
            quote! {
                #[automatically_derived]
                impl<'de, #params> #serde::Deserialize<'de> for #this #clause {
                    fn deserialize<__D: #serde::Deserializer<'de>>(__input: __D) -> ::core::result::Result<Self, __D::Error> { #body }
                }
            }
        };
        let refuse = record
            .can_fail
            .then(|| quote_spanned!(span=> .map_err(<__D::Error as #serde::de::Error>::custom)));
        let plain = implementation(&bounds, quote!(#read #finish #refuse));
        // Our feature may be on for a build script alone, so the `immutable-core` of this crate has the last word.
        #[cfg(any(test, feature = "report"))]
        let plain = match self.reporting(&scope, &bounds, &read, &finish, implementation) {
            Some(reporting) => {
                let support = &self.support;
                quote!(#support::if_report! { { #reporting } else { #plain } })
            }
            None => plain,
        };
        Some(self.in_scope(&quote!(#items #plain)))
    }

    /// What our impl needs of the shadow's.
    pub(super) fn shadow_is_readable(&self, scope: &Scope) -> Option<TokenStream> {
        let (record, serde, shadow) = (self.record, self.serde_path(), &scope.shadow);
        let borrows = record
            .fields
            .iter()
            .any(|field| !bounds::borrowed(field).is_empty());
        (record.is_generic() || borrows || record.serde.has("bound"))
            .then(|| quote!(#shadow: #serde::Deserialize<'de>))
    }

    /// The shadow's derive, and the statement that reads it into `__fields`.
    pub(super) fn shadow_reading(&self, scope: &Scope) -> (TokenStream, TokenStream) {
        let (serde, shadow) = (self.serde_path(), &scope.shadow);
        let derive = self
            .record
            .derives
            .path(Trait::Deserialize)
            .map_or_else(|| quote!(#serde::Deserialize), |path| quote!(#path));
        (
            quote!(#[derive(#derive)]),
            quote!(let __fields = <#shadow as #serde::Deserialize<'de>>::deserialize(__input)?;),
        )
    }

    fn shadow_reader(&self, scope: &Scope) -> Reader {
        let record = self.record;
        let mut fields: Vec<SerdeField> = record
            .fields
            .iter()
            .map(|field| self.read_field(field, scope))
            .collect();
        let droppers: Vec<TokenStream> = record
            .computed()
            .map(|field| self.drop_computed(field, &mut fields[field.index], scope))
            .collect();
        let (derive, read) = self.shadow_reading(scope);
        let definition = self.serde_shadow(scope, &derive, &["into"], &fields);
        let mut bounds = self.shadow_bounds(scope);
        bounds.extend(self.shadow_is_readable(scope));
        let left = record
            .values()
            .filter(|field| field.is_left_to_the_constructor());
        bounds.extend(
            left.filter_map(default_bound)
                .map(|bound| scope.code(bound)),
        );
        let site = Site::within();
        let finish = self.assemble(&site, |field| {
            Source::Expr(if field.is_left_to_the_constructor() {
                self.default_at(&site, field)
            } else {
                moved(&quote!(__fields), field)
            })
        });
        let aliases = self.readable_aliases(record.fields.iter(), Some(scope));
        Reader {
            items: quote!(#aliases #definition #(#droppers)*),
            bounds,
            read,
            finish,
        }
    }

    /// A document's value for a computed field is read and dropped. Only a format that cannot skip a value needs its type.
    fn drop_computed(
        &self,
        field: &Field<'_>,
        shadow: &mut SerdeField,
        scope: &Scope,
    ) -> TokenStream {
        let Self {
            record, support, ..
        } = self;
        let (serde, ty) = (self.serde_path(), shadow.ty.clone());
        shadow.ty = quote!(::core::marker::PhantomData<#ty>);
        shadow.wrap = Some(quote!(#support::forget_value::<#ty>));
        shadow
            .entries
            .retain(|(name, _)| !matches!(name.as_str(), "with" | "deserialize_with" | "borrow"));
        // In a tuple, serde takes a default only where all the later fields have one.
        let may_be_absent = field.syntax.ident.is_some()
            || record.fields[field.index..]
                .iter()
                .all(|later| !later.is_value());
        shadow.default = may_be_absent.then(|| Fill::Function {
            path: quote!(::core::default::Default::default),
            is_users: false,
        });
        if field.serde.skips(Direction::Deserialize) {
            return TokenStream::new();
        }
        let (this, name) = (&scope.shadow, helper("drop", field));
        let path = quote!(#this::#name).to_string();
        shadow.entries.push((
            "deserialize_with".to_owned(),
            quote!(deserialize_with = #path),
        ));
        let mut bounds: Vec<TokenStream> = bounds::given(record, Direction::Deserialize)
            .into_iter()
            .map(|bound| scope.bound(bound).into_token_stream())
            .collect();
        let read = match field.serde.function(Direction::Deserialize) {
            Some(function) => scope.code(quote!(#function)),
            None => {
                if field.ty.is_generic() && !field.serde.has("bound") {
                    let bound = quote!(#ty: #serde::Deserialize<'de>);
                    let text = bound.to_string();
                    shadow
                        .entries
                        .push(("bound".to_owned(), quote!(bound(deserialize = #text))));
                    bounds.push(bound);
                }
                quote!(#serde::Deserialize::deserialize)
            }
        };
        let (params, clause) = (
            &scope.generics.params,
            scope.generics.clause(&self.shadow_bounds(scope)),
        );
        quote! {
            impl #params #this #clause {
                fn #name<'de, __D: #serde::Deserializer<'de>>(__input: __D) -> ::core::result::Result<::core::marker::PhantomData<#ty>, __D::Error>
                where #(#bounds,)* {
                    if __input.is_human_readable() {
                        <#serde::de::IgnoredAny as #serde::Deserialize<'de>>::deserialize(__input)?;
                    } else {
                        let __dropped: #ty = #read(__input)?;
                    }
                    ::core::result::Result::Ok(::core::marker::PhantomData)
                }
            }
        }
    }

    fn read_field(&self, field: &Field<'_>, scope: &Scope) -> SerdeField {
        let mut shadow = self.serde_field(field, scope);
        if field.is_left_to_the_constructor() {
            let ty = shadow.ty.clone();
            shadow.ty = quote!(::core::marker::PhantomData<#ty>);
            shadow.entries.retain(|(name, _)| name == "bound");
            shadow.entries.push(("skip".to_owned(), quote!(skip)));
            shadow.default = None;
            let support = &self.support;
            shadow.wrap = Some(quote!(#support::forget_value::<#ty>));
        } else {
            shadow.ty = self.readable_type(field, Some(scope));
        }
        shadow
    }
}
