//! The one path from fields to a checked record. `new`, `freeze`, `edit`, `build`, `Default` and
//! `Deserialize` differ only in where the values come from.

use super::{Emitter, checks, signature::success};
use crate::{
    code::{Code, code, list},
    model::{Field, Role},
};

/// Where a record is being made.
pub struct Site {
    /// A path to the record's type.
    pub this: Code,
    /// Whether the code before has called [`Emitter::lend_draft`].
    pub in_lent_slot: bool,
}

impl Site {
    pub fn within() -> Self {
        Self::at(code!(Self))
    }

    pub fn at(this: Code) -> Self {
        Self { this, in_lent_slot: false }
    }
}

impl Emitter<'_, '_> {
    /// A function body that gives the record, in a `Result` if that can fail.
    ///
    /// `value` gives each field's expression, or `None` if its local already holds it. The fields
    /// are taken in order, so an expression sees the earlier ones normalized and checked.
    pub(super) fn construct(&self, site: &Site, value: &dyn Fn(&Field<'_>) -> Option<Code>) -> Code {
        let this = &site.this;
        let (mut steps, mut literal) = (Vec::new(), Vec::new());
        for field in &self.record.fields {
            let (member, local) = (&field.member, &field.local);
            if let Some(filler) = filler(field) {
                literal.push(code!(#member: #filler,));
                continue;
            }
            if let Some(value) = value(field).or_else(|| field.normalize.map(|_| code!(#local))) {
                let value = checks::normalized(field, this, value);
                steps.push(code!(let #local = #value;));
            }
            if let Some(outcome) = checks::checked(field, this, local) {
                steps.push(checks::or_return(outcome));
            }
            literal.push(if field.local_is_member() { code!(#local,) } else { code!(#member: #local,) });
        }
        let mut record = self.assemble(this, &literal.into(), site.in_lent_slot);
        if let Some(outcome) = self.record_checked(this, &code!(__record)) {
            steps.extend([code!(let __record = #record;), checks::or_return(outcome)]);
            record = code!(__record);
        }
        steps.push(success(record, self.record.can_fail));
        steps.into()
    }

    /// The `a: x, b: y,` of a plain struct with the record's fields.
    pub(super) fn literal(&self, value: &dyn Fn(&Field<'_>) -> Code) -> Code {
        list(
            self.record
                .fields
                .iter()
                .map(|field| (&field.member, value(field)))
                .map(|(member, value)| code!(#member: #value)),
        )
    }

    /// [`construct`](Self::construct), as an expression whose `return`s stay inside it.
    pub(super) fn contained(&self, body: &Code, error: &Code) -> Code {
        let support = &self.support;
        code!(#support::attempt::<Self, #error>(|| { #body }))
    }
}

/// The value of a field that the user does not give.
pub fn filler(field: &Field<'_>) -> Option<Code> {
    match field.role {
        Role::Value => None,
        Role::Phantom => Some(code!(::core::marker::PhantomData)),
        Role::Lazy(_) => Some(code!(::core::default::Default::default())),
    }
}
