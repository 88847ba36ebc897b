//! sea-orm, of which we implement nothing: its entities have a `set` method that writes fields.
//!
//! The descriptor exists for the warning about a plain derive, and so that `unchecked(..)` and
//! `draft(derive(..))` know these derives.

use super::{Effect, ForeignTrait, Integration};
use crate::model::{Record, Trait};

const ENTITY_MODEL: Trait = Trait::Foreign(&ForeignTrait::new("DeriveEntityModel", Effect::Builds));
const PARTIAL_MODEL: Trait =
    Trait::Foreign(&ForeignTrait::new("DerivePartialModel", Effect::Builds));
const VALUE_TYPE: Trait = Trait::Foreign(&ForeignTrait::new("DeriveValueType", Effect::Builds));
const QUERY_RESULT: Trait = Trait::Foreign(&ForeignTrait {
    warns_if_plain: |record| !is_only_written(record),
    ..ForeignTrait::new("FromQueryResult", Effect::Builds)
});

pub const INTEGRATION: Integration = Integration {
    krate: "sea_orm",
    features: &[],
    attrs: &["sea_orm"],
    extends_serde: false,
    traits: &[ENTITY_MODEL, PARTIAL_MODEL, VALUE_TYPE, QUERY_RESULT],
    likely_derive,
    generator: None,
};

fn likely_derive(record: &Record<'_>) -> Trait {
    let options = record.foreign_attrs.of(&INTEGRATION);
    if options.has("table_name") {
        ENTITY_MODEL
    } else if options.has("entity") {
        PARTIAL_MODEL
    } else if matches!(record.shape(), syn::Fields::Unnamed(_)) {
        VALUE_TYPE
    } else {
        QUERY_RESULT
    }
}

/// `active_model` is the attribute of `DeriveIntoActiveModel`, which only reads the record.
fn is_only_written(record: &Record<'_>) -> bool {
    record.foreign_attrs.of(&INTEGRATION).has("active_model")
}
