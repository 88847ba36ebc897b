//! The only code that knows how to reach a field or assemble a record.

use super::{
    Emitter,
    signature::{Head, Use},
};
use crate::{
    code::{Code, code},
    model::Storage,
};

impl Emitter<'_, '_> {
    /// `Draft<'a, T>`.
    pub(super) fn draft_type(&self) -> Code {
        let (name, args) = (&self.record.draft_name, &self.generics.args);
        code!(#name #args)
    }

    /// The type of a frozen record's one field.
    pub(super) fn wrapper_type(&self) -> Code {
        let (support, draft) = (&self.support, self.draft_type());
        match self.record.storage {
            Storage::Plain | Storage::Inline => code!(#support::Inline<#draft>),
            Storage::Shared => code!(#support::Shared<#draft>),
            Storage::Lendable => code!(#support::Lendable<#draft>),
        }
    }

    /// The struct that declares the fields, for a pattern.
    pub(super) fn holder(&self) -> Code {
        if self.record.is_frozen() { Code::of(&self.record.draft_name) } else { code!(Self) }
    }

    /// A place that has the fields of `owner`, to read.
    pub(super) fn fields_of(&self, owner: Code) -> Code {
        match self.record.storage {
            Storage::Plain => owner,
            Storage::Inline => code!(#owner.__frozen.0),
            Storage::Shared | Storage::Lendable => code!((*#owner.__frozen.get())),
        }
    }

    /// A value that has the fields of `owner`, to move them out.
    pub(super) fn fields_out_of(&self, owner: Code) -> Code {
        if self.record.is_shared() { code!(#owner.__frozen.into_inner()) } else { self.fields_of(owner) }
    }

    /// Runs `statements` on a place that has the fields of `mut self`, to assign or borrow them.
    pub(super) fn write(&self, statements: &dyn Fn(&Code) -> Code) -> Code {
        if !self.record.is_shared() {
            return statements(&self.fields_of(code!(self)));
        }
        let statements = statements(&code!(__fields));
        code!(let __fields = self.__frozen.make_mut(); #statements)
    }

    /// As [`write`](Self::write), and the statements may move a field out if they put one back.
    pub(super) fn rewrite(&self, statements: &dyn Fn(&Code) -> Code) -> Code {
        if self.record.storage != Storage::Lendable {
            return self.write(statements);
        }
        // The slot leaves `self`, so that no `Drop` of the user's can meet it empty.
        let statements = statements(&code!(__fields));
        code! {
            let mut __slot = self.__frozen;
            let mut __fields = __slot.lend();
            #statements
            self.__frozen = __slot.restore(__fields);
        }
    }

    /// If `self` has an allocation to keep: statements that move its fields to `__draft`, after which
    /// [`assemble`](Self::assemble) can put others in their place.
    pub(super) fn lend_draft(&self) -> Option<Code> {
        (self.record.storage == Storage::Lendable)
            .then(|| code!(let mut __slot = self.__frozen; let mut __draft = __slot.lend();))
    }

    /// The record `this`, from the `a: x, b: y,` of a struct literal.
    pub(super) fn assemble(&self, this: &Code, fields: &Code, in_lent_slot: bool) -> Code {
        let (support, draft) = (&self.support, &self.record.draft_name);
        let wrap = match self.record.storage {
            Storage::Plain => return code!(#this { #fields }),
            Storage::Inline => code!(#support::Inline),
            Storage::Shared => code!(#support::Shared::new),
            Storage::Lendable if in_lent_slot => code!(__slot.restore),
            Storage::Lendable => code!(#support::Lendable::new),
        };
        code!(#this { __frozen: #wrap(#draft { #fields }) })
    }

    /// What it takes to become the fields' only owner.
    pub(super) fn ownership_bound(&self) -> Option<Code> {
        (self.record.is_shared() && self.record.is_generic()).then(|| {
            let draft = self.draft_type();
            code!(#draft: ::core::clone::Clone)
        })
    }

    pub(super) fn ptr_eq(&self) -> Option<Code> {
        let head = Head::new(self.record.ptr_eq.as_ref()?, "Whether the two share their fields.", Use::Made);
        Some(
            code!(#head(one_record: &Self, other_record: &Self) -> ::core::primitive::bool { one_record.__frozen.ptr_eq(&other_record.__frozen) }),
        )
    }
}
