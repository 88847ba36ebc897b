//! Where a builder keeps each field.

use proc_macro2::{Ident, Span};

use crate::{
    code::{Code, code},
    model::{DefaultValue, Field, Record},
};

pub struct Layout<'r, 'a> {
    pub required: Vec<&'r Field<'a>>,
    pub optional: Vec<&'r Field<'a>>,
    /// The `each` fields that can be given items before their collection exists.
    pub pending: Vec<&'r Field<'a>>,
}

impl<'r, 'a> Layout<'r, 'a> {
    pub fn new(record: &'r Record<'a>) -> Self {
        let (required, optional) = record.values().partition(|field| field.is_required());
        let waits = |field: &&Field<'a>| {
            field.methods.set_item.is_some() && !matches!(field.default, Some(DefaultValue::Trait))
        };
        Self { required, optional, pending: record.values().filter(waits).collect() }
    }

    /// The turns from the root of the [`tree`] to a required field's leaf: 0 is left and 1 right.
    pub fn path(&self, field: &Field<'_>) -> Vec<usize> {
        let (mut index, mut count) =
            (self.required.partition_point(|other| other.index < field.index), self.required.len());
        let mut turns = Vec::new();
        while count > 1 {
            let half = count / 2;
            turns.push(usize::from(index >= half));
            (index, count) = if index >= half { (index - half, count - half) } else { (index, half) };
        }
        turns
    }

    pub fn optional_place(&self, field: &Field<'_>) -> Code {
        let index = self.optional.partition_point(|other| other.index < field.index);
        code!(self.optional.#index)
    }

    pub fn pending_place(&self, field: &Field<'_>) -> Option<Code> {
        let index = self.pending.iter().position(|other| other.index == field.index)?;
        Some(code!(self.pending.#index))
    }
}

/// The balanced tree of `leaves`, as a type or a value.
pub fn tree(leaves: &[Code]) -> Code {
    match leaves {
        [] => code!(()),
        [leaf] => leaf.clone(),
        _ => {
            let (left, right) = leaves.split_at(leaves.len() / 2);
            let (left, right) = (tree(left), tree(right));
            code!((#left, #right))
        }
    }
}

/// The name of a trait or type parameter that belongs to one required field.
pub fn named(kind: &str, field: &Field<'_>) -> Ident {
    Ident::new(&format!("__{kind}{}", field.index), Span::call_site())
}
