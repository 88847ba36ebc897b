//! The struct of changes, and which fields it has.

use proc_macro2::{Ident, Span};
use syn::{Meta, Path};

use super::{
    derives::{Trait, recognize},
    field::Field,
    method::Method,
    record::Record,
};
use crate::{
    lang::names,
    parse::{Direction, Key, Opt, Written},
};

pub struct Patch<'a> {
    pub name: Ident,
    pub span: Span,
    pub apply: Method,
    /// Those of `patch(derive(..))`, with the trait where we know it.
    pub derives: Vec<(&'a Path, Option<Trait>)>,
    pub attrs: Vec<&'a Meta>,
    /// Whether the record may be made of a patch alone: its constructor is as visible as itself.
    pub may_create: bool,
}

impl<'a> Patch<'a> {
    pub(super) fn new(
        option: &'a Opt,
        record: &Record<'a>,
        written: &Written<'a>,
        may_create: bool,
    ) -> Self {
        let paths = option
            .nested
            .get(Key::Derive)
            .map(Opt::paths)
            .unwrap_or_default();
        let can_fail = record.can_fail || record.fields.iter().any(|field| field.is_patched);
        Self {
            name: names::companion(
                option.nested.get(Key::Name).and_then(Opt::name),
                &record.item.ident,
                "Patch",
            ),
            span: option.span,
            apply: Method::new("apply", option.span, &record.vis).failing_if(can_fail),
            derives: paths
                .into_iter()
                .map(|path| (path, recognize(path, written, &record.serde, true)))
                .collect(),
            attrs: option
                .nested
                .get(Key::Attr)
                .map(Opt::attributes)
                .unwrap_or_default(),
            may_create,
        }
    }

    pub fn path(&self, wanted: Trait) -> Option<&'a Path> {
        self.derives
            .iter()
            .find(|(_, trait_id)| *trait_id == Some(wanted))
            .map(|(path, _)| *path)
    }
}

impl<'a> Record<'a> {
    /// Whether a patch may change the field: anyone who sees the record may, and serde reads it.
    pub fn has_patch_key(&self, field: &Field<'_>) -> bool {
        let is_open = field.with.is_generated && !self.vis.exceeds(&field.with.vis);
        field.is_value() && is_open && !field.serde.skips(Direction::Deserialize)
    }

    pub fn patch_keys(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields.iter().filter(|field| self.has_patch_key(field))
    }
}
