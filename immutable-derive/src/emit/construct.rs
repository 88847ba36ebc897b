//! The one path from fields to a checked record. `new`, `freeze`, `edit`, `build`, `Default` and
//! `Deserialize` differ only in where the values come from.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, checks, signature::success};
use crate::model::{Field, Role};

/// Where a record is being made.
pub struct Site {
    /// A path to the record's type.
    pub this: TokenStream,
    /// Whether the code before has called [`Emitter::lend_draft`].
    pub in_lent_slot: bool,
}

impl Site {
    pub fn within() -> Self {
        Self::at(quote!(Self))
    }

    pub fn at(this: TokenStream) -> Self {
        Self { this, in_lent_slot: false }
    }
}

impl Emitter<'_, '_> {
    /// A function body that gives the record, in a `Result` if that can fail.
    ///
    /// `value` gives each field's expression, or `None` if its local already holds it. The fields
    /// are taken in order, so an expression sees the earlier ones normalized and checked.
    pub(super) fn construct(&self, site: &Site, value: impl Fn(&Field<'_>) -> Option<TokenStream>) -> TokenStream {
        let this = &site.this;
        let (mut steps, mut literal) = (TokenStream::new(), TokenStream::new());
        for field in &self.record.fields {
            let (member, local) = (&field.member, &field.local);
            if let Some(filler) = filler(field) {
                literal.extend(quote!(#member: #filler,));
                continue;
            }
            if let Some(value) = value(field).or_else(|| field.normalize.map(|_| quote!(#local))) {
                let value = checks::normalized(field, this, value);
                steps.extend(quote!(let #local = #value;));
            }
            steps.extend(checks::checked(field, this, local).map(|outcome| quote!(#outcome?;)));
            literal.extend(quote!(#member: #local,));
        }
        let mut record = self.assemble(this, &literal, site.in_lent_slot);
        if let Some(outcome) = self.record_checked(this, &quote!(__record)) {
            steps.extend(quote!(let __record = #record; #outcome?;));
            record = quote!(__record);
        }
        steps.extend(success(record, self.record.can_fail));
        steps
    }

    /// [`construct`](Self::construct), as an expression whose `?`s stay inside it.
    pub(super) fn contained(&self, body: &TokenStream, error: &TokenStream) -> TokenStream {
        let support = &self.support;
        quote!(#support::attempt::<Self, #error>(|| { #body }))
    }
}

/// The value of a field that the user does not give.
pub fn filler(field: &Field<'_>) -> Option<TokenStream> {
    match field.role {
        Role::Value => None,
        Role::Phantom => Some(quote!(::core::marker::PhantomData)),
        Role::Lazy(_) => Some(quote!(::core::default::Default::default())),
    }
}
