//! What each computed field reads, and so which updates change it.

use super::field::{Field, Role};
use crate::lang::free_variables;

/// Fills in `reads` of each computed field, and `dependents` of the fields that it reads, directly
/// or through another computed field.
pub fn link(fields: &mut [Field<'_>]) {
    for index in 0..fields.len() {
        let Role::Computed(Some(expr)) = fields[index].role else {
            continue;
        };
        let variables = free_variables(expr);
        let mut reads = Vec::new();
        for other in &*fields {
            let is_computed_earlier = other.is_computed() && other.index < index;
            if (other.is_value() || is_computed_earlier)
                && let Some(read) = other.read_by(&variables)
            {
                reads.push(read);
            }
        }

        let has_rules = !fields[index].rules.is_empty();
        for other in &mut *fields {
            let mut changes_it = false;
            for (read, _) in &reads {
                changes_it |= *read == other.index || other.dependents.contains(read);
            }
            if changes_it {
                other.dependents.push(index);
                other.update_can_fail |= has_rules;
            }
        }
        fields[index].reads = reads;
    }
}
