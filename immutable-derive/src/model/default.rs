//! A field's `default`: what it gets when a constructor is not given it.
//!
//! `serde/missing.rs` says when a document's missing key gets that default too.

use syn::{Expr, Index};

use super::{
    field::{Field, Read},
    record::Record,
};
use crate::{lang::free_variables, parse::Opt};

pub enum DefaultValue<'a> {
    /// A bare `default`: the `Default` of the field's type.
    Trait,
    /// `default = expr` on the field, and the earlier fields that the expression reads.
    Expr { expr: &'a Expr, reads: Vec<Read> },
    /// `default = expr` on the struct: this field of that record.
    OfRecord,
    /// A mistake, which has been reported.
    Broken,
}

impl<'a> DefaultValue<'a> {
    /// From `default` on the field itself.
    pub(super) fn of_field(option: &'a Opt, earlier: &[Field<'a>]) -> Self {
        let Some(expr) = option.expr() else {
            return Self::without_expr(option);
        };
        let variables = free_variables(expr);
        let mut reads = Vec::new();
        for other in earlier {
            if other.is_value()
                && let Some(read) = other.read_by(&variables)
            {
                reads.push(read);
            }
        }
        Self::Expr { expr, reads }
    }

    /// From `default` on the struct.
    pub(super) fn of_record(option: &Opt) -> Self {
        match option.expr() {
            Some(_) => Self::OfRecord,
            None => Self::without_expr(option),
        }
    }

    fn without_expr(option: &Opt) -> Self {
        if option.is_broken {
            Self::Broken
        } else {
            Self::Trait
        }
    }
}

impl Field<'_> {
    /// The earlier fields that its default reads.
    pub fn default_reads(&self) -> &[Read] {
        match &self.default {
            Some(DefaultValue::Expr { reads, .. }) => reads,
            _ => &[],
        }
    }

    /// Whether its default reads other fields, and so can run only after those are checked.
    pub fn has_dependent_default(&self) -> bool {
        !self.default_reads().is_empty()
    }

    /// Whether it has a `default = ..` that reads no other field, and so can run anywhere.
    pub fn has_free_default(&self) -> bool {
        let has_expression = !matches!(self.default, None | Some(DefaultValue::Trait));
        self.is_value() && has_expression && !self.has_dependent_default()
    }

    pub fn defaults_from_record(&self) -> bool {
        matches!(self.default, Some(DefaultValue::OfRecord))
    }
}

impl<'a> Record<'a> {
    /// The fields that take their defaults from the struct's `default = ..`.
    pub fn defaulted_from_record(&self) -> Vec<&Field<'a>> {
        self.fields_where(&Field::defaults_from_record)
    }

    /// The field's position among those.
    pub fn position_in_defaults(&self, field: &Field<'_>) -> Option<Index> {
        if !field.defaults_from_record() {
            return None;
        }
        let defaulted = self.defaulted_from_record();
        let position = defaulted
            .iter()
            .position(|other| other.index == field.index)?;
        Some(position.into())
    }
}
