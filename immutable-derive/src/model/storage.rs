//! Where a record keeps its fields.
//!
//! `#[frozen]` moves them to an *inner struct*, which the record wraps and derefs to. The draft
//! serves as that struct wherever the two would have the same fields.

use super::{derives::Trait, draft::Draft, record::Record};

/// Only `codegen/storage.rs` acts on the differences.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    /// In the user's own struct.
    Plain,
    /// In the inner struct, inside the record.
    Inline,
    /// In the inner struct, inside an `Arc`.
    Shared,
    /// As `Shared`, but in a slot from which an update can take the inner struct and then put it
    /// back. So it moves fields and still keeps the allocation.
    SharedSlot,
}

impl<'a> Record<'a> {
    pub fn is_frozen(&self) -> bool {
        self.storage != Storage::Plain
    }

    /// Whether its draft is made from references to the fields when it has other owners. Cloning
    /// them first would allocate each `nested(shared)` list once more.
    pub fn thaws_by_reference(&self) -> bool {
        self.storage == Storage::SharedSlot
            && self.has_field(&|field| field.is_nested && field.has_edits)
    }

    pub fn is_shared(&self) -> bool {
        matches!(self.storage, Storage::Shared | Storage::SharedSlot)
    }

    /// The storage under `#[frozen(shared)]`. A slot costs each read a branch, so a record gets
    /// one only if one of its updates moves a field out.
    pub(super) fn shared_storage(&self) -> Storage {
        let mut moves_fields = self.draft_methods().is_some();
        for field in &self.fields {
            let normalizes_after_push = field.methods.with_item.is_some() && field.is_normalized();
            moves_fields |= field.methods.try_map.is_some() || normalizes_after_push;
            moves_fields |= field.is_patched;
        }
        if moves_fields {
            Storage::SharedSlot
        } else {
            Storage::Shared
        }
    }

    /// `None` unless the record is frozen.
    pub fn inner_struct(&self) -> Option<&Draft<'a>> {
        if !self.is_frozen() {
            return None;
        }
        self.separate_inner.as_ref().or(self.draft.as_ref())
    }

    pub fn is_inner_struct(&self, draft: &Draft<'_>) -> bool {
        matches!(self.inner_struct(), Some(inner) if inner.name == draft.name)
    }

    /// Whether the inner struct gets this derive from the list below `#[frozen]`, so that the
    /// record can forward to it.
    pub fn is_derived_by_inner(&self, trait_id: Trait) -> bool {
        let Some(inner) = self.inner_struct() else {
            return false;
        };
        if self.derives.path(trait_id).is_none() || inner.derives(trait_id) {
            return false;
        }
        match trait_id {
            Trait::Clone | Trait::Copy | Trait::PartialEq | Trait::Hash => true,
            // A supertrait that the user wrote by hand is on the record, not on the inner struct.
            Trait::Eq | Trait::PartialOrd | Trait::Ord => {
                let supertraits = trait_id.supertraits();
                supertraits.iter().all(|needed| self.inner_has(*needed))
            }
            Trait::Serialize => !self.serde.has("into"),
            Trait::Foreign(foreign) => foreign.goes_on_inner_struct,
            _ => false,
        }
    }

    /// Whether the inner struct derives the trait, for the record or as the draft.
    pub fn inner_has(&self, trait_id: Trait) -> bool {
        match self.inner_struct() {
            Some(inner) => inner.derives(trait_id) || self.is_derived_by_inner(trait_id),
            None => false,
        }
    }
}
