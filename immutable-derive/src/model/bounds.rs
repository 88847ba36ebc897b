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

    /// Whether a method that makes a record must ask for that too, as it takes the struct's
    /// `default = ..` apart.
    pub fn needs_clone_to_make(&self) -> bool {
        self.default.is_some() && self.needs_clone_to_own()
    }
}

impl<'a> Field<'a> {
    /// The generic type arguments of the record that this field holds, inside any containers. If
    /// that record is shared, it needs `Clone` of them to be taken apart.
    pub fn arguments_of_inner_record(&self) -> Vec<Ty<'a>> {
        let mut inner = self.ty;
        while inner.holds_drafts() {
            // The values of a map are its second argument.
            let position = usize::from(inner.is_std(&["BTreeMap", "HashMap"]));
            let Some(part) = inner.parts().get(position).copied() else {
                break;
            };
            inner = part;
        }
        let mut arguments = Vec::new();
        for &part in &inner.parts() {
            if part.is_generic() {
                arguments.push(part);
            }
        }
        arguments
    }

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
    for &part in &ty.parts() {
        add_projections(part, found);
    }
}
