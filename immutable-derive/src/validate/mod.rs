//! What is refused, and why. Where a mistake would also break the generated code, the broken part is
//! taken out of the model, so that it is reported once.

mod builder;
mod clashes;
mod constant;
mod field;
mod frozen;
mod integrations;
mod patch;
mod record;
mod rules;
mod serde;
mod traits;
mod trust;
mod unsized_tail;
mod updates;

use syn::{Data, DeriveInput, Error};

use crate::{
    errors::Errors,
    lang::{attrs::last_name, names::start_of},
    model::Record,
    parse::{MacroKind, Written, item},
};

const MAX_FIELDS: usize = 2000;

/// Whether there is anything to generate for this item.
pub fn admit(item: &DeriveInput, macro_kind: MacroKind) -> syn::Result<()> {
    if let Data::Union(data) = &item.data {
        let message =
            "a union cannot be `Immutable`, since nothing says which field it holds: use an enum";
        return Err(Error::new(data.union_token.span, message));
    }
    if macro_kind == MacroKind::Derive
        && let Some(attr) = item
            .attrs
            .iter()
            .find(|attr| last_name(attr.path()) == "frozen")
    {
        return Err(Error::new_spanned(
            attr,
            "`#[frozen]` goes above `#[derive(..)]`: move it up",
        ));
    }
    let fields = item::fields(item);
    let Some(field) = fields.get(MAX_FIELDS) else {
        return Ok(());
    };
    let count = fields.len();
    let message = format!(
        "a record can have {MAX_FIELDS} fields, and this has {count}: group them into smaller records"
    );
    Err(Error::new(
        field
            .ident
            .as_ref()
            .map_or_else(|| start_of(&field.ty), syn::Ident::span),
        message,
    ))
}

pub fn record(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    trust::check(written, errors);
    if !record.has_methods {
        return record::only_the_deep_check(record, written, errors);
    }
    field::check(record, written, errors);
    updates::check(record, written, errors);
    patch::check(record, written, errors);
    rules::check(record, errors);
    record::check(record, written, errors);
    constant::check(record, written, errors);
    frozen::check(record, written, errors);
    unsized_tail::check(record, written, errors);
    traits::check(record, errors);
    integrations::check(record, errors);
    serde::check(record, written, errors);
    builder::check(record, errors);
    clashes::check(record, written, errors);
}
