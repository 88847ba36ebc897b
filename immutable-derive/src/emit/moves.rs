//! `into_x` and `into_parts`.

use super::{
    Emitter, clippy,
    signature::{Head, Use},
};
use crate::{
    code::{Code, code, list},
    model::Field,
};

/// `fields.member`, placed at the field, where rustc then reports a move out of a `Drop` struct.
pub fn moved(fields: &Code, field: &Field<'_>) -> Code {
    let member = &field.member;
    code!(#fields.#member).at(field.def.span())
}

impl Emitter<'_, '_> {
    pub(super) fn move_field(&self, field: &Field<'_>) -> Option<Code> {
        let method = field.methods.into.as_ref()?;
        let summary = format!("Moves `{}` out, and drops the rest.", field.label);
        let head = Head::new(method, &summary, Use::Optional).of(field);
        let (ty, clause, value) = (field.ty, self.owning_clause(None), moved(&self.fields_out_of(code!(self)), field));
        let allow = clippy::for_returning(ty);
        Some(code!(#allow #head(self) -> #ty #clause { #value }))
    }

    pub(super) fn move_parts(&self) -> Option<Code> {
        let method = self.record.into_parts.as_ref()?;
        let is_part = |field: &&Field<'_>| field.get.is_open && !self.record.vis.exceeds(&field.get.vis);
        let parts: Vec<&Field<'_>> = self.record.values().filter(is_part).collect();
        let labels: Vec<&str> = parts.iter().map(|field| field.label.as_str()).collect();
        let summary = format!("Moves the fields out, as `({})`.", labels.join(", "));
        let head = Head::new(method, &summary, if parts.is_empty() { Use::Optional } else { Use::Made });
        let (types, values) =
            (list(parts.iter().map(|field| field.ty)), list(parts.iter().map(|field| moved(&code!(__fields), field))));
        let (fields, clause) = (self.fields_out_of(code!(self)), self.owning_clause(None));
        let (output, body) = if parts.is_empty() {
            (code!(), code!())
        } else {
            (code!(-> (#types)), code!(let __fields = #fields; (#values)))
        };
        Some(code!(#head(self) #output #clause { #body }))
    }
}
