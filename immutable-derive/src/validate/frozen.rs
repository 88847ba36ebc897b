//! `#[frozen]`, its argument `shared`, and the derives below it.

use proc_macro2::Span;
use syn::Path;

use crate::{
    errors::Errors,
    lang::{Vis, attrs::last_name, text},
    model::{Record, Trait, unchecked::treats_values_as_bytes},
    parse::{Key, Written},
};

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    let Some(options) = &written.frozen else {
        return;
    };
    for &path in &record.derives.foreign {
        errors.over(path, unsupported_derive(path, record));
    }
    if let Some(marker) = written.record.get(Key::Marker) {
        errors.at(
            marker.span,
            "a `marker` has no constructor, so a frozen one could never be created: use \
             `#[derive(Immutable)]`",
        );
    }
    if record.draft_methods().is_some() {
        check_draft_visibility(record, errors);
    }
    if let Some(shared) = options.get(Key::Shared) {
        check_shared(record, shared.span, errors);
    }
}

fn unsupported_derive(path: &Path, record: &Record<'_>) -> String {
    let written = text(path);
    let name = last_name(path);
    let on_draft = format!("`#[immutable(draft(derive({written})))]`");
    if treats_values_as_bytes(path) {
        return format!(
            "`#[frozen]` cannot derive `{written}`, even with `unchecked`, because it treats a \
             value as raw bytes: derive it on the draft, with {on_draft}"
        );
    }
    let mut message = format!(
        "`#[frozen]` does not know what `{written}` does with the fields. If it only reads them, \
         add `#[immutable(unchecked({name}))]`. If it builds values, move it to {on_draft}"
    );
    let is_newtype_trait = matches!(Trait::named(&name), Some(known) if known.needs_newtype());
    if is_newtype_trait && record.only_value().is_some() {
        message.push_str(&format!(
            ". To forward the trait to the one field, replace it with \
             `#[immutable(derive({name}))]`"
        ));
    }
    message
}

/// A frozen record's draft has its fields with their own visibility, and they can be written there.
/// So a field must not be more visible than its `with_` method.
fn check_draft_visibility(record: &Record<'_>, errors: &mut Errors) {
    for field in &record.fields {
        let vis = Vis::new(&field.syntax.vis).narrower(&record.vis);
        if field.is_value() && vis.exceeds(&field.with.vis) {
            let message = format!(
                "`{}` is more visible than its `with_` method, so `draft` would let others change \
                 it: make the field private and use its getter, or remove `draft`",
                field.label
            );
            errors.over(&field.syntax.vis, message);
        }
    }
}

fn check_shared(record: &mut Record<'_>, span: Span, errors: &mut Errors) {
    if !record.is_shared() {
        errors.at(
            span,
            "`shared` needs the `alloc` feature of `immutable-core`: turn it on",
        );
    } else if !record.derives.has(Trait::Clone) {
        errors.at(
            span,
            "a shared record needs `Clone`, because an update copies the fields if they have other \
             owners: add `#[derive(Clone)]` below `#[frozen]`",
        );
    }
    if let Some(copy) = record.derives.path(Trait::Copy) {
        errors.over(
            copy,
            "a shared record holds an `Arc`, so it cannot be `Copy`: remove it",
        );
        record.derives.remove(Trait::Copy);
    }
}
