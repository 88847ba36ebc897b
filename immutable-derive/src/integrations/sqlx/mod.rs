//! sqlx: a record as a database row, or as one column.

#[cfg(any(test, feature = "sqlx09"))]
mod codegen;
#[cfg(any(test, feature = "sqlx09"))]
mod column;
#[cfg(any(test, feature = "sqlx09"))]
mod row;

use super::{Effect, ForeignTrait, Integration};
use crate::model::{Record, Trait};

const FROM_ROW: Trait = Trait::Foreign(&ForeignTrait::new("FromRow", Effect::Builds));
const TYPE: Trait = Trait::Foreign(&ForeignTrait {
    warns_if_plain: |record| record.fields.len() == 1,
    ..ForeignTrait::new("Type", Effect::Builds)
});

pub const INTEGRATION: Integration = Integration {
    krate: "sqlx",
    features: &["sqlx09"],
    attrs: &["sqlx"],
    extends_serde: false,
    traits: &[FROM_ROW, TYPE],
    likely_derive,
    #[cfg(any(test, feature = "sqlx09"))]
    generator: Some(&codegen::Sqlx),
    #[cfg(not(any(test, feature = "sqlx09")))]
    generator: None,
};

fn likely_derive(record: &Record<'_>) -> Trait {
    let entries = record.foreign_attrs.of(&INTEGRATION);
    if entries.has("transparent") || entries.has("type_name") {
        TYPE
    } else {
        FROM_ROW
    }
}
