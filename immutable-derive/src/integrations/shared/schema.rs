//! What `JsonSchema` and `ToSchema` have in common.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{ExprPath, visit_mut::VisitMut};

use crate::{
    codegen::{
        checks::calls::{checked, normalized},
        context::Context,
        docs::Docs,
        locals::FieldFn,
        patch,
        patch::read,
        shadow::Scope,
        shape::declared_name,
    },
    integrations::serde::fields::SerdeField,
    model::{Direction, Field},
};

/// What a missing key gets.
pub struct Missing {
    /// A statement that puts it in `__value`, normalized.
    pub value: TokenStream,
    /// Whether that fails the field's rules, if it has any.
    pub fails: Option<TokenStream>,
    /// An `Option` of it as JSON.
    pub json: TokenStream,
}

/// The field's outline, where `this` is a path to the record.
pub fn outline_of(field: &Field<'_>, this: &TokenStream) -> Option<TokenStream> {
    let function = FieldFn::OUTLINE.of(field);
    field.is_outlined().then(|| quote!(#this::#function()))
}

/// The outlines that may differ from one instance of a generic record to another.
pub fn instance_outlines(cx: &Context<'_>, this: &TokenStream) -> Vec<TokenStream> {
    let generics = &cx.record.item.generics;
    let varies = |field: &&Field<'_>| field.rules.iter().any(|rule| rule.depends_on(generics));
    cx.record
        .fields
        .iter()
        .filter(varies)
        .filter_map(|field| outline_of(field, this))
        .collect()
}

pub fn missing(
    cx: &Context<'_>,
    field: &Field<'_>,
    shadow: &SerdeField,
    scope: &Scope,
) -> Option<Missing> {
    let support = &cx.support;
    let serde = &field.serde;
    let has_key =
        field.is_value() && field.syntax.ident.is_some() && !cx.record.serde.has("transparent");
    let filled = shadow
        .filled(field)
        .filter(|_| has_key && !serde.skips(Direction::Deserialize))?;
    let value = normalized(field, &scope.record, filled);
    let mut function: Option<ExprPath> = serde.function(Direction::Serialize);
    function
        .iter_mut()
        .for_each(|function| scope.rename.clone().visit_expr_path_mut(function));
    Some(Missing {
        value: quote!(let __value = #value;),
        fails: checked(field, &scope.record, quote!(__value))
            .map(|outcome| quote!(#outcome.is_err())),
        json: match function {
            Some(function) => quote!(#function(&__value, #support::json::Serializer).ok()),
            None => quote!(#support::json::first(#support::atoms(&[__value]).list())),
        },
    })
}

/// `__Shadow`, a struct with the patch's keys and the types of their values.
pub fn patch_shadow(
    cx: &Context<'_>,
    attrs: &TokenStream,
    field_attrs: impl Fn(&Field<'_>) -> TokenStream,
) -> TokenStream {
    let Context {
        record,
        support,
        ty,
        ..
    } = cx;
    let mut aliases = Vec::new();
    let mut declare = |field: &Field<'_>| {
        let docs = Docs::of(&field.syntax.attrs).untested();
        let kept = read::entries_named(cx, &field.serde, &["rename", "flatten", "bound"]);
        let (attrs, name) = (field_attrs(field), declared_name(field));
        // utoipa goes by a type's spelling, so it must see the `Option`, and a plain name inside that.
        let mut leaf = field.ty;
        while let Some(inner) = leaf
            .parts()
            .first()
            .filter(|_| leaf.is_std(&["Option", "Box"]))
        {
            leaf = *inner;
        }
        let ty = if field.is_patched && !leaf.is_generic() && !leaf.has_free_lifetime() {
            let alias = format_ident!("__Patch{}", field.index);
            aliases.push(quote!(type #alias = <#leaf as #support::Patchable>::Patch;));
            if field.ty.option_of().is_some() {
                quote!(::core::option::Option<#alias>)
            } else {
                quote!(#alias)
            }
        } else {
            patch::type_in_patch(cx, field)
        };
        quote!(#docs #[serde(#(#kept),*)] #attrs #name #ty)
    };
    let fields: Vec<TokenStream> = record.patch_keys().map(&mut declare).collect();
    let members = record.patch_keys().map(|field| &field.member);
    let marker = patch::patch_needs_marker(cx)
        .then(|| quote!(#[serde(skip)] __record: ::core::marker::PhantomData<fn() -> #ty>));
    let serde = read::patch_serde(cx, &[quote!(deny_unknown_fields)]);
    let (declared, params, args) = (
        &cx.generics.declared,
        &cx.generics.params,
        &cx.generics.args,
    );
    let clause = cx.generics.clause(&[]);
    quote! {
        #(#aliases)*

        #attrs
        #serde
        struct __Shadow #declared #clause { #(#fields,)* #marker }

        impl #params #support::Shallow for __Shadow #args #clause {
            fn __check_fields(&self) {
                let Self { #(#members: | _,)* .. } = *self;
            }
        }
    }
}
