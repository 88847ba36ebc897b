//! Which types of a generic record need a bound, and when. `serde/bounds.rs` has serde's.

use super::{default::DefaultValue, field::Field, record::Record};
use crate::lang::Ty;

impl<'a> Record<'a> {
    /// The associated types in its fields, such as `T::Item`. std's derives bound these as well as
    /// the type parameters.
    pub fn projections(&self) -> Vec<Ty<'a>> {
        let mut found = Vec::new();
        for field in &self.fields {
            add_projections(field.ty, &mut found);
        }
        found
    }

    /// Whether a method that takes the fields out must ask for `Clone`. A shared record clones
    /// them if it has other owners, and a generic one may have no `Clone`.
    pub fn needs_clone_to_own(&self) -> bool {
        self.is_shared() && self.is_generic()
    }
}

impl Field<'_> {
    /// Whether code that runs its default must ask for `Default` of its type.
    pub fn default_needs_bound(&self) -> bool {
        matches!(self.default, Some(DefaultValue::Trait)) && self.ty.is_generic()
    }

    /// Whether its type names a parameter of any kind.
    pub fn uses_parameters(&self) -> bool {
        self.ty.is_generic() || self.ty.has_free_lifetime()
    }
}

fn add_projections<'a>(ty: Ty<'a>, found: &mut Vec<Ty<'a>>) {
    if ty.is_projection() {
        found.push(ty);
        return;
    }
    for part in ty.parts() {
        add_projections(part, found);
    }
}
