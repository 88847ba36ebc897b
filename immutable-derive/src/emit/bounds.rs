//! The `where` clauses that single methods need.

use super::{Emitter, generics};
use crate::{
    code::{Code, code},
    syntax::Type,
};

impl Emitter<'_, '_> {
    /// `ty: bound`, if that depends on a parameter. It goes on the one method that needs it.
    pub(super) fn bound(&self, ty: &Type<'_>, bound: Code) -> Option<Code> {
        self.record.item.generics.appear_in(ty.tokens).then(|| code!(#ty: #bound))
    }

    /// For all that takes or gives the record by value. The `for` makes rustc accept a bound that
    /// never holds.
    pub(super) fn sized_bound(&self) -> Option<Code> {
        // rustc draws none of these from another.
        let tail = self.record.tail?;
        let types = [Code::of(tail), self.ty.clone()]
            .into_iter()
            .chain(self.record.draft_name.as_ref().map(|_| self.draft_type()));
        types.map(|ty| code!(for<'__sized> #ty: ::core::marker::Sized)).reduce(|first, second| code!(#first, #second))
    }

    /// The `where` clause of a method that makes a record.
    pub(super) fn making_clause(&self, more: impl IntoIterator<Item = Code>) -> Code {
        let mut bounds = Vec::new();
        for bound in more {
            bounds.push(bound);
        }
        if let Some(bound) = self.sized_bound() {
            bounds.push(bound);
        }
        generics::clause(&bounds)
    }

    /// The `where` clause of a method that takes `self` and changes it or moves out of it.
    pub(super) fn owning_clause(&self, more: impl IntoIterator<Item = Code>) -> Code {
        match self.ownership_bound() {
            Some(bound) => self.making_clause(more.into_iter().chain([bound])),
            None => self.making_clause(more),
        }
    }
}
