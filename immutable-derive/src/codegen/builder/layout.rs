//! Where a builder keeps each field.
//!
//! The builder has two fields. `required` is the tree of the required fields. `rest` is a tuple: a
//! marker for the record's type, then the optional fields, then the pending items.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Index;

use crate::{
    codegen::tokens::commas,
    model::{DefaultValue, Field, Record},
};

/// The widest tuple for which `immutable-core` implements `Fill`.
const BRANCHES: usize = 4;

pub struct Layout<'r, 'a> {
    pub required: Vec<&'r Field<'a>>,
    pub optional: Vec<&'r Field<'a>>,
    /// The `each` fields that can be given items before their collection exists. Those items wait
    /// in a `Pending`. A bare `default` needs none, as its collection can be made at any time.
    pub pending: Vec<&'r Field<'a>>,
}

impl<'r, 'a> Layout<'r, 'a> {
    pub fn new(record: &'r Record<'a>) -> Self {
        let mut required = Vec::new();
        let mut optional = Vec::new();
        let mut pending = Vec::new();
        for field in record.values() {
            if field.is_required {
                required.push(field);
            } else {
                optional.push(field);
            }
            let has_bare_default = matches!(field.default, Some(DefaultValue::Trait));
            if field.methods.set_item.is_some() && !has_bare_default {
                pending.push(field);
            }
        }
        Self {
            required,
            optional,
            pending,
        }
    }

    /// The tree of the required fields, as a type, a value or a pattern. Six fields give
    /// `((a, b), (c, d), (e, f))`, one gives `a`, and none gives `()`.
    pub fn tree_of(&self, leaf: &dyn Fn(&Field<'_>) -> TokenStream) -> TokenStream {
        tree(&self.required, leaf)
    }

    /// The tuple positions that lead from the root of the tree to a required field's leaf.
    pub fn path(&self, field: &Field<'_>) -> Vec<usize> {
        let mut path = Vec::new();
        let mut index = rank(&self.required, field);
        let mut leaves = self.required.len();
        while leaves > 1 {
            let branch_size = leaves.div_ceil(BRANCHES);
            let position = index / branch_size;
            path.push(position);
            index %= branch_size;
            leaves = branch_size.min(leaves - position * branch_size);
        }
        path
    }

    /// A required field's leaf: `self.required.1.0`.
    pub fn required_place(&self, field: &Field<'_>) -> TokenStream {
        let mut place = quote!(self.required);
        for &position in &self.path(field) {
            let position = Index::from(position);
            place = quote!(#place.#position);
        }
        place
    }

    /// An optional field's value: `self.rest.1`.
    pub fn optional_place(&self, field: &Field<'_>) -> TokenStream {
        place_in_rest(rank(&self.optional, field))
    }

    /// The field's pending items, if it can have any.
    pub fn pending_place(&self, field: &Field<'_>) -> Option<TokenStream> {
        let rank = rank(&self.pending, field);
        if self.pending.get(rank)?.index != field.index {
            return None;
        }
        Some(place_in_rest(self.optional.len() + rank))
    }
}

/// How many of `fields` are declared before `field`.
fn rank(fields: &[&Field<'_>], field: &Field<'_>) -> usize {
    fields.partition_point(|other| other.index < field.index)
}

fn place_in_rest(position_after_marker: usize) -> TokenStream {
    let position = Index::from(1 + position_after_marker);
    quote!(self.rest.#position)
}

fn tree(fields: &[&Field<'_>], leaf: &dyn Fn(&Field<'_>) -> TokenStream) -> TokenStream {
    match fields {
        [] => quote!(()),
        [field] => leaf(field),
        _ => {
            let mut branches = Vec::new();
            for branch in fields.chunks(fields.len().div_ceil(BRANCHES)) {
                branches.push(tree(branch, leaf));
            }
            let branches = commas(&branches);
            quote!((#branches))
        }
    }
}
