//! Where a builder keeps each field.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Index;

use crate::model::{DefaultValue, Field, Record};

/// The widest tuple that `Fill` of `immutable-core` is implemented for.
const BRANCHES: usize = 4;

pub struct Layout<'r, 'a> {
    pub required: Vec<&'r Field<'a>>,
    pub optional: Vec<&'r Field<'a>>,
    /// The `each` fields that can be given items before their collection exists.
    pub pending: Vec<&'r Field<'a>>,
}

impl<'r, 'a> Layout<'r, 'a> {
    pub fn new(record: &'r Record<'a>) -> Self {
        let (required, optional) = record.values().partition(|field| field.is_required);
        let waits = |field: &&Field<'a>| {
            field.methods.set_item.is_some() && !matches!(field.default, Some(DefaultValue::Trait))
        };
        Self {
            required,
            optional,
            pending: record.values().filter(waits).collect(),
        }
    }

    /// The positions that lead from the root of the [`tree`] to a required field's leaf.
    pub fn path(&self, field: &Field<'_>) -> Vec<usize> {
        let mut index = self
            .required
            .partition_point(|other| other.index < field.index);
        let mut count = self.required.len();
        let mut positions = Vec::new();
        while count > 1 {
            let size = count.div_ceil(BRANCHES);
            let position = index / size;
            positions.push(position);
            index %= size;
            count = size.min(count - position * size);
        }
        positions
    }

    /// The tree, with a leaf for each required field.
    pub fn tree_of(&self, leaf: impl Fn(&Field<'_>) -> TokenStream) -> TokenStream {
        tree(
            &self
                .required
                .iter()
                .map(|field| leaf(field))
                .collect::<Vec<_>>(),
        )
    }

    /// The tuple `rest` has a marker for the record's type, then the optional fields, then the pending items.
    pub fn optional_place(&self, field: &Field<'_>) -> TokenStream {
        let index = Index::from(
            1 + self
                .optional
                .partition_point(|other| other.index < field.index),
        );
        quote!(self.rest.#index)
    }

    pub fn pending_place(&self, field: &Field<'_>) -> Option<TokenStream> {
        let index = Index::from(
            1 + self.optional.len()
                + self
                    .pending
                    .iter()
                    .position(|other| other.index == field.index)?,
        );
        Some(quote!(self.rest.#index))
    }
}

/// The balanced tree of `leaves`, as a type, a value or a pattern.
fn tree(leaves: &[TokenStream]) -> TokenStream {
    match leaves {
        [] => quote!(()),
        [leaf] => leaf.clone(),
        _ => {
            let branches = leaves.chunks(leaves.len().div_ceil(BRANCHES)).map(tree);
            quote!((#(#branches),*))
        }
    }
}

/// The name of a trait or type parameter that belongs to one required field.
pub fn named(kind: &str, field: &Field<'_>) -> Ident {
    Ident::new(&format!("__{kind}{}", field.index), Span::call_site())
}
