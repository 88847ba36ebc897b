//! The variants of an enum. Their fields are in [`Record::fields`], one variant after another.

use std::ops::Range;

use syn::{Data, DeriveInput};

use super::{field::Field, record::Record};
use crate::parse::SerdeAttrs;

pub struct Variant<'a> {
    pub syntax: &'a syn::Variant,
    pub serde: SerdeAttrs,
    /// The indices of its fields.
    pub fields: Range<usize>,
}

impl<'a> Variant<'a> {
    /// `None` for a struct.
    pub(super) fn all(item: &'a DeriveInput) -> Option<Vec<Self>> {
        let Data::Enum(data) = &item.data else {
            return None;
        };
        let mut variants = Vec::new();
        let mut start = 0;
        for syntax in &data.variants {
            let end = start + syntax.fields.len();
            variants.push(Self {
                syntax,
                serde: SerdeAttrs::parse(&syntax.attrs),
                fields: start..end,
            });
            start = end;
        }
        Some(variants)
    }
}

impl<'a> Record<'a> {
    /// The variant that has the field. `None` in a struct.
    pub fn variant_of(&self, field: &Field<'_>) -> Option<&Variant<'a>> {
        let variants = self.variants.as_ref()?;
        variants
            .iter()
            .find(|variant| field.index < variant.fields.end)
    }

    pub fn fields_of(&self, variant: &Variant<'_>) -> &[Field<'a>] {
        &self.fields[variant.fields.clone()]
    }
}
