//! What each computed field reads, and so which updates change it.

use super::field::{Field, Role};
use crate::lang::{free_variables, names};

pub fn link(fields: &mut [Field<'_>]) {
    for index in 0..fields.len() {
        let Role::Computed(Some(expr)) = fields[index].role else {
            continue;
        };
        let variables = free_variables(expr);
        let read = |field: &Field<'_>| {
            let (name, span) = variables
                .iter()
                .find(|(name, _)| Some(name) == field.variable.as_ref())?;
            (field.is_value() || field.is_computed() && field.index < index)
                .then(|| (field.index, names::ident(name, *span)))
        };
        let reads: Vec<_> = fields.iter().filter_map(read).collect();
        let can_fail = !fields[index].rules.is_empty();
        for field in fields.iter_mut() {
            if reads
                .iter()
                .any(|(read, _)| *read == field.index || field.dependents.contains(read))
            {
                field.dependents.push(index);
                field.update_can_fail |= can_fail;
            }
        }
        fields[index].reads = reads;
    }
}
