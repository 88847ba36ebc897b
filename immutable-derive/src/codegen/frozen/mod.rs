//! A frozen record's struct and its `Deref`.
//!
//! The user's fields move to an inner struct (see `codegen/draft/`), and the record becomes a
//! wrapper around it. The wrapper has `Deref` and no `DerefMut`, so the fields can be read as on
//! any struct, and cannot be written even in the module that declares them.

mod derives;
mod unchecked;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Attribute;

use super::{
    attrs,
    context::Context,
    docs::{self, Docs},
    storage,
    tokens::concat,
};
use crate::{
    integrations::Integration,
    lang::{
        Vis,
        attrs::{is_doc_text, is_possible_helper, last_name, lists},
        text,
    },
    model::{Record, Trait},
};

/// The wrapper, its `Deref`, and the impls for the derives below `#[frozen]`.
///
/// ```text
/// #[repr(transparent)]
/// pub struct Point {
///     pub this_record_is_frozen_so_call_new_or_a_with_method: (),
///     use_the_constructor_of_this_frozen_record: Inline<PointDraft>,
/// }
///
/// impl Deref for Point { .. }
/// impl Clone for Point { .. }
/// ```
pub fn items(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    if !record.is_frozen() {
        return None;
    }
    let mut kept_attrs = Vec::new();
    for attr in &record.item.attrs {
        if stays_on_wrapper(record, attr) {
            kept_attrs.push(attrs::relaxed(attr));
        }
    }
    let kept_attrs = concat(kept_attrs);

    let mut field_docs = None;
    let mut deref = None;
    // `derive(Deref)` on a newtype asks for a `Deref` to the one field instead.
    if !record.derives.has(Trait::Deref) {
        field_docs = fields_section(record);
        deref = Some(deref_to_fields(cx));
    }

    let syn::DeriveInput { vis, ident, .. } = record.item;
    let std_derives = derives::derived_on_wrapper(cx);
    let declared = &cx.generics.declared;
    let clause = cx.generics.clause(&[]);
    let wrapper_field = storage::declared_wrapper(cx);
    let impls = derives::impls(cx);
    let unchecked = unchecked::derives_on_copy(cx);
    Some(quote! {
        #std_derives
        #kept_attrs
        #field_docs
        #[repr(transparent)]
        #vis struct #ident #declared #clause {
            #wrapper_field
        }

        #deref
        #impls
        #unchecked
    })
}

/// Whether an attribute of the user's struct goes on the wrapper. Those that we consume do not,
/// and nor do those that move to the inner struct, to a shadow struct or to an unchecked derive.
fn stays_on_wrapper(record: &Record<'_>, attr: &Attribute) -> bool {
    let is_consumed = matches!(
        last_name(attr.path()).as_str(),
        "immutable" | "serde" | "repr" | "derive" | "__frozen" | "erase"
    );
    if is_consumed || (record.derives.has_unknown() && is_possible_helper(attr)) {
        return false;
    }
    let Some(integration) = Integration::owning(attr) else {
        return true;
    };
    let is_derived = |trait_id: Trait| {
        let is_on_draft = matches!(&record.draft, Some(draft) if draft.derives(trait_id));
        record.derives.wants(trait_id) || is_on_draft
    };
    !integration.extends_serde && !integration.any_trait(&is_derived)
}

/// ```text
/// impl Deref for Point {
///     type Target = PointDraft;
///
///     fn deref(&self) -> &Self::Target {
///         &self.use_the_constructor_of_this_frozen_record.0
///     }
/// }
/// ```
fn deref_to_fields(cx: &Context<'_>) -> TokenStream {
    let Context {
        ty, allows, inline, ..
    } = cx;
    let params = &cx.generics.params;
    let clause = cx.generics.clause(&[]);
    let inner = storage::inner_type(cx);
    let fields = storage::fields_of(cx, quote!(self));
    quote! {
        #allows
        impl #params ::core::ops::Deref for #ty #clause {
            type Target = #inner;

            #inline
            fn deref(&self) -> &Self::Target {
                &#fields
            }
        }
    }
}

/// Docs that list the visible fields, because rustdoc does not show those of a `Deref` target.
///
/// ```text
/// /// # Fields
/// ///
/// /// Read them as on any struct, through `Deref` to [`PointDraft`].
/// ///
/// /// ### `x: i32`
/// ///
/// /// The user's docs of `x`.
/// ```
fn fields_section(record: &Record<'_>) -> Option<TokenStream> {
    let mut entries = Vec::new();
    for field in record.stored() {
        let is_less_visible = record.vis.exceeds(&Vis::new(&field.syntax.vis));
        if is_less_visible || lists(&field.syntax.attrs, "doc", "hidden") {
            continue;
        }
        let heading = format!("\n ### `` {}: {} ``\n", field.label, text(&field.ty));
        let field_docs = Docs::of(&field.syntax.attrs).untested();
        entries.push(quote!(#[doc = #heading] #field_docs));
    }
    if entries.is_empty() {
        return None;
    }
    let entries = concat(entries);

    // Without a summary, rustdoc would show our heading as the record's line in its module.
    let mut summary = None;
    if !record.item.attrs.iter().any(is_doc_text) {
        summary = Some(docs::line("A frozen record."));
    }
    let inner = &record.inner_struct()?.name;
    let intro =
        format!("\n # Fields\n\n Read them as on any struct, through `Deref` to [`{inner}`].");
    Some(quote! {
        #summary
        #[doc = #intro]
        #entries
    })
}
