//! What a field gets when a document does not have it.

use proc_macro2::Span;
use syn::ExprPath;

use crate::{
    lang::names::start_of,
    model::{Field, Record, Role},
    parse::{Direction, SerdeAttrs},
};

/// What `#[serde(default)]` on the struct means.
pub enum ContainerDefault {
    /// There is none, or it has no effect.
    None,
    /// It is bare, and the record has our `derive(Default)`. It then counts as a
    /// `#[serde(default)]` on each field. So we never make a whole default record, which might
    /// fail its checks.
    EachField,
    /// Missing keys come from a whole record: the one that this function gives, or else that of
    /// the user's own `Default`. The span is that of the entry.
    Record(Option<ExprPath>, Span),
}

impl ContainerDefault {
    pub(in crate::model) fn new(serde: &SerdeAttrs, derives_default: bool) -> Self {
        let Some(entry) = serde.get("default") else {
            return Self::None;
        };
        let span = start_of(&entry.meta);
        if let Some(function) = entry.code() {
            Self::Record(Some(function), span)
        } else if !entry.is_bare() {
            // serde reports what it cannot read.
            Self::None
        } else if !derives_default {
            Self::Record(None, span)
        } else if serde.has("transparent") {
            // serde never fills in a transparent struct.
            Self::None
        } else {
            Self::EachField
        }
    }
}

/// What a field gets if its key is missing, or if serde skips it.
pub enum MissingKey {
    /// The document is rejected, unless the field is an `Option`, which is then `None`.
    Error,
    /// The field's own `default`.
    OwnDefault,
    /// The `Default` of the field's type.
    TypeDefault,
    /// What the function of `#[serde(default = "..")]` on the field gives.
    Function(ExprPath),
    /// This field of the record that [`ContainerDefault::Record`] gives.
    FromContainer,
}

impl Record<'_> {
    /// The one place that decides this, for the record, its draft, its patch and its schemas.
    pub fn missing_key(&self, field: &Field<'_>) -> MissingKey {
        if let Some(entry) = field.serde.get("default")
            && !entry.is_bare()
        {
            return match entry.code() {
                Some(function) => MissingKey::Function(function),
                // serde reports it.
                None => MissingKey::Error,
            };
        }
        if field.serde.has("flatten") {
            // serde never fills in a flattened field.
            return MissingKey::Error;
        }
        let asks_for_default = field.is_filled_alone(&self.container_default);
        let is_skipped = field.serde.skips(Direction::Deserialize);
        let has_own_default = field.is_value() && field.default.is_some();
        let has_container_default = matches!(self.container_default, ContainerDefault::Record(..));

        if has_own_default && (asks_for_default || is_skipped) {
            MissingKey::OwnDefault
        } else if has_container_default && !asks_for_default {
            MissingKey::FromContainer
        } else if asks_for_default || is_skipped {
            MissingKey::TypeDefault
        } else {
            MissingKey::Error
        }
    }

    /// Whether serde reads the field, and we fill it from the struct's `default = ..` if its key
    /// is absent.
    pub fn defers_default(&self, field: &Field<'_>) -> bool {
        field.defaults_from_record()
            && matches!(self.missing_key(field), MissingKey::OwnDefault)
            && !field.serde.skips(Direction::Deserialize)
            && !self.serde.has("transparent")
    }

    /// Whether serde never reads the field, and we fill it in afterwards, as a constructor would.
    pub fn is_filled_after_reading(&self, field: &Field<'_>) -> bool {
        let is_skipped = field.serde.skips(Direction::Deserialize);
        let gets_own_default = matches!(self.missing_key(field), MissingKey::OwnDefault);
        matches!(field.role, Role::Lazy(_)) || (is_skipped && gets_own_default)
    }
}

impl Field<'_> {
    /// Whether it has a bare `#[serde(default)]`, or the struct's counts as one.
    pub fn is_filled_alone(&self, container_default: &ContainerDefault) -> bool {
        match self.serde.get("default") {
            Some(entry) => entry.is_bare(),
            None => matches!(container_default, ContainerDefault::EachField),
        }
    }
}
