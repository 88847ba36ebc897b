//! `derive(Deserialize)`: serde reads the twin, and then the checks run.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::{
    bounds,
    fields::{Fill, SerdeField},
    reader::Reader,
};
use crate::{
    emit::{
        assemble::{Site, Source},
        bounds::default_bound,
        checks::calls::helper,
        emitter::Emitter,
        storage::moved,
        twin::Scope,
    },
    lang::names::generated,
    model::{Direction, Field, Trait},
};

impl Emitter<'_, '_> {
    pub fn deserialize_impl(&self) -> Option<TokenStream> {
        self.record.derives.span(Trait::Deserialize)?;
        let scope = Scope::new(self.record);
        let plain = self.deserialize_items(&scope, false);
        if !cfg!(any(test, feature = "report")) {
            return Some(self.in_scope(&plain));
        }
        // Our feature may be on for a build script alone, so the `immutable-core` of this crate has the last word.
        let support = &self.support;
        let reporting = self.deserialize_items(&scope, true);
        Some(self.in_scope(&quote!(#support::if_report! { { #reporting } else { #plain } })))
    }

    fn deserialize_items(&self, scope: &Scope, reports: bool) -> TokenStream {
        let Self { record, support, .. } = self;
        let serde = self.serde_path();
        let Reader { items, bounds, read, finish } =
            self.conversion_reader(scope).unwrap_or_else(|| self.twin_reader(scope, reports));
        let finish = if record.can_fail {
            let span = generated(record.derives.span(Trait::Deserialize).unwrap_or_else(|| record.name.span()));
            let is_one_call = record.conversion.is_none() && record.checking_constructor().is_some();
            let outcome = if is_one_call { finish } else { self.contained(&finish, &scope.code(self.error.clone())) };
            let keys = self.keys();
            let refuse = match record.own_error {
                _ if !reports => quote_spanned!(span=> <__D::Error as #serde::de::Error>::custom),
                Some(_) => quote_spanned!(span=> #support::refuse_own),
                None => quote!(|__error| #support::refuse(__error, #keys)),
            };
            quote_spanned!(span=> #outcome.map_err(#refuse))
        } else {
            quote!(::core::result::Result::Ok({ #finish }))
        };
        let this = &scope.record;
        let params = &scope.generics.param_list;
        let clause = scope.generics.clause(&bounds);
        quote! {
            #items

            #[automatically_derived]
            impl<'de, #params> #serde::Deserialize<'de> for #this #clause {
                fn deserialize<__D: #serde::Deserializer<'de>>(__input: __D) -> ::core::result::Result<Self, __D::Error> {
                    #read
                    #finish
                }
            }
        }
    }

    /// Each field's name, and the keys that a document may have it under.
    fn keys(&self) -> TokenStream {
        let record = self.record;
        let is_keyed = record.conversion.is_none() && !record.serde.has("transparent");
        let keyed =
            record.stored().filter(|field| is_keyed && field.syntax.ident.is_some() && !field.serde.has("flatten"));
        let entries = keyed.filter(|field| !field.serde.skips(Direction::Deserialize)).map(|field| {
            let label = &field.label;
            let keys = field.keys(&record.serde);
            quote!((#label, &[#(#keys),*]))
        });
        quote!(&[#(#entries),*])
    }

    fn twin_reader(&self, scope: &Scope, reports: bool) -> Reader {
        let Self { record, support, .. } = self;
        let serde = self.serde_path();
        let mut fields: Vec<SerdeField> = record.fields.iter().map(|field| self.read_field(field, scope)).collect();
        let mut slots = Vec::new();
        let mut slot_items: Vec<TokenStream> =
            record.computed().map(|field| self.drop_computed(field, &mut fields[field.index], scope)).collect();
        for field in record.values().filter(|_| reports) {
            if let Some(items) = self.put_in_slot(field, &mut fields[field.index], scope) {
                slots.push(field);
                slot_items.push(items);
            }
        }
        let derive =
            record.derives.path(Trait::Deserialize).map_or_else(|| quote!(#serde::Deserialize), |path| quote!(#path));
        let definition = self.serde_twin(scope, &quote!(#[derive(#derive)]), &["into"], &fields);

        let twin = &scope.twin;
        let borrows = record.fields.iter().any(|field| !bounds::borrowed(field).is_empty());
        let mut bounds = self.twin_bounds(scope);
        bounds.extend(
            (record.is_generic() || borrows || record.serde.has("bound"))
                .then(|| quote!(#twin: #serde::Deserialize<'de>)),
        );
        bounds.extend(
            record
                .values()
                .filter(|field| field.is_left_to_the_constructor())
                .filter_map(default_bound)
                .map(|bound| scope.code(bound)),
        );
        let members = slots.iter().map(|field| &field.member);
        let holes =
            (!slots.is_empty()).then(|| quote!(#support::no_holes::<__D::Error>(#(__fields.#members.is_hole())||*)?;));
        let site = Site::within();
        let finish = self.assemble(&site, |field| {
            let value = moved(&quote!(__fields), field);
            let normalize = helper("normalize", field);
            match slots.iter().any(|slot| slot.index == field.index) {
                true if field.is_normalized() => Source::Normalized(quote!(#value.normalized(Self::#normalize))),
                true => Source::Expr(quote!(#value.into_value())),
                false if field.is_left_to_the_constructor() => Source::Expr(self.default_at(&site, field)),
                false => Source::Expr(value),
            }
        });
        let read = quote! {
            let __fields = <#twin as #serde::Deserialize<'de>>::deserialize(__input)?;
            #holes
        };
        Reader { items: quote!(#definition #(#slot_items)*), bounds, read, finish }
    }

    /// A document's value for a computed field is read and dropped. Only a format that cannot skip a value needs its type.
    fn drop_computed(&self, field: &Field<'_>, twin: &mut SerdeField, scope: &Scope) -> TokenStream {
        let Self { record, support, .. } = self;
        let (serde, ty) = (self.serde_path(), twin.ty.clone());
        twin.ty = quote!(::core::marker::PhantomData<#ty>);
        twin.wrap = Some(quote!(#support::forget_value::<#ty>));
        twin.entries.retain(|(name, _)| !matches!(name.as_str(), "with" | "deserialize_with" | "borrow"));
        // In a tuple, serde takes a default only where all the later fields have one.
        let may_be_absent =
            field.syntax.ident.is_some() || record.fields[field.index..].iter().all(|later| !later.is_value());
        twin.default =
            may_be_absent.then(|| Fill::Function { path: quote!(::core::default::Default::default), is_users: false });
        if field.serde.skips(Direction::Deserialize) {
            return TokenStream::new();
        }
        let (this, name) = (&scope.twin, helper("drop", field));
        let path = quote!(#this::#name).to_string();
        twin.entries.push(("deserialize_with".to_owned(), quote!(deserialize_with = #path)));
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
                    twin.entries.push(("bound".to_owned(), quote!(bound(deserialize = #text))));
                    bounds.push(bound);
                }
                quote!(#serde::Deserialize::deserialize)
            }
        };
        let (params, clause) = (&scope.generics.params, scope.generics.clause(&self.twin_bounds(scope)));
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
        let mut twin = self.serde_field(field, scope);
        if field.is_left_to_the_constructor() {
            let ty = twin.ty.clone();
            twin.ty = quote!(::core::marker::PhantomData<#ty>);
            twin.entries.retain(|(name, _)| name == "bound");
            twin.entries.push(("skip".to_owned(), quote!(skip)));
            twin.default = None;
            let support = &self.support;
            twin.wrap = Some(quote!(#support::forget_value::<#ty>));
        }
        twin
    }
}
