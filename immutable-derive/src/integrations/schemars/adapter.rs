//! A field's `#[serde(with = "Adapter")]`, in the schema of a patch.
//!
//! A patch reads the key through the adapter, so its schema must be the adapter's. schemars takes
//! the adapter for a type that implements `JsonSchema`, and fails to compile if it is not one. A
//! record whose patch alone has a schema must compile whatever its adapters are.

use proc_macro2::TokenStream;
use quote::quote;
use syn::TypePath;

use super::{INTEGRATION, JSON_SCHEMA};
use crate::{
    codegen::{context::Context, locals::numbered, patch::read, warnings},
    integrations::serde::entries,
    model::{Field, Record},
};

pub enum Adapter {
    /// There is none, or the user has told schemars what to describe.
    None,
    /// The record's own schema needs it to have `JsonSchema`, so the patch's can rely on that.
    HasSchema,
    /// It is named like a type, so rustc can choose between its schema and the field's.
    MayHaveSchema(TypePath),
    /// It is a module, or the record is generic. The field's type is described, with a warning.
    Unknown,
}

impl Adapter {
    pub fn of(record: &Record<'_>, field: &Field<'_>) -> Self {
        let Some(with) = field.serde.get("with") else {
            return Self::None;
        };
        let own = field.foreign_attrs.of(&INTEGRATION);
        if field.is_patched || own.has("with") || own.has("schema_with") || own.has("skip") {
            return Self::None;
        }
        if record.derives.has(JSON_SCHEMA) {
            return Self::HasSchema;
        }
        match with.code::<TypePath>() {
            Some(ty) if is_named_like_a_type(&ty) && !record.is_generic() => {
                Self::MayHaveSchema(ty)
            }
            _ => Self::Unknown,
        }
    }

    /// The attribute for the field of the patch's shadow struct.
    pub fn attr(&self, cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
        match self {
            Self::None | Self::Unknown => TokenStream::new(),
            Self::HasSchema => {
                let with = read::entries_named(cx, &field.serde, &["with"]);
                quote!(#[serde(#(#with),*)])
            }
            Self::MayHaveSchema(_) => {
                let function = numbered("schema", field).to_string();
                quote!(#[schemars(schema_with = #function)])
            }
        }
    }

    /// The function that the attribute names, or the warning.
    ///
    /// ```text
    /// fn __schema_0(__generator: &mut SchemaGenerator) -> Schema {
    ///     adapted::<Digits, u8>().schema(__generator)
    /// }
    /// ```
    pub fn items(&self, cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
        match self {
            Self::None | Self::HasSchema => TokenStream::new(),
            Self::MayHaveSchema(adapter) => {
                let support = &cx.support;
                let module = quote!(#support::schemars);
                let function = numbered("schema", field);
                let adapter = entries::self_as_record(cx.record).tokens(quote!(#adapter));
                let ty = field.ty;
                quote! {
                    fn #function(__generator: &mut #module::SchemaGenerator) -> #module::Schema {
                        #module::adapted::<#adapter, #ty>().schema(__generator)
                    }
                }
            }
            Self::Unknown => {
                let note = "the patch reads this field through `#[serde(with)]`, but its schema \
                            describes the field's own type: name the type that is read, as in \
                            `#[schemars(with = \"String\")]`";
                warnings::warn(cx, field.span, "a_patch_schema_ignores_with", note)
            }
        }
    }
}

fn is_named_like_a_type(ty: &TypePath) -> bool {
    let last = ty.path.segments.last();
    last.is_some_and(|last| last.ident.to_string().starts_with(char::is_uppercase))
}
