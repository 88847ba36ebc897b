//! What a draft's field gets when it is absent. That is what the record's field gets, wherever a
//! draft can have the same.

use super::{ContainerDefault, MissingKey};
use crate::{
    lang::attrs::last_name,
    model::{Direction, Draft, Field, Record, Trait},
};

impl Record<'_> {
    /// As [`Record::missing_key`], for the draft.
    pub fn missing_key_in_draft(&self, draft: &Draft<'_>, field: &Field<'_>) -> MissingKey {
        let is_skipped = field.serde.skips(Direction::Deserialize);
        // Either attribute already makes serde ask for a `Default`.
        let asks_itself = field.serde.has_bare_default() || is_skipped;
        let draft_has_default = draft.derives(Trait::Default);

        match self.missing_key(field) {
            // Such a default is promised checked values, which a draft does not have.
            MissingKey::OwnDefault if field.has_dependent_default() => {
                if asks_itself || draft_has_default {
                    MissingKey::TypeDefault
                } else {
                    MissingKey::Error
                }
            }
            // The draft's own `Default` stands in for one that the record may not have.
            MissingKey::FromContainer if !self.has_container_default() => {
                let takes_draft_default = self.serde.has_bare_default() && draft_has_default;
                if !is_skipped && !takes_draft_default {
                    MissingKey::Error
                } else if field.has_free_default() {
                    MissingKey::OwnDefault
                } else {
                    MissingKey::TypeDefault
                }
            }
            missing_key => missing_key,
        }
    }

    /// Whether the record's own `Deserialize` reads its fields, and so needs their defaults.
    fn reads_its_fields(&self) -> bool {
        self.derives.has(Trait::Deserialize) && self.conversion.is_none()
    }

    /// Whether the record that `#[serde(default)]` on the struct asks for is known to exist.
    fn has_container_default(&self) -> bool {
        match self.container_default {
            ContainerDefault::Record(Some(_), _) => true,
            _ => self.reads_its_fields() || self.opts_out_of(Trait::Default),
        }
    }

    /// Whether an absent `nested` field gets the default of its own type, as a draft. Otherwise
    /// that type may have no default, and the field gets the `Default` of the inner draft.
    pub fn thaws_default(&self, field: &Field<'_>) -> bool {
        if !field.is_nested {
            return false;
        }
        if field.default.is_some() {
            return !field.has_dependent_default();
        }
        let takes_type_default = matches!(self.missing_key(field), MissingKey::TypeDefault);
        self.derives.has(Trait::Default) || (takes_type_default && self.reads_its_fields())
    }

    /// Whether serde can fill this `nested` field of a draft by calling a function of the record.
    /// For a generic field, that function may need bounds that serde's impl lacks.
    pub fn has_default_draft_fn(&self, field: &Field<'_>) -> bool {
        if matches!(self.missing_key(field), MissingKey::Function(_)) {
            return field.is_nested && !field.ty.is_generic();
        }
        self.thaws_default(field) && (field.has_free_default() || !field.ty.is_generic())
    }

    /// Whether we write the draft's `Deserialize` ourselves, since serde's derive on the draft
    /// would not give what the record's `Deserialize` does.
    pub fn reads_draft_by_hand(&self) -> bool {
        let Some(draft) = &self.draft else {
            return false;
        };
        if !draft.derives(Trait::Deserialize) || !self.can_read_draft_by_hand(draft) {
            return false;
        }
        let mut from_default_record = 0;
        for field in self.values() {
            let missing_key = self.missing_key_in_draft(draft, field);
            let needs_bounds = field.ty.is_generic() && self.needs_own_bounds(draft, field);
            match missing_key {
                MissingKey::Error => {}
                MissingKey::FromContainer => return true,
                _ if needs_bounds => return true,
                MissingKey::OwnDefault if field.defaults_from_record() => from_default_record += 1,
                _ => {}
            }
        }
        // serde would make the default record once for each of those fields.
        from_default_record > 1 || self.draft_must_drop_computed_keys()
    }

    /// Whether this generic field's default needs bounds that attributes alone cannot add to
    /// serde's impl.
    fn needs_own_bounds(&self, draft: &Draft<'_>, field: &Field<'_>) -> bool {
        let has_function = matches!(self.missing_key(field), MissingKey::Function(_));
        let uses_container_default = matches!(self.container_default, ContainerDefault::EachField)
            && !field.serde.has("default")
            && !draft.derives(Trait::Default);
        self.thaws_default(field)
            || (field.is_nested && has_function)
            || (uses_container_default && self.reads_its_fields())
            || (field.defaults_from_record() && self.needs_clone_to_make())
    }

    /// The user's `draft(attr(serde(..)))` are for serde's own derive on the draft.
    fn can_read_draft_by_hand(&self, draft: &Draft<'_>) -> bool {
        let has_own_attrs = has_serde_attr(&draft.attrs)
            || self.has_field(&|field| has_serde_attr(&field.draft_attrs));
        // A tuple's draft may be a newtype, where the record is not.
        let changes_shape =
            self.has_field(&|field| field.is_computed() && field.syntax.ident.is_none());
        !has_own_attrs && !changes_shape && !self.serde.has("transparent")
    }

    /// A draft has no computed fields. Their keys would be rejected, or kept in a flattened map,
    /// which may also be that of an outer draft into which this one is flattened.
    pub fn draft_must_drop_computed_keys(&self) -> bool {
        self.has_field(&|field| field.is_computed() && self.reads(field))
    }
}

fn has_serde_attr(attrs: &[&syn::Meta]) -> bool {
    for attr in attrs {
        if matches!(last_name(attr.path()).as_str(), "serde" | "serde_as") {
            return true;
        }
    }
    false
}
