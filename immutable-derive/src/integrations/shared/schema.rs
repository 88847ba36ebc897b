//! What the integrations that describe a record in a schema have in common.
//!
//! Each runs the other crate's derive on a shadow struct, and then adds what only we know: a
//! field's rules, and what it gets when its key is missing.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::VisitMut;

use crate::{
    codegen::{
        checks::calls::{checked, normalized},
        context::Context,
        docs::Docs,
        locals::{FieldFn, Local, VALUE},
        patch,
        patch::read,
        shadow::Scope,
        shape::declared_name,
    },
    integrations::serde::fields::SerdeField,
    lang::Ty,
    model::{Direction, Field},
};

/// The shadow struct of a patch.
pub const PATCH_SHADOW: Local = Local("__Shadow");

/// A call that gives the field's rules as data, if it has any. `this` is a path to the record.
pub fn outline_of(field: &Field<'_>, this: &TokenStream) -> Option<TokenStream> {
    if !field.is_outlined() {
        return None;
    }
    let function = FieldFn::OUTLINE.of(field);
    Some(quote!(#this::#function()))
}

/// The same for the field's key in a patch.
pub fn outline_in_patch(field: &Field<'_>, this: &TokenStream) -> Option<TokenStream> {
    let outline = outline_of(field, this)?;
    if field.is_patched {
        Some(quote!(#outline.of_patch()))
    } else {
        Some(outline)
    }
}

/// The outlines that depend on a generic parameter, as in `len = ..=N`. They tell the schema of
/// `Name<3>` from that of `Name<5>`.
pub fn instance_outlines(cx: &Context<'_>, this: &TokenStream) -> Vec<TokenStream> {
    let generics = &cx.record.item.generics;
    let mut outlines = Vec::new();
    for field in &cx.record.fields {
        if field.rules.iter().any(|rule| rule.depends_on(generics)) {
            outlines.extend(outline_of(field, this));
        }
    }
    outlines
}

/// Code about the value that a field gets when its key is missing.
pub struct Missing {
    /// A statement that puts the value, normalized, in [`VALUE`].
    pub bind_value: TokenStream,
    /// A condition: that the value fails the field's rules. `None` if there are no rules.
    pub fails_rules: Option<TokenStream>,
    /// The value as an `Option` of JSON.
    pub json: TokenStream,
}

impl Missing {
    /// `None` if the field has no key in a document, or no default of its own.
    pub fn of(
        cx: &Context<'_>,
        field: &Field<'_>,
        shadow_field: &SerdeField,
        scope: &Scope,
    ) -> Option<Self> {
        let has_key = field.is_value()
            && field.syntax.ident.is_some()
            && !cx.record.serde.has("transparent")
            && !field.serde.skips(Direction::Deserialize);
        if !has_key {
            return None;
        }
        Some(Self::with_value(
            cx,
            field,
            shadow_field.filled(field)?,
            scope,
        ))
    }

    /// For a missing key that gets the expression `value`.
    pub fn with_value(
        cx: &Context<'_>,
        field: &Field<'_>,
        value: TokenStream,
        scope: &Scope,
    ) -> Self {
        let value = normalized(field, &scope.record, value);
        let outcome = checked(field, &scope.record, &quote!(#VALUE));

        let support = &cx.support;
        let json = match field.serde.function(Direction::Serialize) {
            Some(mut serialize) => {
                scope.rename.clone().visit_expr_path_mut(&mut serialize);
                quote!(#serialize(&#VALUE, #support::json::Serializer).ok())
            }
            None => quote!(#support::json::first(#support::atoms(&[#VALUE]).list())),
        };
        Self {
            bind_value: quote!(let #VALUE = #value;),
            fails_rules: outcome.map(|outcome| quote!(#outcome.is_err())),
            json,
        }
    }
}

/// A struct with the patch's keys and the types of their values. `attrs` has the derive. A field
/// for which `keeps_own_type` holds has its type in the record, and not that of its patch.
///
/// ```text
/// type __Patch1 = <Address as Patchable>::Patch;
///
/// #[derive(..)]
/// #[serde(deny_unknown_fields)]
/// struct __Shadow { name: String, address: __Patch1 }
///
/// impl Shallow for __Shadow { /* reads each field, so that none is dead code */ }
/// ```
pub fn patch_shadow(
    cx: &Context<'_>,
    attrs: &TokenStream,
    field_attrs: &dyn Fn(&Field<'_>) -> TokenStream,
    keeps_own_type: fn(&Field<'_>) -> bool,
) -> TokenStream {
    let mut aliases = Vec::new();
    let mut fields = Vec::new();
    let mut members = Vec::new();
    for field in cx.record.patch_keys() {
        let docs = Docs::of(&field.syntax.attrs).untested();
        let serde_entries = read::entries_named(cx, &field.serde, &["rename", "flatten", "bound"]);
        let attrs = field_attrs(field);
        let name = declared_name(field);
        let ty = if keeps_own_type(field) {
            field.ty.to_token_stream()
        } else {
            type_in_patch_shadow(cx, field, &mut aliases)
        };
        fields.push(quote!(#docs #[serde(#(#serde_entries),*)] #attrs #name #ty));
        members.push(&field.member);
    }

    let mut marker = None;
    if cx.record.patch_needs_marker() {
        let record_type = &cx.ty;
        marker = Some(quote! {
            #[serde(skip)]
            __record: ::core::marker::PhantomData<fn() -> #record_type>
        });
    }

    let support = &cx.support;
    let serde = read::patch_serde(cx, &[quote!(deny_unknown_fields)]);
    let declared = &cx.generics.declared;
    let params = &cx.generics.params;
    let args = &cx.generics.args;
    let clause = cx.generics.clause(&[]);
    quote! {
        #(#aliases)*

        #attrs
        #serde
        struct #PATCH_SHADOW #declared #clause {
            #(#fields,)*
            #marker
        }

        impl #params #support::Shallow for #PATCH_SHADOW #args #clause {
            fn __check_fields(&self) {
                let Self { #(#members: | _,)* .. } = *self;
            }
        }
    }
}

/// The type of a key's value. A schema derive may judge a type by how it is written, so an inner
/// record's patch gets a plain name, which is added to `aliases`, and its `Option` stays in sight.
fn type_in_patch_shadow(
    cx: &Context<'_>,
    field: &Field<'_>,
    aliases: &mut Vec<TokenStream>,
) -> TokenStream {
    let inner = without_options_and_boxes(field.ty);
    let can_have_alias = !inner.is_generic() && !inner.has_free_lifetime();
    if !field.is_patched || !can_have_alias {
        return patch::type_in_patch(cx, field);
    }
    let support = &cx.support;
    let alias = format_ident!("__Patch{}", field.index);
    aliases.push(quote!(type #alias = <#inner as #support::Patchable>::Patch;));
    if field.ty.option_of().is_some() {
        quote!(::core::option::Option<#alias>)
    } else {
        quote!(#alias)
    }
}

pub fn without_options_and_boxes(mut ty: Ty<'_>) -> Ty<'_> {
    while ty.is_std(&["Option", "Box"])
        && let Some(inner) = ty.parts().first()
    {
        ty = *inner;
    }
    ty
}
