//! Runs the derives that `unchecked(..)` names on a copy of the user's struct.
//!
//! The copy has the record's name, and `#[erase]` removes it once the derives have seen it. So
//! their impls land on the record. Code that reads `self.field` works through `Deref`. Code that
//! builds the struct, or moves or writes a field, does not compile.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Attribute;

use crate::{
    codegen::{context::Context, shape::struct_body, tokens::concat},
    integrations::Integration,
    lang::attrs::{is_possible_helper, last_name},
    model::Record,
};

/// For `#[display("{name}")] struct User { #[debug(skip)] name: String }`:
///
/// ```text
/// #[derive(Display, Debug)]
/// #[display("{name}")]
/// #[erase(#[debug(skip)] const _: () = ();)]
/// struct User { #[debug(skip)] name: String }
/// ```
///
/// rustc never looks at what follows `#[erase]`, so a misspelt attribute would pass in silence.
/// Therefore the struct's own helper attributes come before it, and those of the fields are
/// repeated in its arguments, which it keeps.
///
/// The copy is not inside a `const _`, where a test that a derive generates would not be run.
pub fn derives_on_copy(cx: &Context<'_>) -> Option<TokenStream> {
    let record = cx.record;
    if record.derives.unchecked.is_empty() {
        return None;
    }
    let mut before_erase = Vec::new();
    let mut after_erase = Vec::new();
    for path in &record.derives.unchecked {
        before_erase.push(quote!(#[derive(#path)]));
    }
    for attr in &record.item.attrs {
        let is_ours = matches!(
            last_name(attr.path()).as_str(),
            "derive" | "erase" | "__frozen"
        );
        if must_be_declared(record, attr) {
            before_erase.push(attr.to_token_stream());
        } else if !is_ours {
            after_erase.push(attr.to_token_stream());
        }
    }
    let before_erase = concat(before_erase);
    let after_erase = concat(after_erase);

    let mut fields = Vec::new();
    let mut kept = Vec::new();
    for field in &record.fields {
        fields.push(field.syntax.to_token_stream());
        for attr in &field.syntax.attrs {
            if must_be_declared(record, attr) {
                kept.push(quote!(#attr const _: () = ();));
            }
        }
    }
    let kept = concat(kept);

    let support = &cx.support;
    let syn::DeriveInput { vis, ident, .. } = record.item;
    let body = struct_body(record, &cx.generics, &[], &fields);
    // We reject the derives for raw bytes by name, which `use .. as` can hide. They would then be
    // unsound, so the last two attributes send them to a module that does not exist.
    Some(quote! {
        #before_erase
        #[#support::erase(#kept)]
        #after_erase
        #[bytemuck(crate = "::core::a_frozen_record_cannot_be_raw_bytes")]
        #[zerocopy(crate = "::core::a_frozen_record_cannot_be_raw_bytes")]
        #vis struct #ident #body
    })
}

/// Whether the attribute is a mistake unless one of the unchecked derives declares it.
fn must_be_declared(record: &Record<'_>, attr: &Attribute) -> bool {
    // After an error about another derive, that derive's attributes must raise no more.
    let runs_all_derives = record.derives.foreign.is_empty();
    runs_all_derives && is_possible_helper(attr) && Integration::owning(attr).is_none()
}
