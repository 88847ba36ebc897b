//! sqlx: a record as a database row, or as one column.

#[cfg(any(test, feature = "sqlx"))]
mod codegen;
#[cfg(any(test, feature = "sqlx"))]
mod column;
#[cfg(any(test, feature = "sqlx"))]
mod row;

use super::{Effect, ForeignTrait, Integration};
use crate::model::{Record, Trait};

const FROM_ROW: Trait = Trait::Foreign(&ForeignTrait::new("FromRow", Effect::Builds));
const TYPE: Trait = Trait::Foreign(&ForeignTrait::new("Type", Effect::Builds));

pub const INTEGRATION: Integration = Integration {
    krate: "sqlx",
    features: &["sqlx08", "sqlx09"],
    attrs: &["sqlx"],
    extends_serde: false,
    traits: &[FROM_ROW, TYPE],
    likely_derive,
    #[cfg(any(test, feature = "sqlx"))]
    generator: Some(&codegen::Sqlx),
    #[cfg(not(any(test, feature = "sqlx")))]
    generator: None,
};

fn likely_derive(record: &Record<'_>) -> Trait {
    let options = record.foreign_attrs.of(&INTEGRATION);
    if options.has("transparent") || options.has("type_name") || options.has("no_pg_array") {
        TYPE
    } else {
        FROM_ROW
    }
}
