//! What a record's `#[serde(..)]` attributes mean, as serde's own derive would read them.

mod bounds;
mod draft;
mod keys;
mod missing;

use syn::Type;

#[cfg(any(test, feature = "utoipa"))]
pub use self::keys::renamed;
pub use self::{
    keys::Placement,
    missing::{ContainerDefault, MissingKey},
};
use crate::parse::SerdeAttrs;

/// Under `from` or `try_from`, serde reads another type and converts it.
pub struct Conversion {
    pub source: Type,
    pub can_fail: bool,
}

impl Conversion {
    /// `None` also if both are given, which serde rejects.
    pub(super) fn new(serde: &SerdeAttrs) -> Option<Self> {
        let entry = serde.get("try_from").xor(serde.get("from"))?;
        Some(Self {
            source: entry.code()?,
            can_fail: entry.name == "try_from",
        })
    }
}
