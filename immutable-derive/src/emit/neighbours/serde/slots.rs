//! Under the feature `report`, the twin holds each field in a `Slot`: see `report/slot.rs` in `immutable-core`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{ConstParam, ExprPath, GenericParam, TypeParam, visit_mut::VisitMut};

use super::{
    bounds,
    fields::{Fill, SerdeField},
};
use crate::{
    emit::{
        checks::calls::{checked, helper, normalized},
        emitter::Emitter,
        twin::Scope,
    },
    model::{Direction, Field, SerdeEntry},
};

impl Emitter<'_, '_> {
    /// Changes the twin's field, and gives the items that it then needs. `None` if it must stay as it is.
    pub(super) fn put_in_slot(&self, field: &Field<'_>, twin: &mut SerdeField, scope: &Scope) -> Option<TokenStream> {
        if !self.can_have_slot(field, twin) {
            return None;
        }
        let support = &self.support;
        let judged = &scope.twin;
        let ty = twin.ty.clone();
        let index = proc_macro2::Literal::usize_unsuffixed(field.index);
        let judge = self.judge(field, &ty, scope);
        // serde asks nothing of the parameters inside a `PhantomData`.
        let slot = match judge {
            Some(_) => quote!(#support::Slot<#ty, ::core::marker::PhantomData<#judged>, #index>),
            None => quote!(#support::Slot<#ty>),
        };
        let params = &scope.generics.params;
        let clause = scope.generics.clause(&self.twin_bounds(scope));
        // Lifetimes are inferred, and the other parameters may not show in the slot's type.
        let arguments: Vec<TokenStream> = self
            .record
            .item
            .generics
            .params
            .iter()
            .filter_map(|param| match param {
                GenericParam::Type(TypeParam { ident, .. }) => Some(quote!(#ident)),
                GenericParam::Const(ConstParam { ident, .. }) => Some(quote!({ #ident })),
                GenericParam::Lifetime(_) => None,
            })
            .collect();

        let mut fill = None;
        if let Some(Fill::Function { path, is_users }) = &mut twin.default {
            let name = helper("fill", field);
            fill = Some(quote!(fn #name #params() -> #slot #clause { #support::Slot::unchecked(#path()) }));
            *path = quote!(#name::<#(#arguments),*>);
            *is_users = false;
        }

        let borrowed: Vec<TokenStream> =
            bounds::borrowed(field).iter().map(|lifetime| scope.code(quote!(#lifetime))).collect();
        twin.entries.retain(|(name, _)| !matches!(name.as_str(), "borrow" | "with" | "deserialize_with"));
        if !borrowed.is_empty() {
            let lifetimes = quote!(#(#borrowed)+*).to_string();
            twin.entries.push(("borrow".to_owned(), quote!(borrow = #lifetimes)));
        }
        let read = self.reading(field, scope).map(|body| {
            let serde = self.serde_path();
            let name = helper("read", field);
            let path = quote!(#name::<#(#arguments,)* _>).to_string();
            let params = &scope.generics.param_list;
            twin.entries.push(("deserialize_with".to_owned(), quote!(deserialize_with = #path)));
            quote! {
                fn #name<'de: #(#borrowed)+*, #params __D: #serde::Deserializer<'de>>(__input: __D)
                    -> ::core::result::Result<#slot, __D::Error> #clause
                {
                    #support::Slot::read(__input, |__input| { #body })
                }
            }
        });
        twin.ty = slot;
        twin.wrap = Some(quote!(#support::Slot::unchecked));
        Some(quote!(#judge #fill #read))
    }

    /// A function of the user's may need bounds that only serde's own impl has, so ours cannot always call it.
    /// A field with no slot loses no check; it only makes the report shorter.
    fn can_have_slot(&self, field: &Field<'_>, twin: &SerdeField) -> bool {
        let record = self.record;
        let serde = &field.serde;
        let functions = || {
            ["with", "deserialize_with", "default"]
                .into_iter()
                .filter_map(|name| serde.get(name))
                .filter(|entry| !entry.is_bare())
        };
        let has_bounds = !bounds::given(record, Direction::Deserialize).is_empty();
        let has_type_params = record.item.generics.type_params().next().is_some();
        let names_param = |entry: &SerdeEntry| {
            let Some(path) = entry.code::<ExprPath>() else { return true };
            let is_records = path.path.segments[0].ident == "Self" || path.path.segments[0].ident == record.item.ident;
            has_type_params && is_records || entry.code().is_none_or(|path| field.ty.part(&path).is_generic())
        };
        let may_need_bounds =
            functions().any(|entry| has_bounds && record.is_generic() || field.ty.is_generic() || names_param(entry));
        let is_malformed = matches!(twin.default, Some(Fill::AsWritten(_))) && !serde.has_bare_default()
            || serde.has("borrow") && bounds::borrowed(field).is_empty()
            || serde.has("with") && serde.has("deserialize_with");
        !(serde.skips(Direction::Deserialize)
            || serde.has("flatten")
            || field.ty.is_projection()
            || may_need_bounds
            || is_malformed)
    }

    /// Runs the field's normalizers and rules as soon as it is read.
    fn judge(&self, field: &Field<'_>, ty: &TokenStream, scope: &Scope) -> Option<TokenStream> {
        let support = &self.support;
        let Scope { record: this, twin, .. } = scope;
        let outcome = checked(field, this, quote!(__value))?;
        let value = normalized(field, this, quote!(__value));
        let finding = match self.record.own_error {
            Some(_) => quote!(#support::Finding::own(&__error)),
            // A normalizer may have moved the item.
            None if field.is_normalized() => quote!(#support::Finding::of_field(&__error)),
            None => quote!(#support::Finding::of_item(&__error)),
        };
        let index = proc_macro2::Literal::usize_unsuffixed(field.index);
        let params = &scope.generics.params;
        let clause = scope.generics.clause(&self.twin_bounds(scope));
        Some(quote! {
            impl #params #support::Judge<#ty, #index> for #twin #clause {
                fn judge(__value: #ty) -> ::core::result::Result<#ty, #support::Finding> {
                    let __value = #value;
                    match #outcome {
                        ::core::result::Result::Ok(()) => ::core::result::Result::Ok(__value),
                        ::core::result::Result::Err(__error) => ::core::result::Result::Err(#finding),
                    }
                }
            }
        })
    }

    /// The body that reads the value from `__input`, if that is not the type's own `Deserialize`.
    fn reading(&self, field: &Field<'_>, scope: &Scope) -> Option<TokenStream> {
        let serde = self.serde_path();
        let mut function: Option<ExprPath> = field.serde.get("deserialize_with").and_then(|entry| entry.code());
        if let Some(mut module) = field.serde.get("with").and_then(|entry| entry.code::<ExprPath>()) {
            module.path.segments.push(syn::parse_quote!(deserialize));
            function = Some(module);
        }
        if let Some(mut function) = function {
            scope.rename.clone().visit_expr_path_mut(&mut function);
            // As in serde's own call, the error may be converted and the value coerced.
            return Some(quote!(let __value = #function(__input)?; ::core::result::Result::Ok(__value)));
        }
        // serde borrows a `Cow` only where it sees one spelt out.
        let (true, [_], [target]) = (field.ty.is_std(&["Cow"]), &bounds::borrowed(field)[..], &field.ty.parts()[..])
        else {
            return None;
        };
        let is_bytes = matches!(target.syntax, syn::Type::Slice(_)) && target.parts()[0].is_std(&["u8"]);
        let cow = &field.ty.path()?.segments;
        let modules = cow.iter().map(|segment| &segment.ident);
        let root = field.ty.path()?.leading_colon;
        let krate = self.record.serde.get("crate").into_iter().map(|entry| &entry.meta);
        (target.is_std(&["str"]) || is_bytes).then(|| {
            quote! {
                #[derive(#serde::Deserialize)]
                #[serde(transparent #(, #krate)*)]
                struct __Lent<'__lent>(#[serde(borrow)] #root #(#modules)::*<'__lent, #target>);
                <__Lent<'_> as #serde::Deserialize>::deserialize(__input).map(|__lent| __lent.0)
            }
        })
    }
}
