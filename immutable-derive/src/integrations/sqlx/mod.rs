//! sqlx's traits.

pub mod column;
pub mod row;

use crate::parse::foreign_attrs::Entries;

fn entries(attrs: &[syn::Attribute]) -> Entries {
    Entries::of(attrs, &["sqlx"])
}
