//! The third step: reports what the user has asked for that cannot work.
//!
//! If a mistake would also break the generated code, the broken part is taken out of the model. It
//! is then reported once, by us, and not a second time by rustc.

mod builder;
mod clashes;
mod computed;
mod constant;
mod defaults;
mod drafts;
mod field;
mod frozen;
mod integrations;
mod no_methods;
mod patch;
mod record;
mod rules;
mod serde;
mod traits;
mod trust;
mod unchecked;
mod unsized_tail;

use syn::{Data, DeriveInput, Error};

use crate::{
    errors::Errors,
    lang::{attrs::last_name, names::start_of},
    model::Record,
    parse::{MacroKind, Written, item},
};

const MAX_FIELDS: usize = 2000;

/// Rejects an item for which nothing at all can be generated.
pub fn supported_item(item: &DeriveInput, macro_kind: MacroKind) -> syn::Result<()> {
    if let Data::Union(data) = &item.data {
        let message = "a union cannot be `Immutable`, because it does not record which field it \
            holds: use an enum";
        return Err(Error::new(data.union_token.span, message));
    }
    for attr in &item.attrs {
        if macro_kind == MacroKind::Derive && last_name(attr.path()) == "frozen" {
            let message = "`#[frozen]` goes above `#[derive(..)]`: move it up";
            return Err(Error::new_spanned(attr, message));
        }
    }
    let fields = item::fields(item);
    if let Some(first_extra) = fields.get(MAX_FIELDS) {
        let span = match &first_extra.ident {
            Some(name) => name.span(),
            None => start_of(&first_extra.ty),
        };
        let count = fields.len();
        let message = format!(
            "a record can have {MAX_FIELDS} fields at most, but this one has {count}: group them \
             into smaller records"
        );
        return Err(Error::new(span, message));
    }
    Ok(())
}

/// Runs every check. The order matters: each one sees the model without the parts that the earlier
/// ones took out.
pub fn record(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    trust::check(written, errors);
    if !record.has_methods {
        no_methods::check(record, written, errors);
        return;
    }
    field::check(record, written, errors);
    defaults::check_record_default(record, errors);
    let mut has_reported_cycle = false;
    for index in 0..record.fields.len() {
        computed::check(record, index, written, &mut has_reported_cycle, errors);
        drafts::check(record, index, written, errors);
    }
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
